#include "workers/genetic/capacity_search.hpp"

#include <algorithm>
#include <cmath>

#include "core/windows.hpp"
#include "workers/genetic/breeder.hpp"
#include "workers/genetic/capacity_choices.hpp"
#include "workers/genetic/genetic_search.hpp"

namespace tightspan::workers {
namespace {

using Choice = CapacityChoices::Choice;

constexpr double children_in_first_trial = 60;
/// The share of the work that goes to new choices.
constexpr double share_of_new_choices = 0.3;
constexpr double children_in_short_trial = 1000;
constexpr int most_choices = 500;
constexpr int tries_for_new_choice = 20;
constexpr double largest_population = 200;
constexpr int steps_to_set_up_task = 1500;

/// A choice of capacities, and the best that has been found with it. The score is that of the real
/// objective, and counts only without a violation.
struct Entry {
    Choice choice;
    double children = 0;
    std::int64_t violation = INT64_MAX;
    Score score{};
    /// In the modes of the whole instance. It may miss deadlines.
    Solution solution{};
};

/// Gives the solution the modes of `to` that are those of `from`, or else the first.
Solution with_modes_of(const Instance& to, const Instance& from, Solution solution) {
    for (int task = 0; task < to.size(); ++task) {
        const auto& modes = to.tasks[task].modes;
        if (!solution.runs(task) || modes.empty()) continue;
        const auto same = std::ranges::find(
            modes, from.tasks[task].modes[solution.mode[task]].original, &core::TaskMode::original);
        solution.mode[task] = same == modes.end() ? 0 : static_cast<int>(same - modes.begin());
    }
    return solution;
}

/// One genetic search with fixed capacities.
struct FixedSearch {
    FixedSearch(Instance fixed, const core::Graph& graph, const core::Parameters& parameters,
                core::Random& random)
        : instance(std::move(fixed)),
          scheduler(instance, graph, decoders::usable_profiles(instance).front()),
          breeder(instance, parameters, scheduler, random) {}

    Instance instance;
    Scheduler scheduler;
    Breeder breeder;
    double born = 0;
    bool has_old_list = false;
    std::optional<decoders::Fitness> best;
};

class CapacitySearch final : public Worker {
public:
    CapacitySearch(SharedState& shared, std::uint64_t seed)
        : shared_(shared),
          instance_(shared.instance),
          graph_(instance_),
          windows_(time_windows(instance_, graph_)),
          choices_(instance_),
          random_(seed) {}

    void run(core::Effort& effort) override {
        do {
            if (!attempt_) begin_attempt(effort);
            if (!attempt_) continue;
            note(next_child());
            effort.spend(attempt_->breeder.take_steps());
            if (++attempt_->born < entry_.children) continue;
            entries_.push_back(std::move(entry_));
            attempt_.reset();
        } while (!effort.exhausted());
    }

private:
    void begin_attempt(core::Effort& effort) {
        effort.spend(std::int64_t{steps_to_set_up_task} * (instance_.size() + 1));
        const auto best = shared_.board.standing().best;
        if (best != followed_) follow(best);
        std::ranges::stable_sort(entries_, {}, [](const Entry& entry) {
            return std::tie(entry.violation, entry.score);
        });
        if (std::ssize(entries_) > most_choices) entries_.pop_back();

        std::optional<Entry> next;
        if (entries_.empty() || children_of_new_ <= share_of_new_choices * children_of_all_)
            next = new_entry();
        if (!next && !entries_.empty()) next = take_promising_entry();
        if (!next) return;
        entry_ = std::move(*next);
        children_of_all_ += entry_.children;
        std::optional<Instance> fixed = choices_.instance_with(entry_.choice);
        if (!fixed) return;
        attempt_.emplace(std::move(*fixed), graph_, shared_.parameters, random_);
        attempt_->scheduler.stop_with(shared_.run);
        attempt_->breeder.reset(entry_.children, largest_population);
    }

    /// Drops the choices that the new incumbent has made too dear.
    void follow(const std::shared_ptr<const core::Incumbent>& best) {
        followed_ = best;
        std::erase_if(entries_, [&](const Entry& entry) {
            return !choices_.could_beat(entry.choice, best->score);
        });
        children_of_new_ = children_of_all_ = 0;
    }

