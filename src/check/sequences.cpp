#include "check/sequences.hpp"

#include <algorithm>
#include <map>
#include <string_view>
#include <unordered_map>

namespace tightspan::checker {
namespace {

/// A piece that holds a resource, and the setup between the previous piece and this one.
struct Turn {
    Time start = 0;
    Time end = 0;
    ActivityId activity = 0;
    Time setup = 0;
};

/// In order of time.
using Sequence = std::vector<Turn>;

/// A table of setups may be far longer than the sequence, so it is read once and not indexed.
void find_setups(const Problem& problem, const SequenceRules& rules, Sequence& sequence) {
    if (rules.family_setups.empty() && rules.pair_setups.empty()) return;
    std::multimap<std::pair<std::string_view, std::string_view>, Turn*> by_families;
    std::multimap<std::pair<ActivityId, ActivityId>, Turn*> by_activities;
    for (std::size_t k = 1; k < sequence.size(); ++k) {
        const ActivityId from = sequence[k - 1].activity;
        const ActivityId to = sequence[k].activity;
        if (from == to) continue;
        by_activities.insert({{from, to}, &sequence[k]});
        by_families.insert(
            {{problem.activities[position(from)].family, problem.activities[position(to)].family},
             &sequence[k]});
    }
    const auto apply = [](const auto& setups, const auto& neighbours) {
        for (const auto& [from, to, time] : setups) {
            for (auto [each, past] = neighbours.equal_range({from, to}); each != past; ++each)
                each->second->setup = time;
        }
    };
    apply(rules.family_setups, by_families);
    apply(rules.pair_setups, by_activities);
}

/// One for each resource that a rule concerns.
std::map<ResourceId, Sequence> sequences_of(const Problem& problem,
                                            std::span<const Placement> placements) {
    std::map<ResourceId, Sequence> sequences;
    for (ResourceId id = 0; id < std::ssize(problem.resources); ++id) {
        if (problem.resources[position(id)].sequence != SequenceRules{}) sequences.try_emplace(id);
    }
    for (const SameOrder& rule : problem.same_orders) {
        for (const ResourceId id : rule.resources) sequences.try_emplace(id);
    }
    for (ActivityId id = 0; id < std::ssize(placements) && !sequences.empty(); ++id) {
        const Placement& placement = placements[position(id)];
        placement.for_each_piece([&](Piece piece) {
            placement.for_each_use([&](Demand use) {
                if (const auto found = sequences.find(use.resource); found != sequences.end())
                    found->second.push_back({piece.start, piece.end, id});
            });
        });
    }
    for (auto& [id, sequence] : sequences) {
        std::ranges::stable_sort(sequence, {}, &Turn::start);
        find_setups(problem, problem.resources[position(id)].sequence, sequence);
    }
    return sequences;
}

class SequenceChecker {
public:
    SequenceChecker(const Problem& problem, std::span<const Placement> placements,
                    Violations& violations)
        : problem_(problem),
          violations_(violations),
          sequences_(sequences_of(problem, placements)) {
        for (const auto& [resource, sequence] : sequences_) {
            for (std::size_t k = 0; k < sequence.size(); ++k)
                ranks_[resource][sequence[k].activity] = k;
        }
    }

    void run() {
        for (const auto& [id, sequence] : sequences_) {
            const Resource& resource = problem_.resources[position(id)];
            for (std::size_t k = 1; k < sequence.size(); ++k)
                check_neighbours(resource, sequence[k - 1], sequence[k]);
            for (const Succession pair : resource.sequence.directly_after)
                check_succession(id, pair);
        }
        for (const SameOrder& rule : problem_.same_orders) check_same_order(rule);
    }

private:
    /// One resource of a rule on the same order.
    struct Column {
        std::size_t index = 0;
        /// The jobs that hold the resource, in their order on it.
        std::vector<std::size_t> jobs{};
        /// For each job, its position in the resource's sequence.
        std::vector<std::optional<std::size_t>> ranks{};
    };

    [[nodiscard]] const std::string& id_of(ActivityId activity) const {
        return problem_.activities[position(activity)].id;
    }

    /// The position in the resource's sequence of an activity that has one piece.
    std::optional<std::size_t> rank_of(ResourceId resource, ActivityId activity) {
        const auto& ranks = ranks_[resource];
        const auto found = ranks.find(activity);
        return found == ranks.end() ? std::nullopt : std::optional(found->second);
    }

