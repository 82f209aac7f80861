#include "heuristic/evolution.hpp"

#include <algorithm>
#include <cmath>

#include "heuristic/population.hpp"
#include "heuristic/scheduler.hpp"
#include "heuristic/variation.hpp"
#include "presolve/windows.hpp"

namespace tightspan::heuristic {
namespace {

/// Short epochs give good schedules early; one long epoch gives the best in the end.
constexpr double epoch_growth = 5;
constexpr double children_in_first_epoch = 200;
/// The population is this times the square root of the epoch's children. Larger ones explore more
/// and converge less.
constexpr double population_factor = 0.3;
constexpr int least_population = 6;
/// Bounds the population's memory, at about 16 bytes for each task of each member.
constexpr int most_tasks_in_population = 1'000'000;
/// The distance that members keep at first, as a share of that between random schedules.
constexpr double first_spacing = 0.35;
/// The incumbent joins when this share of the epoch is over; sooner, it would take over.
constexpr double when_incumbent_joins = 0.7;
constexpr double steps_per_child_and_task = 120;

class Evolution final : public search::Worker {
public:
    Evolution(search::Board& board, std::uint64_t seed)
        : board_(board),
          instance_(board.instance()),
          graph_(instance_),
          windows_(time_windows(instance_, graph_)),
          scheduler_(instance_, graph_, usable_profiles(instance_).front()),
          random_(seed),
          variation_(instance_, scheduler_, random_),
          chooser_(instance_, random_),
          steps_per_child_(steps_per_child_and_task * (instance_.size() + 2)) {}

    void run(search::Effort& effort) override {
        if (epoch_.is_last) epoch_.end = expected_total();
        do {
            if (spent_ >= epoch_.end) begin_epoch();
            const double elapsed = (spent_ - epoch_.begin) / (epoch_.end - epoch_.begin);
            make_child(elapsed);
            improve_child();
            std::int64_t steps = population_.admit(
                child_, static_cast<std::int64_t>(epoch_.spacing * (1 - elapsed)));
            if (epoch_.founders_left == 1) {
                epoch_.spacing = first_spacing * static_cast<double>(population_.spread());
            }
            epoch_.founders_left = std::max(epoch_.founders_left - 1, 0);
            post_child();
            steps += scheduler_.take_steps() + chooser_.take_steps();
            spent_ += static_cast<double>(steps);
            effort.spend(steps);
        } while (!effort.exhausted());
    }

private:
    struct Epoch {
        /// In this worker's steps.
        double begin = 0;
        double end = 0;
        /// The last epoch stretches or shrinks to end with the run.
        bool is_last = false;
        int founders_left = 0;
        double spacing = 0;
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
        const double size =
            std::min<double>(population_factor * std::sqrt(length / steps_per_child_),
                             most_tasks_in_population / (instance_.size() + 1000.0));
        epoch_ = {spent_, spent_ + length, is_last,
                  std::max(static_cast<int>(size), least_population)};
        population_.reset(epoch_.founders_left);
    }

    void make_child(double elapsed) {
        if (epoch_.founders_left > 0) {
            make_founder();
        } else if (elapsed >= when_incumbent_joins && !std::exchange(epoch_.has_incumbent, true)) {
            if (const auto best = board_.standing().best) {
                child_ = scheduler_.list_by(best->solution.mode, best->solution.start);
            }
        } else {
            const Candidate& mother = population_.select(random_);
            variation_.breed(mother, population_.select(random_), child_);
        }
    }

    /// The very first list is not blurred.
    void make_founder() {
        const double blur = spent_ > 0 ? random_.fraction() * windows_.least.makespan : 0;
        child_ = variation_.create(board_.first_modes(), windows_.latest_end, blur);
    }

    void improve_child() {
        // The first modes are within the budgets, and so make sure of a first schedule.
        if (!chooser_.has_choices() || spent_ == 0) {
            scheduler_.justify(child_);
            return;
        }
        chooser_.begin(child_, epoch_.founders_left > 0);
        scheduler_.justify(child_, &chooser_);
        chooser_.end();
    }

    void post_child() {
        if (child_.fitness.violation > 0 || child_.fitness.score >= best_.score) return;
        scheduler_.decode(child_);
        if (child_.fitness.violation > 0) return;
        best_ = child_.fitness;
        board_.offer(child_.solution);
    }

    search::Board& board_;
    const Instance& instance_;
    presolve::Graph graph_;
    presolve::Windows windows_;
    Scheduler scheduler_;
    search::Random random_;
    Variation variation_;
    ModeChooser chooser_;
    Population population_;
    Candidate child_;
    Fitness best_;
    double steps_per_child_;
    double spent_ = 0;
    Epoch epoch_;
};

}  // namespace

std::unique_ptr<search::Worker> make_evolution(search::Board& board, std::uint64_t seed) {
    return std::make_unique<Evolution>(board, seed);
}

}  // namespace tightspan::heuristic
