#include "engine/brancher.hpp"

#include <algorithm>
#include <utility>

#include "core/random.hpp"

namespace tightspan::cp {
namespace {

constexpr float activity_ceiling = 1e30F;
/// The largest random initial activity. For comparison, the first conflict adds 1.
constexpr float initial_noise = 0.01F;

}  // namespace

Brancher::Brancher(const Trail& trail, int buckets_per_variable, std::vector<Lit> choices,
                   std::vector<Var> starts, double activity_decay, std::vector<Followers> followers)
    : buckets_(buckets_per_variable),
      activity_decay_(static_cast<float>(activity_decay)),
      choices_(std::move(choices)),
      starts_(std::move(starts)),
      followers_(std::move(followers)),
      is_finished_(followers_.size()) {
    add_variables(trail);
}

void Brancher::add_variables(const Trail& trail) {
    // A literal and its negation are the same split, which is stored under the even signed
    // variable. The odd one gets no buckets.
    for (; var_count_ < trail.var_count(); var_count_ += 2) {
        guide_.clear();
        buckets_.add(trail.lower(var_count_), trail.upper(var_count_));
        buckets_.add(0, 0);
    }
    splits_.resize(buckets_.size());
    activities_.resize(buckets_.size());
}

void Brancher::randomise(std::uint64_t seed) {
    core::Random random(seed);
    for (float& activity : activities_)
        activity = initial_noise * static_cast<float>(random.fraction());
}

void Brancher::reward(std::span<const Lit> lits) {
    for (const Lit lit : lits) {
        const Lit positive = lit.var % 2 == 0 ? lit : ~lit;
        const int split = buckets_.of(positive);
        const bool moved = splits_[split].lit != positive;
        splits_[split].lit = positive;
        splits_[split].held_in_conflict = lit.var % 2 == 0;
        activities_[split] += reward_;
        if (splits_[split].heap_place >= 0) {
            sift_up(splits_[split].heap_place, {activities_[split], split});
        } else if (moved) {
            insert(split);
        }
    }
    reward_ /= activity_decay_;
    if (reward_ < activity_ceiling) return;
    reward_ /= activity_ceiling;
    // Clamping keeps the order of the heap, and avoids slow denormal numbers.
    const auto rescale = [](float& activity) {
        activity = std::max(activity, 1.0F) / activity_ceiling;
    };
    for (float& activity : activities_) rescale(activity);
    for (Entry& entry : heap_) rescale(entry.activity);
}

std::optional<Lit> Brancher::next(const Trail& trail) {
    if (std::ssize(decided_) <= trail.level()) decided_.resize(trail.level() + 1);
    while (!heap_.empty()) {
        const int split = heap_[0].split;
        const Lit lit = splits_[split].lit;
        if (trail.is_open(lit)) return first_branch(trail, splits_[split]);
        remove_top();
        const int level = trail.level_of(trail.is_true(lit) ? lit : ~lit);
        if (level > 0) decided_[level].push_back(split);
    }
    const std::optional<Lit> decision = complete_schedule(trail);
    return followers_.empty() ? decision : fix_follower(trail, decision);
}

// The followers of the fixed starts go before `next_start`, those of the earliest first.
std::optional<Lit> Brancher::fix_follower(const Trail& trail, std::optional<Lit> next_start) {
    if (std::ranges::any_of(choices_, [&](Lit choice) { return trail.is_open(choice); }))
        return next_start;
    while (true) {
        int first = -1;
        Value earliest = next_start ? trail.lower(negated(next_start->var)) + 1 : INT32_MAX;
        for (int k = 0; k < std::ssize(starts_); ++k) {
            const Value start = trail.lower(starts_[k]);
            if (start >= earliest || start != trail.upper(starts_[k]) || is_finished_[k] ||
                followers_[k].empty())
                continue;
            earliest = start;
            first = k;
        }
        if (first < 0) return next_start;
        if (const std::optional<Lit> decision = open_follower(trail, first)) return decision;
        is_finished_[first] = true;
        finished_.emplace_back(first, trail.level());
    }
}

std::optional<Lit> Brancher::open_follower(const Trail& trail, int start) const {
    std::optional<Lit> unguided;
    for (const Var var : followers_[start].counts) {
        const Lit more{var, trail.lower(var) + 1};
        if (trail.is_false(more)) continue;
        if (guide_.empty() || guide_[var] >= more.bound) return more;
        if (!unguided) unguided = more;
    }
    if (unguided) return unguided;
    for (const Var var : followers_[start].others) {
        if (trail.lower(var) < trail.upper(var)) return View{var}.at_most(trail.lower(var));
    }
    return std::nullopt;
}

Lit Brancher::first_branch(const Trail& trail, const Split& split) const {
    const Lit lit = split.lit;
    if (follows_guide_ && !guide_.empty()) return guide_[lit.var] >= lit.bound ? lit : ~lit;
    const Value above = trail.upper(lit.var) - lit.bound + 1;
    const Value below = lit.bound - trail.lower(lit.var);
    // On a tie, as for a Boolean, take the value opposite to the one in the last conflict. That
    // needs about a quarter fewer conflicts than taking the same value again.
    if (above == below) return split.held_in_conflict ? ~lit : lit;
    return above < below ? lit : ~lit;
}

// The fallback when no split is open: decides the choices, preferring those of the guide, and then
// fixes the start with the lowest lower bound to that bound.
std::optional<Lit> Brancher::complete_schedule(const Trail& trail) const {
    std::optional<Lit> unguided;
    for (const Lit choice : choices_) {
        if (!trail.is_open(choice)) continue;
        if (guide_.empty() || guide_[choice.var] >= choice.bound) return choice;
        if (!unguided) unguided = choice;
    }
    if (unguided) return unguided;

    std::optional<Lit> decision;
    std::pair<Value, Value> earliest;
    for (const Var start : starts_) {
        if (trail.lower(start) == trail.upper(start)) continue;
        const std::pair key(trail.lower(start),
                            guide_.empty() ? trail.upper(start) : guide_[start]);
        if (decision && key >= earliest) continue;
        earliest = key;
        decision = View{start}.at_most(trail.lower(start));
    }
    return decision;
}

void Brancher::backtrack(const Trail& trail, int level) {
    for (; !finished_.empty() && finished_.back().second > level; finished_.pop_back())
        is_finished_[finished_.back().first] = false;
    const int deepest = std::min(trail.level(), static_cast<int>(decided_.size()) - 1);
    for (int undone = deepest; undone > level; --undone) {
        for (const int split : decided_[undone]) {
            if (splits_[split].heap_place < 0) insert(split);
        }
        decided_[undone].clear();
    }
}

void Brancher::insert(int split) {
    heap_.emplace_back();
    sift_up(static_cast<int>(heap_.size()) - 1, {activities_[split], split});
}

void Brancher::sift_up(int place, Entry entry) {
    while (place > 0 && heap_[(place - 1) / 2].activity < entry.activity) {
        put(place, heap_[(place - 1) / 2]);
        place = (place - 1) / 2;
    }
    put(place, entry);
}

void Brancher::remove_top() {
    splits_[heap_[0].split].heap_place = -1;
    const Entry last = heap_.back();
    const int size = static_cast<int>(heap_.size()) - 1;
    // The hole at the top moves down to a leaf, which needs no data-dependent branch. The last
    // entry is then put there and sifted up.
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
        child += heap_[child + 1].activity > heap_[child].activity && child + 1 < size ? 1 : 0;
        put(place, heap_[child]);
        place = child;
    }
    heap_.pop_back();
    if (size > 0) sift_up(place, last);
}

}  // namespace tightspan::cp
