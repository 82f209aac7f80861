#include "workers/breakout/date_search.hpp"

#include <algorithm>
#include <optional>

#include "decoders/scheduler.hpp"
#include "workers/breakout/walk.hpp"
#include "workers/track_record.hpp"

namespace tightspan::workers {
namespace {

/// The tasks without a date may end this many times as late as the first schedule does.
constexpr double room_for_undated_tasks = 1.2;
/// The order is decoded each time the walk has taken this many steps for each task.
constexpr std::int64_t steps_between_decodings = 20'000;
constexpr int steps_to_start_walk = 2000;

class DateSearch final : public Worker {
public:
    DateSearch(SharedState& shared, std::uint64_t seed) : shared_(shared), random_(seed) {}

    void run(core::Effort& effort) override {
        if (!walk_ && !is_finished_) begin(effort);
        while (!is_finished_ && !effort.exhausted()) {
            if (!walk_->has_conflicts()) {
                shared_.board.offer(walk_->solution());
                is_finished_ = true;
            } else if (since_decoding_ > steps_between_decodings * instance_.size()) {
                decode(effort);
            } else {
                walk_->step();
                const std::int64_t steps = walk_->take_steps();
                since_decoding_ += steps;
                effort.spend(steps);
            }
        }
        record_.end_turn(effort);
    }

    [[nodiscard]] double share_factor() const override {
        return is_finished_ ? 0 : record_.share_factor();
    }

private:
    void begin(core::Effort& effort) {
        effort.spend(std::int64_t{steps_to_start_walk} * (instance_.size() + 1));
        core::Windows windows = urgent_windows(instance_, graph_);
        decoders::Candidate first =
            scheduler_.list_by(shared_.presolved.first_modes, windows.latest_end);
        scheduler_.justify(first);
        if (first.makespan < core::end_of_time) scheduler_.decode(first);
        const auto horizon = static_cast<Tick>(
            std::min<double>(room_for_undated_tasks * first.makespan, instance_.horizon));
        const auto is_broken = [&](const core::Rule* rule) {
            return rule->violation(instance_, first.solution) > 0;
        };
        is_finished_ = first.makespan == core::end_of_time ||
                       !breakout::Overloads::can_cover(instance_, horizon) ||
                       std::ranges::any_of(instance_.rules, is_broken);
        if (is_finished_) return;
        walk_.emplace(instance_, graph_, std::move(first.solution), horizon, random_);
        is_finished_ = !walk_->confine_to(std::move(windows));
    }

    void decode(core::Effort& effort) {
        since_decoding_ = 0;
        decoders::Candidate candidate =
            scheduler_.list_by(walk_->solution().mode, walk_->solution().start);
        scheduler_.justify(candidate);
        if (candidate.makespan < core::end_of_time) scheduler_.decode(candidate);
        effort.spend(scheduler_.take_steps());
        const auto best = shared_.board.standing().best;
        if (candidate.fitness.violation > 0 || (best && candidate.fitness.score >= best->score))
            return;
        shared_.board.offer(candidate.solution);
        record_.note_success(effort);
    }

    SharedState& shared_;
    const Instance& instance_ = shared_.instance;
    core::Graph graph_{instance_};
    decoders::Scheduler scheduler_{instance_, graph_, decoders::usable_profiles(instance_).front()};
    core::Random random_;
    std::optional<breakout::Walk> walk_;
    std::int64_t since_decoding_ = 0;
    bool is_finished_ = false;
    TrackRecord record_{{.patience = 2e9, .least_factor = 0.01}};
};

}  // namespace

std::unique_ptr<Worker> make_date_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<DateSearch>(shared, seed);
}

}  // namespace tightspan::workers