    std::optional<Entry> new_entry() {
        if (!followed_) {
            if (!entries_.empty()) return std::nullopt;
            return Entry{choices_.largest(), children_in_first_trial};
        }
        for (int tries = 0; tries < tries_for_new_choice; ++tries) {
            // The incumbent counts as the first of the entries, and the first are drawn most often.
            const auto rank = static_cast<std::size_t>(
                std::pow(static_cast<double>(entries_.size() + 2), random_.fraction()) - 1);
            const Entry* const parent =
                rank == 0 ? nullptr : &entries_[std::min(rank, entries_.size()) - 1];
            const Solution& solution = parent == nullptr ? followed_->solution : parent->solution;
            const std::optional<Choice> choice =
                choices_.near(parent == nullptr ? choices_.used_by(solution) : parent->choice,
                              followed_->score, random_);
            if (!choice || std::ranges::count(entries_, *choice, &Entry::choice) > 0) continue;
            children_of_new_ += children_in_first_trial;
            return Entry{
                .choice = *choice, .children = children_in_first_trial, .solution = solution};
        }
        return std::nullopt;
    }

    /// Takes out the entry with the least product of its rank and the length of its last search.
    Entry take_promising_entry() {
        const auto key = [&](const Entry& entry) {
            return static_cast<double>(&entry - entries_.data() + 1) * entry.children;
        };
        const auto chosen = std::ranges::min_element(entries_, {}, key);
        Entry entry = std::move(*chosen);
        entries_.erase(chosen);
        entry.children *= 2;
        return entry;
    }

    Candidate& next_child() {
        FixedSearch& attempt = *attempt_;
        Breeder& breeder = attempt.breeder;
        const double elapsed = attempt.born / entry_.children;
        // A short search refines the old list, and a long one first explores without it.
        const bool is_short = entry_.children < children_in_short_trial;
        if (attempt.born == 0) old_ = entry_.solution;
        if (!old_.start.empty() &&
            (is_short || elapsed >= shared_.parameters.when_incumbent_joins) &&
            !std::exchange(attempt.has_old_list, true)) {
            Solution old = with_modes_of(attempt.instance, instance_, old_);
            return breeder.add(attempt.scheduler.list_by(std::move(old.mode), old.start),
                               Breeder::Modes::some, elapsed);
        }
        if (!breeder.needs_founders()) return breeder.breed(elapsed);
        const bool is_first = attempt.born == 0;
        Solution first =
            with_modes_of(attempt.instance, instance_, {{}, shared_.presolved.first_modes});
        return breeder.add(
            breeder.variation().create(std::move(first.mode), windows_.latest_end,
                                       is_first ? 0 : random_.fraction() * windows_.least_makespan),
            is_first ? Breeder::Modes::none : Breeder::Modes::all, elapsed);
    }

    void note(Candidate& child) {
        FixedSearch& attempt = *attempt_;
        if (child.makespan == core::end_of_time || (attempt.best && child.fitness >= *attempt.best))
            return;
        attempt.best = child.fitness;
        attempt.scheduler.decode(child);
        if (child.makespan == core::end_of_time || child.fitness.violation > entry_.violation)
            return;
        Solution solution = with_modes_of(instance_, attempt.instance, child.solution);
        const std::int64_t violation =
            child.fitness.violation + std::max(child.makespan - instance_.horizon, 0);
        const Score score = violation == 0 ? score_of(instance_, solution) : child.fitness.score;
        if (std::tie(violation, score) >= std::tie(entry_.violation, entry_.score)) return;
        entry_.violation = violation;
        entry_.score = score;
        entry_.solution = solution;
        if (violation > 0) return;
        shared_.board.offer(std::move(solution));
        if (!choices_.could_beat(entry_.choice, score)) attempt.born = entry_.children;
    }

    SharedState& shared_;
    const Instance& instance_;
    core::Graph graph_;
    core::Windows windows_;
    CapacityChoices choices_;
    core::Random random_;
    std::shared_ptr<const core::Incumbent> followed_;
    /// The choices that wait, and the one that is being searched, with the schedule that it had.
    std::vector<Entry> entries_;
    Entry entry_;
    Solution old_;
    std::optional<FixedSearch> attempt_;
    /// Since the last new incumbent.
    double children_of_new_ = 0;
    double children_of_all_ = 0;
};

}  // namespace

bool suits_capacity_search(const Instance& instance) {
    if (instance.has({core::Trait::regular})) return false;
    const CapacityChoices choices(instance);
    return choices.are_any() && genetic_search.can_take(choices.unpriced());
}

std::unique_ptr<Worker> make_capacity_search(SharedState& shared, std::uint64_t seed) {
    return std::make_unique<CapacitySearch>(shared, seed);
}

}  // namespace tightspan::workers
