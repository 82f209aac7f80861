#include "workers/timing_search.hpp"

#include <cmath>

#include "core/windows.hpp"
#include "workers/blame.hpp"
#include "workers/genetic/variation.hpp"

namespace tightspan::workers {
namespace {

/// After each task that gets a new aim, another does with this probability.
constexpr double chance_of_further_aim = 0.4;
/// The other tasks are chosen without regard to their cost.
constexpr double chance_of_costly_task = 0.7;
constexpr double chance_of_cheapest_start = 0.5;
/// The search accepts a schedule that is worse by about this share of the mean cost of a task.
constexpr double tolerance_per_task = 0.15;
constexpr int steps_to_aim_task = 150;

class TimingSearch final : public Worker {
public:
    TimingSearch(SharedState& shared, std::uint64_t seed)
        : shared_(shared),
          instance_(shared.instance),
          graph_(instance_),
          windows_(time_windows(instance_, graph_)),
          scheduler_(instance_, graph_, decoders::usable_profiles(instance_).front()),
          random_(seed),
          variation_(instance_, scheduler_, random_),
          blame_(instance_, graph_) {
        scheduler_.stop_with(shared.run);
    }

    void run(core::Effort& effort) override {
        if (!std::exchange(has_begun_, true)) begin(effort);
        while (instance_.size() > 0 && !effort.exhausted()) {
            const core::Standing standing = shared_.board.standing();
            if (standing.best != followed_ && standing.best->score < current_.score)
                current_ = *standing.best;
            followed_ = standing.best;
            if (followed_) {
                step(std::min(standing.open_level(), instance_.objective.level_count() - 1),
                     effort);
            } else {
                try_list(variation_.create(shared_.presolved.first_modes, windows_.latest_end,
                                           random_.fraction() * windows_.least_makespan),
                         windows_.earliest_start, effort);
            }
        }
    }

private:
    /// Tries every task at its cheapest start, and then as early as possible in the same order,
    /// which wastes less capacity. A last list, by urgency, is more likely to meet the deadlines.
    void begin(core::Effort& effort) {
        const Candidate urgent =
            variation_.create(shared_.presolved.first_modes, windows_.latest_end, 0);
        aims_ = blame_.cheapest_starts();
        for (int task = 0; task < instance_.size(); ++task)
            aims_[task] = in_window(task, aims_[task]);
        const Candidate by_aim = scheduler_.list_by(urgent.solution.mode, aims_);
        try_list(by_aim, aims_, effort);
        try_list(by_aim, windows_.earliest_start, effort);
        try_list(urgent, windows_.earliest_start, effort);
    }

    [[nodiscard]] Tick in_window(int task, std::int64_t start) const {
        const std::int64_t latest = windows_.latest_end[task] - instance_.tasks[task].shortest();
        return core::clamped(
            std::max<std::int64_t>(std::min(start, latest), windows_.earliest_start[task]));
    }

    void step(int open_level, core::Effort& effort) {
        aims_ = current_.solution.start;
        std::vector<int> aimed;
        do {
            const int level = random_.between(open_level, instance_.objective.level_count() - 1);
            const std::optional<int> costly = random_.chance(chance_of_costly_task)
                                                  ? blame_.draw(current_.solution, level, random_)
                                                  : std::nullopt;
            aimed.push_back(costly.value_or(random_.below(aims_.size())));
            aim_anew(aimed.back());
            effort.spend(std::int64_t{steps_to_aim_task} * instance_.size());
        } while (random_.chance(chance_of_further_aim));
        // A task with a new aim goes before those that are running then.
        priority_ = aims_;
        for (const int task : aimed) priority_[task] -= random_.between(0, reach_of(task));
        try_list(scheduler_.list_by(current_.solution.mode, priority_), aims_, effort,
                 tolerance(open_level));
    }

    /// The longer of the task's own duration and that of a random task.
    Tick reach_of(int task) {
        return std::max(instance_.tasks[task].shortest(),
                        instance_.tasks[random_.below(aims_.size())].shortest());
    }

    void aim_anew(int task) {
        if (!current_.solution.runs(task)) return;
        const Tick reach = reach_of(task) + 1;
        aims_[task] =
            in_window(task, random_.chance(chance_of_cheapest_start)
                                ? blame_.cheapest_starts()[task]
                                : std::int64_t{aims_[task]} +
                                      random_.below(reach + 1) * (random_.chance(0.5) ? 1 : -1));
        const std::vector<int>& order = graph_.order();
        for (auto later = order.rbegin(); later != order.rend(); ++later) {
            if (!current_.solution.runs(*later) || aims_[*later] >= current_.solution.start[*later])
                continue;
            for (const int position : graph_.arcs_to(*later)) {
                const core::Arc& arc = instance_.arcs[position];
                const Tick latest =
                    in_window(arc.from, aims_[*later] - instance_.least_distance(arc));
                aims_[arc.from] = std::min(aims_[arc.from], latest);
            }
        }
    }

    /// The worst score that this step accepts.
    Score tolerance(int level) {
        const auto excess =
            static_cast<double>((current_.score.at(level) - windows_.least.at(level)).value());
        const double slack = -std::log(1 - random_.fraction()) * tolerance_per_task * excess /
                             (instance_.size() + 1);
        Score limit = current_.score;
        if (slack >= 1) {
            limit = limit.up_to(level);
            limit.set(level, limit.at(level) + Cost(static_cast<std::int64_t>(slack)));
        }
        return limit;
    }

    void try_list(Candidate candidate, std::span<const Tick> aims, core::Effort& effort,
                  const std::optional<Score>& limit = {}) {
        scheduler_.decode_from(candidate, aims);
        effort.spend(scheduler_.take_steps() + steps_to_aim_task);
        if (candidate.fitness.violation > 0) return;
        core::Incumbent timed{std::move(candidate.solution), std::move(candidate.fitness.score)};
        decoders::optimise_timing(instance_, timed, effort);
        if (timed.score > limit.value_or(current_.score)) return;
        current_ = std::move(timed);
        if (!followed_ || current_.score < followed_->score) shared_.board.offer(current_.solution);
    }

    SharedState& shared_;
    const Instance& instance_;
    core::Graph graph_;
    core::Windows windows_;
    Scheduler scheduler_;
    core::Random random_;
    Variation variation_;
    Blame blame_;
    bool has_begun_ = false;
    core::Incumbent current_;
    /// The board's incumbent when it was last looked at.
    std::shared_ptr<const core::Incumbent> followed_;
    std::vector<Tick> aims_;
    std::vector<Tick> priority_;
};

}  // namespace

std::unique_ptr<Worker> make_timing_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<TimingSearch>(shared, seed);
}

}  // namespace tightspan::workers
