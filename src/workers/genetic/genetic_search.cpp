#include "workers/genetic/genetic_search.hpp"

#include <algorithm>
#include <cmath>

#include "core/windows.hpp"
#include "workers/epochs.hpp"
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
        epochs_.follow_pace();
        do {
            if (epochs_.is_over()) begin_epoch();
            post(next_child(epochs_.elapsed()));
            const std::int64_t steps = breeder_.take_steps();
            epochs_.spend(steps);
            effort.spend(steps);
        } while (!effort.exhausted());
    }

private:
    using Modes = Breeder::Modes;

    void begin_epoch() {
        epochs_.begin();
        has_incumbent_ = false;
        breeder_.reset(epochs_.length() / steps_per_child_, most_members(shared_));
    }

    Candidate& next_child(double elapsed) {
        if (breeder_.needs_founders()) {
            if (auto relaxed = shared_.relaxed_schedules.draw(random_);
                relaxed && random_.chance(share_of_relaxed_founders))
                return breeder_.add(breeder_.variation().create_like(std::move(*relaxed)),
                                    Modes::some, elapsed);
            // The very first list has no noise and keeps its modes. Those are within the budgets,
            // which ensures a first schedule.
            const bool is_first = epochs_.spent() == 0;
            const double blur = is_first ? 0 : random_.fraction() * windows_.least_makespan;
            if (has_due_dates_ && !is_first && random_.chance(share_of_latest_start_founders))
                return breeder_.add(list_by_latest_start(), Modes::all, elapsed);
            return breeder_.add(breeder_.variation().create(shared_.presolved.first_modes,
                                                            windows_.latest_end, blur),
                                is_first ? Modes::none : Modes::all, elapsed);
        }
        if (elapsed >= shared_.parameters.when_incumbent_joins &&
            !std::exchange(has_incumbent_, true)) {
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
    Epochs epochs_{shared_.run,
                   {children_in_first_epoch * steps_per_child_, shared_.parameters.epoch_growth,
                    steps_per_child_}};
    /// Whether the incumbent has joined this epoch's population.
    bool has_incumbent_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_genetic_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<GeneticSearch>(shared, seed);
}

}  // namespace tightspan::workers
