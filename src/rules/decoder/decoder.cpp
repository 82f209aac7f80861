#include "rules/decoder/decoder.hpp"

#include <algorithm>
#include <limits>
#include <queue>

#include "rules/decoder/placer.hpp"
#include "rules/decoder/repairs.hpp"

namespace tightspan::rules {
namespace {

/// The most passes over one list. A list that is still not repaired after these rarely will be. On
/// a large instance, the passes stop after the steps below, so that the time limit is kept.
constexpr int most_decoding_passes = 12;
constexpr int least_decoding_passes = 6;
constexpr std::int64_t most_steps_for_passes = 50'000'000;

/// If a machine is still idle after this many passes, its tasks are probably among too many others.
/// They are then moved later, by an amount that doubles in each pass.
constexpr int passes_before_escape = 5;
constexpr core::Tick longest_first_escape = 1'000'000;

/// In a longer list than this, tasks do not look for gaps far back in time; see
/// `decoders/batches.hpp`.
constexpr std::size_t longest_list_without_floor = 3000;
constexpr std::size_t tasks_per_floor = 512;
constexpr int steps_per_put_off = 10;

class GeneralDecoder final : public decoders::Decoder {
public:
    GeneralDecoder(const core::Instance& instance, const decoders::Network& network)
        : instance_(instance),
          network_(network),
          placer_(instance, network),
          repairs_(instance),
          successors_(instance.size()),
          position_(instance.size()),
          waits_for_(instance.size()) {
        for (int task = 0; task < instance.size(); ++task)
            network.for_each_predecessor(task,
                                         [&](int other) { successors_[other].push_back(task); });
    }

    core::Tick decode(decoders::Candidate& candidate,
                      std::span<const core::Tick> release) override {
        return decode_with(candidate, release, nullptr);
    }
    core::Tick decode(decoders::Candidate& candidate, std::span<const core::Tick> release,
                      decoders::ModeChooser& chooser) override {
        return decode_with(candidate, release, &chooser);
    }

    void stop_with(const core::Effort& run) override { run_ = run.turn(); }
    std::int64_t take_steps() override { return std::exchange(steps_, 0); }

private:
    core::Tick decode_with(decoders::Candidate& candidate, std::span<const core::Tick> release,
                           decoders::ModeChooser* chooser) {
        if (instance_.workforce || instance_.elasticity)
            candidate.solution.executions.resize(instance_.size());
        repairs_.reset(release);
        const std::int64_t last_step = steps_ + most_steps_for_passes;
        for (int passes = 1;; ++passes) {
            const bool fits = pass(candidate, std::exchange(chooser, nullptr));
            if (!fits) return core::end_of_time;
            const core::Tick delay = passes < passes_before_escape
                                         ? 0
                                         : delay_to_escape_ << (passes - passes_before_escape);
            const bool has_gaps = placer_.close_gaps(repairs_.least_start, delay);
            const bool is_broken = repairs_.learn_from(candidate, network_, placed_);
            if ((!has_gaps && !is_broken) || passes == most_decoding_passes ||
                (passes >= least_decoding_passes && steps_ > last_step))
                break;
        }
        core::Tick makespan = 0;
        for (const int task : placed_) makespan = std::max(makespan, candidate.end[task]);
        return makespan;
    }

    bool pass(decoders::Candidate& candidate, decoders::ModeChooser* chooser) {
        const core::Solution& solution = candidate.solution;
        begin_pass(candidate);
        const auto must_wait = [&](int place) {
            const int task = candidate.order[place];
            return placer_.must_wait(task, instance_.tasks[task].modes[solution.mode[task]]);
        };
        while (!eligible_.empty() || !put_off_.empty()) {
            int place = 0;
            if (eligible_.empty()) {
                place = std::ranges::min(put_off_);
                std::erase(put_off_, place);
            } else {
                place = eligible_.top();
                eligible_.pop();
                if (must_wait(place)) {
                    put_off_.push_back(place);
                    continue;
                }
            }
            const int task = candidate.order[place];
            if (!place_task(candidate, task, chooser)) return false;
            for (const int next : successors_[task]) {
                if (solution.runs(next) && --waits_for_[next] == 0) eligible_.push(position_[next]);
            }
            const std::int64_t steps =
                placer_.take_steps() + steps_per_put_off * std::ssize(put_off_);
            steps_ += steps;
            if (run_.poll(steps)) return false;
            std::erase_if(put_off_, [&](int other) {
                if (must_wait(other)) return false;
                eligible_.push(other);
                return true;
            });
        }
        return true;
    }

