// The disjunctive propagator: its explanations against all solutions, and what each rule finds.
#include "propagators/disjunctive.hpp"

#include "support/explanation.hpp"
#include "support/variants.hpp"

namespace tightspan::cp {
namespace {

using testing::seed_count;

bool are_apart(const std::vector<MachineTask>& tasks, const Values& at) {
    for (std::size_t second = 0; second < tasks.size(); ++second) {
        const MachineTask& one = tasks[second];
        if (at.of(one.end) - at.of(one.start) < one.duration) return false;
        for (const MachineTask& other : std::span(tasks).first(second)) {
            if (at.holds(one.present) && at.holds(other.present) &&
                at.of(one.start) < at.of(other.end) && at.of(other.start) < at.of(one.end))
                return false;
        }
    }
    return true;
}

class DisjunctiveRules : public ExplanationTest {
protected:
    MachineTask task(Value earliest_start, Value latest_end, Value duration) {
        const View start = variable(earliest_start, latest_end - duration);
        return {start, {start.var, duration}, duration};
    }

    std::vector<MachineTask> random_tasks(int count, Value horizon) {
        std::vector<MachineTask> tasks;
        while (std::ssize(tasks) < count) {
            const Value duration = random_.between(1, 3);
            const Value start = random_.between(0, 3);
            const Value end = random_.between(horizon - 3, horizon);
            tasks.push_back(task(start, end, duration));
        }
        return tasks;
    }

    void post(const std::vector<MachineTask>& tasks, std::vector<Lit> orders = {}) {
        orders.resize(tasks.size() * tasks.size(), never);
        engine_->add_propagator(make_disjunctive(tasks, std::move(orders)));
    }

    const Trail& settled() {
        EXPECT_EQ(engine_->propagate(), Propagation::stable);
        return engine_->trail();
    }
};

TEST_F(DisjunctiveRules, ExplanationsAreValid) {
    for (std::uint64_t seed = 0; seed < seed_count(150) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        const std::vector<MachineTask> tasks = random_tasks(5, 11);
        post(tasks);
        verify([&](const Values& at) { return are_apart(tasks, at); });
    }
    EXPECT_GT(explained_, seed_count(500));
}

TEST_F(DisjunctiveRules, ExplanationsWithOptionalAndLongerTasksAreValid) {
    is_complete_ = false;
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        std::vector<MachineTask> tasks = random_tasks(4, 9);
        tasks[0].present = variable(0, 1).at_least(1);
        tasks[1].present = random_.chance(0.3) ? ~tasks[0].present : variable(0, 1).at_least(1);
        MachineTask& longer = tasks[random_.below(4)];
        longer.end = variable(1, random_.between(6, 9));
        engine_->add_precedence(longer.start, longer.end, longer.duration);
        post(tasks);
        verify([&](const Values& at) { return are_apart(tasks, at); });
    }
    EXPECT_GT(explained_, seed_count(500));
}

TEST_F(DisjunctiveRules, ExplanationsByOrderLiteralsAreValid) {
    for (std::uint64_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        const std::vector<MachineTask> tasks = random_tasks(4, 10);
        std::vector<Lit> orders(16, never);
        for (std::size_t other = 1; other < 4; ++other) {
            orders[other] = variable(0, 1).at_least(1);
            orders[4 * other] = ~orders[other];
            engine_->add_precedence(tasks[0].end, tasks[other].start, 0, orders[other]);
            engine_->add_precedence(tasks[other].end, tasks[0].start, 0, ~orders[other]);
        }
        post(tasks, orders);
        verify([&](const Values& at) {
            for (std::size_t other = 1; other < 4; ++other) {
                if (at.holds(orders[other]) != (at.of(tasks[0].end) <= at.of(tasks[other].start)))
                    return false;
            }
            return are_apart(tasks, at);
        });
    }
    EXPECT_GT(explained_, seed_count(500));
}

TEST_F(DisjunctiveRules, ATaskThatFitsNeitherBeforeNorAmongOthersFollowsThem) {
    reset(1);
    const std::vector tasks{task(0, 30, 3), task(1, 10, 4), task(1, 10, 4)};
    post(tasks);
    EXPECT_EQ(settled().lower(tasks[0].start), 9);
}

TEST_F(DisjunctiveRules, ATaskThatFitsNeitherAfterNorAmongOthersPrecedesThem) {
    reset(1);
    const std::vector tasks{task(0, 30, 3), task(20, 29, 4), task(20, 29, 4)};
    post(tasks);
    EXPECT_EQ(settled().upper(tasks[0].end), 21);
}

TEST_F(DisjunctiveRules, ATaskStartsAfterAllThatItsOrderLiteralsPutFirst) {
    reset(1);
    const std::vector tasks{task(0, 30, 3), task(0, 30, 4), task(0, 30, 5)};
    post(tasks, {never, never, never, always, never, never, always});
    EXPECT_EQ(settled().lower(tasks[0].start), 9);
}

TEST_F(DisjunctiveRules, AnOptionalTaskWithoutRoomIsAbsent) {
    reset(1);
    std::vector tasks{task(0, 10, 3), task(0, 10, 4), task(0, 10, 4)};
    tasks[0].present = variable(0, 1).at_least(1);
    post(tasks);
    EXPECT_TRUE(settled().is_false(tasks[0].present));
}

}  // namespace
}  // namespace tightspan::cp