    void check_neighbours(const Resource& resource, const Turn& first, const Turn& second) {
        const Time gap = second.start - first.end;
        // Neighbours that overlap are reported as an overload.
        if (gap < 0 || gap == second.setup || (gap > second.setup && !resource.sequence.no_idle))
            return;
        report(violations_,
               R"(On resource "{}", "{}" ends at {} and "{}" starts at {}, but {}the setup )"
               "between them takes {}.",
               resource.name, id_of(first.activity), first.end, id_of(second.activity),
               second.start, gap < second.setup ? "" : "the resource must not be idle, and ",
               second.setup);
    }

    void check_succession(ResourceId resource, Succession pair) {
        const std::optional<std::size_t> first = rank_of(resource, pair.first);
        const std::optional<std::size_t> second = rank_of(resource, pair.second);
        if (!first || !second || *second == *first + 1) return;
        report(violations_, R"(On resource "{}", "{}" must directly follow "{}", but {}.)",
               problem_.resources[position(resource)].name, id_of(pair.second), id_of(pair.first),
               *second < *first ? "it comes first"
                                : fmt::format("\"{}\" comes between them",
                                              id_of(sequences_[resource][*first + 1].activity)));
    }

    Column column_of(const SameOrder& rule, std::size_t index) {
        Column column{.index = index};
        for (const auto& job : rule.jobs) {
            const std::optional<ActivityId> activity = job[index];
            column.ranks.push_back(activity ? rank_of(rule.resources[index], *activity)
                                            : std::nullopt);
            if (column.ranks.back()) column.jobs.push_back(column.ranks.size() - 1);
        }
        std::ranges::sort(column.jobs, {}, [&](std::size_t job) { return column.ranks[job]; });
        return column;
    }

    /// Reports the first pair of resources that disagree.
    void check_same_order(const SameOrder& rule) {
        std::vector<Column> columns;
        for (std::size_t index = 0; index < rule.resources.size(); ++index) {
            Column column = column_of(rule, index);
            if (column.jobs.size() > 1) columns.push_back(std::move(column));
        }
        for (std::size_t one = 0; one < columns.size(); ++one) {
            for (std::size_t other = one + 1; other < columns.size(); ++other) {
                if (!check_agreement(rule, columns[one], columns[other])) return;
            }
            // Resources that agree with an order of all jobs agree with each other.
            if (columns[one].jobs.size() == rule.jobs.size()) return;
        }
    }

    bool check_agreement(const SameOrder& rule, const Column& one, const Column& other) {
        std::optional<std::size_t> previous;
        for (const std::size_t job : one.jobs) {
            if (!other.ranks[job]) continue;
            if (previous && other.ranks[job] < other.ranks[*previous]) {
                report(violations_, "Two jobs must keep their order, but {}, and {}.",
                       order_text(rule, one, *previous, job),
                       order_text(rule, other, job, *previous));
                return false;
            }
            previous = job;
        }
        return true;
    }

    [[nodiscard]] std::string order_text(const SameOrder& rule, const Column& column,
                                         std::size_t first, std::size_t second) const {
        return fmt::format(R"("{}" comes before "{}" on resource "{}")",
                           id_of(rule.jobs[first][column.index].value_or(0)),
                           id_of(rule.jobs[second][column.index].value_or(0)),
                           problem_.resources[position(rule.resources[column.index])].name);
    }

    const Problem& problem_;
    Violations& violations_;
    std::map<ResourceId, Sequence> sequences_;
    std::map<ResourceId, std::unordered_map<ActivityId, std::size_t>> ranks_;
};

}  // namespace

void check_sequences(const Problem& problem, std::span<const Placement> placements,
                     Violations& violations) {
    // Without a faulty entry's pieces, activities would be taken for neighbours that are none.
    const auto is_faulty = [](const Placement& each) { return each.runs && each.mode == nullptr; };
    if (!violations.empty() && std::ranges::any_of(placements, is_faulty)) return;
    SequenceChecker(problem, placements, violations).run();
}

Wide total_setup_time(const Problem& problem, std::span<const Placement> placements) {
    Wide total = 0;
    for (const auto& [resource, sequence] : sequences_of(problem, placements)) {
        for (const Turn& turn : sequence) total += turn.setup;
    }
    return total;
}

}  // namespace tightspan::checker
