#include "workers/annealing/sweep.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/time_sorter.hpp"
#include "workers/annealing/open_stretch.hpp"
#include "workers/annealing/soft_maximum.hpp"
#include "workers/annealing/staircase.hpp"

namespace tightspan::workers::annealing {
namespace {

constexpr int no_use = -1;
constexpr int no_job = -1;
constexpr float earliest_time = -1e9F;

/// On each resource of the next job, this many later jobs are considered.
constexpr int candidates_per_use = 8;
/// A job is not pulled past more than this many others on one resource.
constexpr int most_passed = 10;
/// At most this many jobs are pulled ahead of one job.
constexpr int most_pulls = 2;
/// The weight of a unit in the soft maximum. That of a job is 1.
constexpr float weight_of_unit = 0.7F;

constexpr int steps_per_job = 90;
constexpr int steps_per_link = 5;
constexpr int steps_per_rating = 50;
constexpr int steps_per_block = 10;

/// `Narrow` says that no resource has more units than one block, which saves the loops over blocks.
template <bool Narrow, bool HasCalendars>
class SweeperOf final : public Sweeper {
public:
    SweeperOf(const Jobs& jobs, double softness, core::Random& random)
        : jobs_(jobs), soft_(softness), random_(random), states_(jobs.size()), keys_(jobs.size()) {
        for (const int units : jobs.units())
            resources_.push_back({add_staircase(units), units, width_for(units)});
        // Jobs with fewer than two uses read this time in place of a unit's.
        const int always_free = add_staircase(1);
        times_[always_free] = earliest_time;
        std::size_t most_uses = 0;
        for (int job = 0; job < jobs.size(); ++job) {
            add_uses(job, always_free);
            most_uses = std::max(most_uses, jobs[job].uses.size());
        }
        trials_.resize(most_uses);
        for (std::size_t k = 0; k < noise_.size(); ++k)
            noise_[k] = static_cast<float>(std::log((static_cast<double>(k) + 0.5) / noise_size));
    }

    void sweep_both_ways(decoders::Candidate& candidate, double temperature,
                         core::Effort& effort) override {
        temperature_ = static_cast<float>(temperature);
        read(candidate);
        for (const int direction : {backwards, forwards}) {
            direction_ = direction;
            turn_round();
            if (!sweep(effort)) return;
        }
        order_.swap(placed_);
        sort_by_start();
        std::erase_if(order_, [&](int job) {
            return job >= std::ssize(candidate.solution.mode) || !candidate.solution.runs(job);
        });
        candidate.order = order_;
    }

private:
    static constexpr std::size_t noise_size = 1024;

    struct Resource {
        /// The position in `times_` of the staircase that the placed jobs leave.
        int frontier;
        int units;
        int width;
        /// The first use by a job that is not placed.
        int first_use = no_use;
    };

    struct Use {
        int job;
        int resource;
        int amount;
        /// The position in `times_` of the staircase, on the opposite axis, of the later uses.
        int behind;
        /// The neighbours among the resource's uses by jobs that are not placed.
        int next = no_use;
        int previous = no_use;
        /// The job's tail as this resource alone would make it, and as all else would.
        float own_tail = 0;
        float other_tail = 0;
    };

    /// A tail is a negated latest end, so an end plus a tail is a lateness.
    struct State {
        float duration = 0;
        /// The earliest start that the release and the placed predecessors allow.
        float ready = 0;
        /// The positions in `times_` at which the first two uses find their earliest start.
        std::array<int, 2> unit_times{};
        int first_use = 0;
        int last_use = 0;
        /// The number of predecessors that are not placed, or -1 once the job is placed.
        int waits = 0;
        /// The tail that the links and the deadline give.
        float link_tail = 0;
        float start = 0;
        float end = 0;
        OpenStretch open{};
    };

    /// A resource's frontier in the present order and with the job pulled ahead.
    struct Trial {
        std::array<float, most_units + block_size> kept;
        std::array<float, most_units + block_size> pulled;
    };

    int add_staircase(int units) {
        const auto position = static_cast<int>(times_.size());
        times_.resize(position + width_for(units) + block_size, never_free);
        return position;
    }

    void add_uses(int job, int always_free) {
        State& state = states_[job];
        state.duration = static_cast<float>(jobs_[job].duration);
        state.unit_times.fill(always_free);
        state.first_use = static_cast<int>(uses_.size());
        for (std::size_t k = 0; const auto [resource, amount] : jobs_[job].uses) {
            uses_.push_back({job, resource, amount, add_staircase(resources_[resource].units)});
            if (k < 2) state.unit_times[k++] = resources_[resource].frontier + amount - 1;
        }
        state.last_use = static_cast<int>(uses_.size());
    }

