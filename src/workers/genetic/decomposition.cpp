#include "workers/genetic/decomposition.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "workers/genetic/breeder.hpp"
#include "workers/genetic/excerpt.hpp"

namespace tightspan::workers {
namespace {

/// A stretch has at least this many times the average number of tasks that run at once.
constexpr double least_tasks_per_running = 6;
/// The size of a stretch varies randomly about its mean, so that the boundaries between stretches
/// do not fall in the same places again.
constexpr double least_size_factor = 0.6;
constexpr double size_factor_range = 0.8;
/// The number of children for a stretch is chosen so that this many sweeps over the schedule take
/// as much work as all the work so far.
constexpr double sweeps_per_doubling = 4;
constexpr double least_children = 20;
/// Splicing decodes and checks the whole schedule, so it is put off until the search has spent this
/// many steps for each task.
constexpr double steps_between_splices = 6000;
constexpr int steps_to_cut_per_task = 1500;
constexpr int steps_to_splice_per_task = 500;

/// The genetic search on one excerpt.
class Attempt {
public:
    Attempt(Excerpt excerpt, double children, const core::Parameters& parameters,
            core::Random& random)
        : excerpt_(std::move(excerpt)),
          scheduler_(excerpt_.instance, excerpt_.before, excerpt_.after),
          breeder_(excerpt_.instance, parameters, scheduler_, random),
          random_(random),
          children_(children) {
        breeder_.reset(children, children);
    }

    [[nodiscard]] const Excerpt& excerpt() const { return excerpt_; }
    [[nodiscard]] bool is_over() const { return made_ >= children_ || excerpt_.tasks.empty(); }

    /// Makes one child, and returns the steps that this took.
    std::int64_t make_child() {
        const double elapsed = made_ / children_;
        const Candidate& child =
            breeder_.needs_founders() ? found(elapsed) : breeder_.breed(elapsed);
        if (made_++ == 0 || child.fitness <= best_.fitness) best_ = child;
        return breeder_.take_steps();
    }

    /// The best schedule found for the excerpt. Null if it is infeasible, or longer than the
    /// original stretch.
    const Candidate* outcome() {
        if (made_ == 0) return nullptr;
        scheduler_.decode(best_);
        const bool holds = best_.fitness.violation == 0;
        return holds && best_.makespan <= excerpt_.length ? &best_ : nullptr;
    }

private:
    Candidate& found(double elapsed) {
        using Modes = Breeder::Modes;
        // The first founder is the current order of the tasks. The others are that order with a
        // random amount of noise.
        const double blur = made_ == 0 ? 0 : excerpt_.length * random_.fraction();
        const Modes modes = random_.chance(0.5) ? Modes::all : Modes::some;
        return breeder_.add(
            breeder_.variation().create(excerpt_.centre.mode, excerpt_.centre.start, blur),
            made_ == 0 ? Modes::none : modes, elapsed);
    }

    Excerpt excerpt_;
    Scheduler scheduler_;
    Breeder breeder_;
    core::Random& random_;
    Candidate best_;
    double children_;
    double made_ = 0;
};

// A round goes over consecutive stretches of the schedule `base_`, and writes the improvements into
// `draft_`. An excerpt leaves out some constraints, so the draft may be infeasible. It is used only
// as an activity list, from which the decoder builds the new schedule.
class Decomposition final : public Worker {
public:
    Decomposition(SharedState& shared, std::uint64_t seed)
        : shared_(shared),
          instance_(shared.instance),
          graph_(instance_),
          scheduler_(instance_, graph_, decoders::usable_profiles(instance_).front()),
          random_(seed) {}

    void run(core::Effort& effort) override {
        while (!effort.exhausted()) {
            std::int64_t steps = 0;
            if (!attempt_) {
                if (!begin_round()) return;
                steps = begin_attempt();
            } else if (!attempt_->is_over()) {
                steps = attempt_->make_child();
            } else {
                end_attempt();
                const bool is_due = spent_ - round_began_ >= steps_between_splices * size();
                steps = is_due || next_ == size() ? splice() : begin_attempt();
            }
            spent_ += static_cast<double>(steps);
            effort.spend(steps);
        }
    }

private:
    [[nodiscard]] int size() const { return static_cast<int>(by_start_.size()); }
    [[nodiscard]] Tick base_makespan() const { return core::clamped(base_.score.primary.value()); }
    [[nodiscard]] Tick start_at(int place) const {
        return place < size() ? base_.solution.start[by_start_[place]] : base_makespan();
    }
    [[nodiscard]] Tick end_of(int task) const { return base_.solution.end(instance_, task); }