    void begin_pass(const decoders::Candidate& candidate) {
        placer_.clear(candidate.solution);
        placed_.clear();
        put_off_.clear();
        eligible_ = {};
        floor_ = next_floor_ = 0;
        for (int place = 0; const int task : candidate.order) {
            position_[task] = place;
            waits_for_[task] = 0;
            network_.for_each_predecessor(task, [&](int other) {
                waits_for_[task] += candidate.solution.runs(other) ? 1 : 0;
            });
            if (waits_for_[task] == 0) eligible_.push(place);
            ++place;
        }
    }

    bool place_task(decoders::Candidate& candidate, int task, decoders::ModeChooser* chooser) {
        core::Solution& solution = candidate.solution;
        if (chooser != nullptr && chooser->reconsiders(task))
            choose_mode(candidate, task, *chooser);
        const core::TaskMode& mode = instance_.tasks[task].modes[solution.mode[task]];
        core::Execution& place = solution.executions.empty() ? trial_ : solution.executions[task];
        if (!placer_.find(request_for(candidate, task, mode), place)) return false;
        placer_.take(task, mode, place);
        solution.start[task] = place.pieces.front().start;
        candidate.end[task] = place.pieces.back().end;
        if (!instance_.tasks[task].is_elastic) place.pieces.clear();
        placed_.push_back(task);
        if (candidate.order.size() > longest_list_without_floor &&
            placed_.size() % tasks_per_floor == 0)
            raise_floor(solution);
        return true;
    }

    [[nodiscard]] Placer::Request request_for(const decoders::Candidate& candidate, int task,
                                              const core::TaskMode& mode) const {
        const core::Solution& solution = candidate.solution;
        Placer::Request request{task, mode, std::max(repairs_.least_start[task], floor_),
                                repairs_.least_end[task], repairs_.least_length[task]};
        const decoders::Network::Node& node = network_.nodes[task];
        const auto follow = [&](const decoders::Network::Quad& quad) {
            for (const int other : quad) {
                if (other < instance_.size() && solution.runs(other))
                    request.least_start = std::max(request.least_start, candidate.end[other]);
            }
        };
        follow(node.predecessors);
        for (int k = node.first_more; k < node.last_more; ++k)
            follow(network_.more_predecessors[k]);
        for (int k = node.first_lagged; k < node.last_lagged; ++k) {
            const core::Arc& arc = network_.lagged[k];
            if (!solution.runs(arc.from)) continue;
            core::Tick& least =
                arc.to_point == core::Point::end ? request.least_end : request.least_start;
            least = std::max(least, core::clamped(arc.after(arc.from_point == core::Point::end
                                                                ? candidate.end[arc.from]
                                                                : solution.start[arc.from])));
        }
        return request;
    }

    void choose_mode(decoders::Candidate& candidate, int task, decoders::ModeChooser& chooser) {
        const std::vector<core::TaskMode>& modes = instance_.tasks[task].modes;
        int& chosen = candidate.solution.mode[task];
        int best = chosen;
        double least = std::numeric_limits<double>::infinity();
        for (int mode = 0; mode < std::ssize(modes); ++mode) {
            if (mode != chosen &&
                (!chooser.can_afford(task, chosen, mode) || placer_.must_wait(task, modes[mode])))
                continue;
            if (!placer_.find(request_for(candidate, task, modes[mode]), trial_)) continue;
            const double cost = trial_.pieces.back().end + chooser.price(task, mode);
            if (cost >= least) continue;
            least = cost;
            best = mode;
        }
        if (best != chosen) chooser.change(task, chosen, best);
        chosen = best;
    }

    void raise_floor(const core::Solution& solution) {
        std::vector<core::Tick> starts;
        for (const int task : std::span(placed_).last(tasks_per_floor))
            starts.push_back(solution.start[task]);
        const auto quartile = starts.begin() + tasks_per_floor / 4;
        std::ranges::nth_element(starts, quartile);
        floor_ = std::max(floor_, std::exchange(next_floor_, *quartile));
    }

    const core::Instance& instance_;
    const decoders::Network& network_;
    Placer placer_;
    Repairs repairs_;
    std::vector<std::vector<int>> successors_;
    /// For each task, its position in the list and the number of its predecessors that are not
    /// placed.
    std::vector<int> position_;
    std::vector<int> waits_for_;
    /// The positions of the tasks whose predecessors are all placed.
    std::priority_queue<int, std::vector<int>, std::greater<>> eligible_;
    std::vector<int> put_off_;
    std::vector<int> placed_;
    core::Tick floor_ = 0;
    core::Tick next_floor_ = 0;
    core::Execution trial_;
    core::Tick delay_to_escape_ =
        std::clamp(instance_.horizon / (instance_.size() + 1), 1, longest_first_escape);
    core::Effort run_;
    std::int64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<decoders::Decoder> make_general_decoder(const core::Instance& instance,
                                                        const decoders::Network& network) {
    return std::make_unique<GeneralDecoder>(instance, network);
}

}  // namespace tightspan::rules