    [[nodiscard]] static int width_of(const Resource& resource) {
        return Narrow ? block_size : resource.width;
    }
    [[nodiscard]] std::span<Use> uses_of(const State& state) {
        return {uses_.data() + state.first_use, uses_.data() + state.last_use};
    }
    static void copy(float* to, const float* from, int width) {
        for (int first = 0; first < width; first += block_size)
            store(to + first, load(from + first));
    }

    /// Where the job lies on the axis of `direction`, if it starts as soon after `time` as it can.
    [[nodiscard]] Interval run_from(int job, float time, int direction) const {
        const State& state = states_[job];
        const float end = time + state.duration;
        if constexpr (HasCalendars) {
            if (!state.open.contains({time, end}, direction)) [[unlikely]]
                return run_on_calendar(jobs_[job], static_cast<Time>(time), direction);
        }
        return {time, end};
    }

    /// Takes the candidate's schedule as the outcome of a forward sweep.
    void read(const decoders::Candidate& candidate) {
        placed_ = candidate.order;
        for (const int job : placed_) {
            states_[job].start = static_cast<float>(candidate.solution.start[job]);
            states_[job].end = static_cast<float>(candidate.end[job]);
            if (HasCalendars && jobs_[job].calendar != nullptr)
                states_[job].open.move_to({states_[job].start, states_[job].end},
                                          *jobs_[job].calendar);
        }
        task_count_ = static_cast<int>(candidate.solution.mode.size());
        for (int job = task_count_; job < jobs_.size(); ++job) {
            placed_.push_back(job);
            states_[job].start = static_cast<float>(jobs_[job].release[forwards]);
            states_[job].end = states_[job].start + states_[job].duration;
        }
        makespan_ = candidate.makespan;
    }

    [[nodiscard]] float release_of(int job, int direction) const {
        const Tick own = jobs_[job].release[direction];
        const bool ends_in_time = direction == backwards && job < task_count_;
        return static_cast<float>(ends_in_time ? std::max(own, -makespan_) : own);
    }

    /// Sorts `order_`, which is topological, by start as far as it stays so.
    void sort_by_start() {
        Tick least = core::end_of_time;
        Tick most = -core::end_of_time;
        for (const int job : order_) {
            Tick key = static_cast<Tick>(states_[job].start);
            if (jobs_.has_overtaking()) {
                for (const Link& link : jobs_.links(1 - direction_, job))
                    key = std::max(key, keys_[link.to]);
            }
            keys_[job] = key;
            least = std::min(least, key);
            most = std::max(most, key);
        }
        sorter_.sort(order_, keys_, least, std::max(least, most));
    }

    void clear_frontiers() {
        for (const Resource& resource : resources_)
            std::fill_n(&times_[resource.frontier], resource.units, earliest_time);
    }

    /// Moves the last sweep's schedule to the axis of `direction_`, and computes all tails.
    void turn_round() {
        order_.assign(placed_.rbegin(), placed_.rend());
        placed_.clear();
        for (const int job : order_) {
            State& state = states_[job];
            state.start = -std::exchange(state.end, -state.start);
        }
        sort_by_start();
        clear_frontiers();
        for (Resource& resource : resources_) resource.first_use = no_use;
        for (auto job = order_.rbegin(); job != order_.rend(); ++job) find_tails(*job);
        clear_frontiers();
    }

    void find_tails(int job) {
        State& state = states_[job];
        state.link_tail = release_of(job, 1 - direction_);
        for (const Link& link : jobs_.links(direction_, job))
            state.link_tail = std::max(state.link_tail, link.gap - states_[link.to].start);
        state.ready = release_of(job, direction_);
        state.waits = static_cast<int>(jobs_.links(1 - direction_, job).size());
        steps_ += steps_per_job + steps_per_link * state.waits;
        for (int id = state.first_use; id < state.last_use; ++id) {
            Use& use = uses_[id];
            Resource& resource = resources_[use.resource];
            float* const later = &times_[resource.frontier];
            copy(&times_[use.behind], later, width_of(resource));
            use.own_tail = later[use.amount - 1];
            const float tail = std::max(use.own_tail, -state.end);
            occupy(later, later, width_of(resource), use.amount, tail,
                   tail + state.end - state.start);
            use.previous = no_use;
            use.next = std::exchange(resource.first_use, id);
            if (use.next != no_use) uses_[use.next].previous = id;
            steps_ += steps_per_block * width_of(resource) / 2;
        }
        share_tails(state);
    }

