#include "heuristic/evolution.hpp"

#include <algorithm>

#include "heuristic/breeder.hpp"
#include "presolve/windows.hpp"

namespace tightspan::heuristic {
namespace {

/// Short epochs give good schedules early; one long epoch gives the best in the end.
constexpr double epoch_growth = 5;
constexpr double children_in_first_epoch = 200;
/// Bounds the population's memory, at about 16 bytes for each task of each member.
constexpr int most_tasks_in_population = 1'000'000;
/// The incumbent joins when this share of the epoch is over; sooner, it would take over.
constexpr double when_incumbent_joins = 0.7;

class Evolution final : public search::Worker {
public:
    Evolution(search::Board& board, std::uint64_t seed)
        : board_(board),
          instance_(board.instance()),
          graph_(instance_),
          windows_(time_windows(instance_, graph_)),
          scheduler_(instance_, graph_, usable_profiles(instance_).front()),
          random_(seed),
          breeder_(instance_, scheduler_, random_),
          steps_per_child_(steps_per_child(instance_.size())) {}

    void run(search::Effort& effort) override {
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
        /// In this worker's steps.
        double begin = 0;
        double end = 0;
        /// The last epoch stretches or shrinks to end with the run.
        bool is_last = false;
        bool has_incumbent = false;
    };

    /// The steps that this worker will have had when the run ends, at its pace so far.
    [[nodiscard]] double expected_total() const {
        return spent_ / std::max(board_.stop().progress(), 1e-9);
    }

    void begin_epoch() {
        double length = std::max(epoch_growth * (epoch_.end - epoch_.begin),
                                 children_in_first_epoch * steps_per_child_);
        const double left = expected_total() - spent_;
        const bool is_last = spent_ > 0 && left > steps_per_child_ && left < epoch_growth * length;
        if (is_last) length = left;
        epoch_ = {spent_, spent_ + length, is_last};
        breeder_.reset(length / steps_per_child_,
                       most_tasks_in_population / (instance_.size() + 1000.0));
    }

    Candidate& next_child(double elapsed) {
        if (breeder_.needs_founders()) {
            // The very first list is not blurred. Its modes are within the budgets, and so make
            // sure of a first schedule.
            const double blur = spent_ > 0 ? random_.fraction() * windows_.least.makespan : 0;
            return breeder_.add(
                breeder_.variation().create(board_.first_modes(), windows_.latest_end, blur),
                spent_ > 0 ? Modes::all : Modes::none, elapsed);
        }
        if (elapsed >= when_incumbent_joins && !std::exchange(epoch_.has_incumbent, true)) {
            if (const auto best = board_.standing().best) {
                return breeder_.add(scheduler_.list_by(best->solution.mode, best->solution.start),
                                    Modes::some, elapsed);
            }
        }
        return breeder_.breed(elapsed);
    }

    void post(Candidate& child) {
        if (child.fitness.violation > 0 || child.fitness.score >= best_) return;
        scheduler_.decode(child);
        if (child.fitness.violation > 0) return;
        best_ = child.fitness.score;
        board_.offer(child.solution);
    }

    search::Board& board_;
    const Instance& instance_;
    presolve::Graph graph_;
    presolve::Windows windows_;
    Scheduler scheduler_;
    search::Random random_;
    Breeder breeder_;
    presolve::Score best_;
    double steps_per_child_;
    double spent_ = 0;
    Epoch epoch_;
};

}  // namespace

std::unique_ptr<search::Worker> make_evolution(search::Board& board, std::uint64_t seed) {
    return std::make_unique<Evolution>(board, seed);
}

}  // namespace tightspan::heuristic
