// The explanations of the rules' own propagators, against all solutions of small constraints.
#include <algorithm>

#include "rules/elastic/work_propagator.hpp"
#include "rules/sequences/sweep.hpp"
#include "support/explanation.hpp"
#include "support/variants.hpp"

namespace tightspan::cp {
namespace {

using rules::MachineItems;
using rules::SequenceItem;
using testing::seed_count;

bool covers(const std::vector<Break>& intervals, Value period) {
    return std::ranges::any_of(intervals,
                               [&](Break each) { return each.from <= period && period < each.to; });
}

bool piece_is_valid(const rules::WorkingPiece& piece, const Values& at) {
    const auto& [start, end, work, exists] = piece.variables;
    if (!at.holds(exists)) return true;
    const auto works = [&](Value period) {
        return std::ranges::none_of(piece.calendars, [&](const auto& calendar) {
            return at.holds(calendar.applies) && covers(calendar.time->breaks(), period);
        });
    };
    const auto& [holds, closed] = piece.closures.front();
    Value worked = 0;
    for (Value period = at.of(start); period < at.of(end); ++period) {
        if (works(period) && at.holds(holds) && covers(*closed, period)) return false;
        worked += works(period) ? 1 : 0;
    }
    return worked == at.of(work) && works(at.of(start)) && works(at.of(end) - 1);
}

/// The items that are present, by their starts. Nothing if two of them overlap.
std::optional<std::vector<SequenceItem>> sequence_at(const MachineItems& machine,
                                                     const Values& at) {
    std::vector<SequenceItem> present = machine.items;
    std::erase_if(present, [&](const SequenceItem& item) { return !at.holds(item.present); });
    std::ranges::sort(present, {}, [&](const SequenceItem& item) { return at.of(item.start); });
    for (std::size_t k = 1; k < present.size(); ++k) {
        if (at.of(present[k].start) < at.of(present[k - 1].end)) return std::nullopt;
    }
    return present;
}

bool neighbours_are_valid(const MachineItems& machine, const Values& at) {
    const auto sequence = sequence_at(machine, at);
    if (!sequence) return false;
    const core::Machine& rules = *machine.machine;
    for (std::size_t k = 1; k < sequence->size(); ++k) {
        const SequenceItem& first = (*sequence)[k - 1];
        const SequenceItem& second = (*sequence)[k];
        const Value setup = rules.setup(first.user, second.user);
        const Value idle = at.of(second.start) - at.of(first.end) - setup;
        if (idle < 0 || (idle > 0 && rules.no_idle) || at.of(second.setup) < setup) return false;
        for (const auto& [leader, follower] : rules.successions) {
            if (leader == first.user && follower != second.user &&
                at.holds(machine.items[follower].present))
                return false;
        }
    }
    return true;
}

class RuleExplanation : public ExplanationTest {
protected:
    std::vector<Break> random_intervals() {
        std::vector<Break> intervals;
        for (Time from = random_.between(0, 4); from < 8;
             from = intervals.back().to + random_.between(1, 4))
            intervals.push_back({from, from + random_.between(1, 2)});
        return intervals;
    }

    Lit sometimes_open() { return random_.chance(0.5) ? always : variable(0, 1).at_least(1); }

    /// Adds an item of length 1.
    void add_item(MachineItems& machine, Value latest_start, Lit present, View setup) {
        const View start = variable(0, latest_start);
        const auto user = static_cast<int>(machine.items.size());
        machine.first_item.push_back(user);
        machine.items.push_back({user, user, 0, start, {start.var, 1}, present, setup});
    }

    /// Forbids two present items of length 1 to start together, as a timetable would.
    void keep_apart(const MachineItems& machine, Value latest_start) {
        for (const SequenceItem& second : machine.items) {
            for (const SequenceItem& first : std::span(machine.items.data(), &second)) {
                for (Value time = 0; time <= latest_start; ++time)
                    engine_->add_clause(
                        {~first.present, ~second.present, first.start.at_most(time - 1),
                         first.start.at_least(time + 1), second.start.at_most(time - 1),
                         second.start.at_least(time + 1)});
            }
        }
    }
};

TEST_F(RuleExplanation, OfTheWorkOfAPieceHoldsForAllSolutions) {
    for (std::uint64_t seed = 0; seed < seed_count(120) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        const model::WorkingTime first(random_intervals());
        const model::WorkingTime second(random_intervals());
        const std::vector<Break> closed = random_intervals();
        const rules::WorkingPiece piece{
            {variable(0, 7), variable(1, 10), variable(1, 4), sometimes_open()},
            {{sometimes_open(), &first}, {variable(0, 1).at_least(1), &second}},
            {{variable(0, 1).at_least(1), &closed}}};
        engine_->add_propagator(rules::make_work_propagator({piece}));
        verify([&](const Values& at) { return piece_is_valid(piece, at); });
    }
    EXPECT_GT(explained_, seed_count(1000));
}

TEST_F(RuleExplanation, OfTheSweepOverNeighboursHoldsForAllSolutions) {
    constexpr Value latest_start = 4;
    for (std::uint64_t seed = 0; seed < seed_count(60) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        core::Machine machine{
            .no_idle = random_.chance(0.3), .users = {0, 1, 2}, .longest_setup = 2};
        while (machine.table.size() < 9) machine.table.push_back(random_.between(0, 2));
        if (random_.chance(0.4)) machine.successions = {{0, 1}};
        const auto machines =
            std::make_shared<std::vector<MachineItems>>(1, MachineItems{&machine});
        MachineItems& own = machines->front();
        for (int k = 0; k < 3; ++k)
            add_item(own, latest_start, sometimes_open(), k == 0 ? variable(0, 2) : View{0, 2});
        keep_apart(own, latest_start);
        engine_->add_propagator(rules::make_neighbour_sweep(machines, 0));
        verify([&](const Values& at) { return neighbours_are_valid(own, at); });
    }
    EXPECT_GT(explained_, seed_count(300));
}

TEST_F(RuleExplanation, OfTheSweepOverACommonOrderHoldsForAllSolutions) {
    constexpr Value latest_start = 2;
    const core::CommonOrder order{3, {0, 1}, {{0, 1, 2}, {0, 1, 2}}};
    for (std::uint64_t seed = 0; seed < seed_count(30) && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        reset(seed);
        const auto machines = std::make_shared<std::vector<MachineItems>>(2);
        for (MachineItems& machine : *machines) {
            for (int job = 0; job < 3; ++job)
                add_item(machine, latest_start, job == 0 ? sometimes_open() : always, {});
            keep_apart(machine, latest_start);
        }
        engine_->add_propagator(rules::make_order_sweep(machines, order));
        verify([&](const Values& at) {
            std::array<std::vector<int>, 2> jobs;
            for (int k = 0; k < 2; ++k) {
                const auto sequence = sequence_at((*machines)[k], at);
                if (!sequence) return false;
                for (const SequenceItem& item : *sequence) {
                    if (at.holds((*machines)[1 - k].items[item.user].present))
                        jobs.at(k).push_back(item.user);
                }
            }
            return jobs[0] == jobs[1];
        });
    }
    EXPECT_GT(explained_, seed_count(300));
}

}  // namespace
}  // namespace tightspan::cp