    bool begin_round() {
        const auto best = shared_.board.standing().best;
        if (!best) return false;
        if (best->score < base_.score) base_ = *best;
        by_start_.clear();
        double busy = 0;
        for (int task = 0; task < instance_.size(); ++task) {
            if (!base_.solution.runs(task)) continue;
            by_start_.push_back(task);
            busy += end_of(task) - base_.solution.start[task];
        }
        std::ranges::stable_sort(by_start_, {},
                                 [&](int task) { return base_.solution.start[task]; });
        tasks_per_stretch_ =
            std::max<double>(shared_.parameters.tasks_per_stretch,
                             least_tasks_per_running * busy / (base_makespan() + 1));
        // Go back a little, so that the next stretch covers the boundary of the previous one.
        next_ = next_ >= size() ? 0
                                : std::max(next_ - random_.below(static_cast<int>(
                                                       tasks_per_stretch_ * least_size_factor)),
                                           0);
        running_.assign(by_start_.begin(), by_start_.begin() + next_);
        draft_ = surroundings_ = base_.solution;
        unspent_ = unspent(instance_, draft_);
        gain_ = 0;
        round_began_ = spent_;
        return true;
    }

    std::int64_t begin_attempt() {
        const double factor = least_size_factor + size_factor_range * random_.fraction();
        const auto count = static_cast<int>(tasks_per_stretch_ * factor);
        first_ = std::exchange(next_, next_ + count + count / 3 < size() ? next_ + count : size());
        const Tick from = first_ == 0 ? 0 : start_at(first_);
        std::erase_if(running_, [&](int task) { return end_of(task) <= from; });
        const Stretch stretch{from, start_at(next_), starting(), running_};
        const double children = spent_ / (sweeps_per_doubling * steps_per_child(size()));
        attempt_.emplace(cut_excerpt(instance_, graph_, surroundings_, stretch, unspent_),
                         std::max(children, least_children), shared_.parameters, random_);
        return std::int64_t{steps_to_cut_per_task} * (count + std::ssize(running_));
    }

    [[nodiscard]] std::span<const int> starting() const {
        return std::span(by_start_).subspan(first_, next_ - first_);
    }

    void end_attempt() {
        const Excerpt& excerpt = attempt_->excerpt();
        const Candidate* const found = attempt_->outcome();
        const Tick from = start_at(next_) - excerpt.length - gain_;
        if (found != nullptr) gain_ += excerpt.length - found->makespan;
        for (const int task : starting()) draft_.start[task] -= gain_;
        running_.insert(running_.end(), starting().begin(), starting().end());
        if (found == nullptr) return;
        for (int id = 0; id < excerpt.instance.size(); ++id) {
            draft_.start[excerpt.tasks[id]] = from + found->solution.start[id];
            surroundings_.start[excerpt.tasks[id]] =
                start_at(next_) - found->makespan + found->solution.start[id];
            draft_.mode[excerpt.tasks[id]] = surroundings_.mode[excerpt.tasks[id]] =
                found->solution.mode[id];
        }
        unspent_ = unspent(excerpt.instance, found->solution);
    }

    std::int64_t splice() {
        attempt_.reset();
        for (const int task : std::span(by_start_).subspan(next_)) draft_.start[task] -= gain_;
        Candidate candidate = scheduler_.list_by(draft_.mode, draft_.start);
        const decoders::Network& network = scheduler_.network(decoders::Direction::forward);
        if (network.lagged.empty() && network.unenforced.empty()) {
            scheduler_.justify(candidate);
            scheduler_.decode(candidate);
        } else {
            scheduler_.justify_anchored(candidate, draft_);
        }
        if (candidate.fitness.violation == 0 && candidate.fitness.score <= base_.score) {
            base_ = {std::move(candidate.solution), candidate.fitness.score};
            shared_.board.offer(base_.solution);
        }
        return scheduler_.take_steps() + std::int64_t{steps_to_splice_per_task} * (size() + 1);
    }

    SharedState& shared_;
    const Instance& instance_;
    core::Graph graph_;
    Scheduler scheduler_;
    core::Random random_;
    core::Incumbent base_;
    /// The tasks that run in `base_`, in order of start. The current attempt covers the positions
    /// `first_` to `next_ - 1`.
    std::vector<int> by_start_;
    int first_ = 0;
    int next_ = 0;
    /// The tasks before position `first_`, without some that have ended when the stretch begins.
    std::vector<int> running_;
    double tasks_per_stretch_ = 0;
    Solution draft_;
    /// Excerpts are cut from this copy of `base_`, in which each improved stretch ends where it
    /// did. Lags between two stretches then hold even if both change.
    Solution surroundings_;
    std::vector<std::int64_t> unspent_;
    /// The total time by which this round has shortened its stretches.
    Tick gain_ = 0;
    std::optional<Attempt> attempt_;
    double spent_ = 0;
    double round_began_ = 0;
};

}  // namespace

std::unique_ptr<Worker> make_decomposition(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<Decomposition>(shared, seed);
}

}  // namespace tightspan::workers