    /// Sets each use's `other_tail`, and returns the job's tail.
    float share_tails(const State& state) {
        float highest = state.link_tail;
        float second = state.link_tail;
        for (const Use& use : uses_of(state)) {
            second = std::max(second, std::min(highest, use.own_tail));
            highest = std::max(highest, use.own_tail);
        }
        for (Use& use : uses_of(state)) use.other_tail = use.own_tail == highest ? second : highest;
        return highest;
    }

    /// The earliest time that the placed jobs leave for this one.
    [[nodiscard]] float head_of(const State& state) const {
        float head =
            std::max({state.ready, times_[state.unit_times[0]], times_[state.unit_times[1]]});
        for (int id = state.first_use + 2; id < state.last_use; ++id)
            head = std::max(head,
                            times_[resources_[uses_[id].resource].frontier + uses_[id].amount - 1]);
        return head;
    }

    /// False if the run has ended.
    bool sweep(core::Effort& effort) {
        for (const int job : order_) {
            if (states_[job].waits < 0) continue;
            for (int pulls = 0; pulls < most_pulls; ++pulls) {
                const int pulled = choose_pull(job);
                if (pulled == no_job) break;
                place_with_milestones(pulled);
            }
            place_with_milestones(job);
            effort.spend(std::exchange(steps_, 0));
            if (effort.must_stop()) return false;
        }
        return true;
    }

    /// The job to place before `next`, if any. It must be able to start before `next` would end.
    int choose_pull(int next) {
        const State& state = states_[next];
        const float end = run_from(next, head_of(state), direction_).end;
        int best = no_job;
        float least = 0;
        for (const Use& use : uses_of(state)) {
            int id = use.next;
            for (int count = 0; id != no_use && count < candidates_per_use; ++count) {
                const int job = uses_[id].job;
                id = uses_[id].next;
                if (states_[job].waits > 0) continue;
                const float head = head_of(states_[job]);
                if (head >= end) continue;
                const float change = change_by_pulling(job, head) +
                                     temperature_ * noise_[random_.next() % noise_size];
                if (change >= least) continue;
                least = change;
                best = job;
            }
        }
        return best;
    }

    /// By how much the soft maximum of the latenesses rises if the job is placed now, at `head`.
    float change_by_pulling(int job, float head) {
        const State& state = states_[job];
        const Interval pulled = run_from(job, head, direction_);
        steps_ += steps_per_rating;
        Sums sums;
        float kept_head = head;
        for (int id = state.first_use; id < state.last_use; ++id) {
            Trial& trial = trials_[id - state.first_use];
            if (!run_passed_jobs(id, pulled, trial, sums)) return never_free;
            kept_head = std::max(kept_head, trial.kept[uses_[id].amount - 1]);
        }
        if (kept_head <= pulled.start) return never_free;
        const Interval kept = run_from(job, kept_head, direction_);
        sums.kept += soft_.term(kept.end + state.link_tail);
        sums.pulled += soft_.term(pulled.end + state.link_tail);
        for (int id = state.first_use; id < state.last_use; ++id)
            add_units(uses_[id], kept, trials_[id - state.first_use], sums);
        return soft_.difference(sums.pulled, sums.kept);
    }

    struct Sums {
        float kept = 0;
        float pulled = 0;
    };

    /// Runs the jobs that come before the use `last` on its resource, in both orders. False if
    /// there are too many.
    bool run_passed_jobs(int last, Interval pulled, Trial& trial, Sums& sums) {
        const Resource& resource = resources_[uses_[last].resource];
        const int width = width_of(resource);
        copy(trial.kept.data(), &times_[resource.frontier], width + block_size);
        store(&trial.pulled[width], Block{} + never_free);
        occupy(trial.pulled.data(), &times_[resource.frontier], width, uses_[last].amount,
               pulled.start, pulled.end);
        int count = 0;
        for (int id = resource.first_use; id != last; id = uses_[id].next) {
            if (++count > most_passed) return false;
            const Use& use = uses_[id];
            const float head = head_of(states_[use.job]);
            const auto run = [&](float* times) {
                const Interval own =
                    run_from(use.job, std::max(head, times[use.amount - 1]), direction_);
                occupy(times, times, width, use.amount, own.start, own.end);
                return own.end;
            };
            const float kept_end = run(trial.kept.data());
            const float pulled_end = run(trial.pulled.data());
            const float differs = kept_end != pulled_end ? 1 : 0;
            sums.kept += differs * soft_.term(kept_end + use.other_tail);
            sums.pulled += differs * soft_.term(pulled_end + use.other_tail);
        }
        steps_ += steps_per_block * (count + 2) * width / block_size;
        return true;
    }

