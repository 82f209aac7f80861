#include "workers/annealing/sweep_annealing.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/windows.hpp"
#include "decoders/scheduler.hpp"
#include "workers/annealing/staircase.hpp"
#include "workers/annealing/sweep.hpp"
#include "workers/epochs.hpp"

namespace tightspan::workers {
namespace {

// These three are shares of the mean duration.
constexpr double softness_of_maximum = 0.27;
constexpr double first_temperature = 0.16;
constexpr double last_temperature = 0.02;

constexpr double steps_per_task_and_iteration = 1300;
constexpr double iterations_in_first_epoch = 15;
constexpr double growth_of_annealing_epochs = 8;
/// The last epoch ends a little before the run, since all its gain comes at its end.
constexpr double finish_of_last_epoch = 0.98;
constexpr int steps_to_prepare_task = 500;
/// The worker's share falls once an epoch ends this far above the incumbent, and reaches its least
/// at twice that.
constexpr double tolerated_excess = 0.015;
constexpr double least_annealing_factor = 0.02;

class SweepAnnealing final : public Worker {
public:
    SweepAnnealing(SharedState& shared, std::uint64_t seed) : shared_(shared), random_(seed) {}

    void run(core::Effort& effort) override {
        epochs_.follow_pace();
        while (!effort.exhausted() && !has_given_up_) {
            const std::int64_t before = effort.spent();
            if (epochs_.is_over()) {
                begin_epoch(effort);
            } else {
                iterate(effort);
            }
            effort.spend(scheduler_.take_steps());
            epochs_.spend(effort.spent() - before);
        }
    }

    [[nodiscard]] double share_factor() const override { return has_given_up_ ? 0 : factor_; }

private:
    void begin_epoch(core::Effort& effort) {
        judge_epoch();
        epochs_.begin();
        effort.spend(std::int64_t{steps_to_prepare_task} * (instance_.size() + 1));
        if (const auto best = shared_.board.standing().best) {
            current_ = scheduler_.list_by(best->solution.mode, best->solution.start);
        } else if (!sweeper_) {
            current_ = scheduler_.list_by(shared_.presolved.first_modes,
                                          time_windows(instance_, graph_).latest_end);
        }
        justify();
        if (has_given_up_) return;
        sweeper_.reset();
        jobs_.emplace(instance_, current_.solution, 2 * current_.makespan);
        sweeper_ = make_sweeper(*jobs_, softness_of_maximum * mean_duration_, random_);
    }

    /// Lowers the worker's share if the epoch that has ended stayed far behind the incumbent.
    void judge_epoch() {
        const auto best = shared_.board.standing().best;
        const Cost own = std::exchange(best_of_epoch_, core::infinite_cost);
        if (!best || !sweeper_) return;
        const double excess = static_cast<double>((own - best->score.primary).value()) /
                              (std::abs(static_cast<double>(best->score.primary.value())) + 1);
        factor_ = std::clamp(2 - excess / tolerated_excess, least_annealing_factor, 1.0);
    }

    void iterate(core::Effort& effort) {
        const double temperature =
            mean_duration_ * first_temperature *
            std::pow(last_temperature / first_temperature, epochs_.elapsed());
        jobs_->measure_gaps(current_.solution);
        sweeper_->sweep_both_ways(current_, temperature, effort);
        if (effort.must_stop()) return;
        justify();

        if (current_.fitness.violation == 0)
            best_of_epoch_ = std::min(best_of_epoch_, current_.fitness.score.primary);
    }

    void justify() {
        scheduler_.justify(current_);
        if (current_.makespan < core::end_of_time) scheduler_.decode(current_);
        has_given_up_ = current_.makespan > annealing::longest_time / 2;
        const auto best = shared_.board.standing().best;
        if (current_.fitness.violation == 0 && (!best || current_.fitness.score < best->score))
            shared_.board.offer(current_.solution);
    }

    SharedState& shared_;
    const Instance& instance_ = shared_.instance;
    core::Graph graph_{instance_};
    decoders::Scheduler scheduler_{instance_, graph_, decoders::usable_profiles(instance_).front()};
    core::Random random_;
    double steps_per_iteration_ = steps_per_task_and_iteration * (instance_.size() + 1);
    Epochs epochs_{shared_.run,
                   {iterations_in_first_epoch * steps_per_iteration_, growth_of_annealing_epochs,
                    steps_per_iteration_, finish_of_last_epoch}};
    decoders::Candidate current_;
    std::optional<annealing::Jobs> jobs_;
    std::unique_ptr<annealing::Sweeper> sweeper_;
    double mean_duration_ = mean_duration(instance_);
    Cost best_of_epoch_ = core::infinite_cost;
    double factor_ = 1;
    /// Set if the schedules are too long for a sweep's arithmetic.
    bool has_given_up_ = false;
};

}  // namespace

bool suits_sweep_annealing(const Instance& instance) {
    return !instance.workforce && !instance.stores && !instance.sequencing &&
           !decoders::has_maximum_lags(instance);
}

std::unique_ptr<Worker> make_sweep_annealing(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<SweepAnnealing>(shared, seed);
}

}  // namespace tightspan::workers
