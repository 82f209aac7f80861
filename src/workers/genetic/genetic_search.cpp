#include "workers/genetic/genetic_search.hpp"

#include <algorithm>
#include <cmath>

#include "core/windows.hpp"
#include "workers/genetic/breeder.hpp"

namespace tightspan::workers {
namespace {

constexpr double children_in_first_epoch = 200;
/// Bounds the population's memory, at about 16 bytes for each task of each member.
constexpr int most_tasks_in_population = 1'000'000;
/// The same for the populations of all threads together.
constexpr double most_tasks_in_all_populations = 4'000'000;
/// Once a relaxation has given schedules, this share of the founders is made from those.
constexpr double share_of_relaxed_founders = 0.7;
/// With due dates, this share of the others is sorted by latest start.
constexpr double share_of_latest_start_founders = 0.3;

double most_members(const SharedState& shared) {
    const double tasks = shared.instance.size();
    return std::min(most_tasks_in_population / (tasks + 1000),
                    most_tasks_in_all_populations / (shared.threads * (tasks + 1)));
}

bool has_due_dates(const Instance& instance) {
    return std::ranges::any_of(instance.tasks,
                               [](const core::Task& task) { return task.due < core::end_of_time; });
}

/// The windows by whose latest ends the first lists are sorted. Due dates count like deadlines.
core::Windows urgent_windows(const Instance& instance, const core::Graph& graph) {
    core::Windows windows = time_windows(instance, graph);
    if (!has_due_dates(instance)) return windows;
    Instance urgent = instance;
    for (int id = 0; id < urgent.size(); ++id) {
        core::Task& task = urgent.tasks[id];
        task.deadline = std::min(
            task.deadline,
            std::max(task.due,
                     core::clamped(std::int64_t{windows.earliest_start[id]} + task.shortest())));
    }
    return time_windows(urgent, graph);
}

class GeneticSearch final : public Worker {
public:
    GeneticSearch(SharedState& shared, std::uint64_t seed)
        : shared_(shared),
          instance_(shared.instance),
          graph_(instance_),
          windows_(urgent_windows(instance_, graph_)),
          scheduler_(instance_, graph_, decoders::usable_profiles(instance_).front()),
          random_(seed),
          breeder_(instance_, shared.parameters, scheduler_, random_),
          steps_per_child_(steps_per_child(instance_.size())) {
        scheduler_.stop_with(shared.run);
    }

    void run(core::Effort& effort) override {
        if (epoch_.is_last) epoch_.end = expected_total();
        do {
            if (spent_ >= epoch_.end) begin_epoch();
            post(next_child((spent_ - epoch_.begin) / (epoch_.end - epoch_.begin)));
            const std::int64_t steps = breeder_.take_steps();
            spent_ += static_cast<double>(steps);
            effort.spend(steps);
        } while (!effort.exhausted());
    }

private:
    using Modes = Breeder::Modes;

    struct Epoch {
        /// The epoch's beginning and end, counted in this worker's steps.
        double begin = 0;
        double end = 0;
        /// The last epoch stretches or shrinks to end with the run.
        bool is_last = false;
        bool has_incumbent = false;
    };

    /// The steps that this worker will have had when the run ends, at its pace so far.
    [[nodiscard]] double expected_total() const {
        return spent_ / std::max(shared_.run.progress(), 1e-9);
    }

    void begin_epoch() {
        double length = std::max(shared_.parameters.epoch_growth * (epoch_.end - epoch_.begin),
                                 children_in_first_epoch * steps_per_child_);
        const double left = expected_total() - spent_;
        const bool is_last = spent_ > 0 && left > steps_per_child_ &&
                             left < shared_.parameters.epoch_growth * length;
        if (is_last) length = left;
        epoch_ = {spent_, spent_ + length, is_last};
        breeder_.reset(length / steps_per_child_, most_members(shared_));
    }

    Candidate& next_child(double elapsed) {
        if (breeder_.needs_founders()) {
            if (auto relaxed = shared_.relaxed_schedules.draw(random_);
                relaxed && random_.chance(share_of_relaxed_founders))
                return breeder_.add(breeder_.variation().create_like(std::move(*relaxed)),
                                    Modes::some, elapsed);
            // The very first list has no noise and keeps its modes. Those are within the budgets,
            // which ensures a first schedule.
            const double blur = spent_ > 0 ? random_.fraction() * windows_.least_makespan : 0;
            if (has_due_dates_ && spent_ > 0 && random_.chance(share_of_latest_start_founders))
                return breeder_.add(list_by_latest_start(), Modes::all, elapsed);
            return breeder_.add(breeder_.variation().create(shared_.presolved.first_modes,
                                                            windows_.latest_end, blur),
                                spent_ > 0 ? Modes::all : Modes::none, elapsed);
        }
        if (elapsed >= shared_.parameters.when_incumbent_joins &&
            !std::exchange(epoch_.has_incumbent, true)) {
            if (const auto best = shared_.board.standing().best) {
                return breeder_.add(scheduler_.list_by(best->solution.mode, best->solution.start),
                                    Modes::some, elapsed);
            }
        }
        return breeder_.breed(elapsed);
    }

    /// Due dates say much about a good order, so this list has little noise.
    Candidate list_by_latest_start() {
        std::vector<Tick> latest = windows_.latest_end;
        for (int id = 0; id < instance_.size(); ++id) latest[id] -= instance_.tasks[id].shortest();
        return breeder_.variation().create(
            shared_.presolved.first_modes, latest,
            std::pow(random_.fraction(), 4) * windows_.least_makespan);
    }

    void post(Candidate& child) {
        if (child.fitness.violation > 0 || child.fitness.score >= best_) return;
        scheduler_.decode(child);
        if (child.fitness.violation > 0) return;
        best_ = child.fitness.score;
        shared_.board.offer(child.solution);
    }

    SharedState& shared_;
    const Instance& instance_;
    core::Graph graph_;
    core::Windows windows_;
    Scheduler scheduler_;
    core::Random random_;
    Breeder breeder_;
    Score best_;
    bool has_due_dates_ = has_due_dates(instance_);
    double steps_per_child_;
    double spent_ = 0;
    Epoch epoch_;
};

}  // namespace

std::unique_ptr<Worker> make_genetic_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<GeneticSearch>(shared, seed);
}

}  // namespace tightspan::workers