    /// Adds the latenesses of the units once the job has run. The unit that is free first serves
    /// the later job that needs one first, which is the last entry of the staircase behind.
    void add_units(const Use& use, Interval kept, Trial& trial, Sums& sums) {
        const Resource& resource = resources_[use.resource];
        const int width = width_of(resource);
        occupy(trial.kept.data(), trial.kept.data(), width, use.amount, kept.start, kept.end);
        Block kept_terms{};
        Block pulled_terms{};
        for (int first = 0; first < width; first += block_size) {
            // The last block may begin before the staircase, where both frontiers have only
            // padding.
            const Block behind = load(&times_[use.behind + resource.units - block_size - first]);
            const Block tails = __builtin_shufflevector(behind, behind, 3, 2, 1, 0);
            const Block kept_heads = load(&trial.kept[first]);
            const Block pulled_heads = load(&trial.pulled[first]);
            kept_terms += kept_heads != pulled_heads ? soft_.terms(kept_heads + tails) : Block{};
            pulled_terms +=
                kept_heads != pulled_heads ? soft_.terms(pulled_heads + tails) : Block{};
        }
        const auto total = [](Block terms) { return terms[0] + terms[1] + terms[2] + terms[3]; };
        sums.kept += weight_of_unit * total(kept_terms);
        sums.pulled += weight_of_unit * total(pulled_terms);
    }

    /// A job without demands is placed as soon as it can be, so that its successors can be pulled.
    void place_with_milestones(int job) {
        std::size_t next = placed_.size();
        for (placed_.push_back(job); next < placed_.size(); ++next) place(placed_[next]);
    }

    void place(int job) {
        State& state = states_[job];
        const auto [start, end] = run_from(job, head_of(state), direction_);
        state.start = start;
        state.end = end;
        state.waits = -1;
        for (const Use& use : uses_of(state)) {
            Resource& resource = resources_[use.resource];
            float* const frontier = &times_[resource.frontier];
            occupy(frontier, frontier, width_of(resource), use.amount, start, end);
            if (use.next != no_use) uses_[use.next].previous = use.previous;
            (use.previous == no_use ? resource.first_use : uses_[use.previous].next) = use.next;
            if (use.previous != no_use) shorten_tails_before(use);
        }
        for (const Link& link : jobs_.links(direction_, job)) {
            State& next = states_[link.to];
            next.ready = std::max(next.ready, end + link.gap);
            if (--next.waits == 0 && next.first_use == next.last_use) placed_.push_back(link.to);
        }
    }

    /// The jobs that a pulled job has passed on this resource no longer have it behind them.
    void shorten_tails_before(const Use& gone) {
        const int width = width_of(resources_[gone.resource]);
        copy(&times_[uses_[gone.previous].behind], &times_[gone.behind], width);
        for (int id = gone.previous; id != no_use; id = uses_[id].previous) {
            Use& use = uses_[id];
            use.own_tail = times_[use.behind + use.amount - 1];
            const float tail = share_tails(states_[use.job]);
            if (use.previous == no_use) break;
            const auto [start, end] = run_from(use.job, tail, 1 - direction_);
            occupy(&times_[uses_[use.previous].behind], &times_[use.behind], width, use.amount,
                   start, end);
        }
    }

    const Jobs& jobs_;
    SoftMaximum soft_;
    core::Random& random_;
    std::vector<State> states_;
    std::vector<Resource> resources_;
    std::vector<Use> uses_;
    /// All staircases.
    std::vector<float> times_;
    /// One for each use of the job that is being rated.
    std::vector<Trial> trials_;
    /// Logarithms of evenly spaced probabilities.
    std::array<float, noise_size> noise_{};
    /// The jobs by their latest starts, and in the order in which this sweep has placed them.
    std::vector<int> order_;
    std::vector<int> placed_;
    std::vector<Tick> keys_;
    core::TimeSorter sorter_;
    int task_count_ = 0;
    int direction_ = forwards;
    Tick makespan_ = 0;
    float temperature_ = 0;
    std::int64_t steps_ = 0;
};

template <bool Narrow>
std::unique_ptr<Sweeper> make_for_width(const Jobs& jobs, double softness, core::Random& random) {
    for (int job = 0; job < jobs.size(); ++job) {
        if (jobs[job].calendar != nullptr)
            return std::make_unique<SweeperOf<Narrow, true>>(jobs, softness, random);
    }
    return std::make_unique<SweeperOf<Narrow, false>>(jobs, softness, random);
}

}  // namespace

std::unique_ptr<Sweeper> make_sweeper(const Jobs& jobs, double softness, core::Random& random) {
    const bool is_narrow =
        std::ranges::all_of(jobs.units(), [](int units) { return units <= block_size; });
    return (is_narrow ? make_for_width<true> : make_for_width<false>)(jobs, softness, random);
}

}  // namespace tightspan::workers::annealing
