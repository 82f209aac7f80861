#include "rules/skills/names.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "rules/skills/matching.hpp"

namespace tightspan::rules {
namespace {

class Roster {
public:
    explicit Roster(const Problem& problem) : diaries_(problem.resources.size()) {}

    /// Books units of the class for the entry, and appends their resources to `named`.
    void book(const core::WorkerClass& workers, core::Units units, const ScheduledActivity& entry,
              std::vector<ResourceId>& named) {
        if (workers.members.size() == 1) {
            named.insert(named.end(), units, workers.members.front());
            return;
        }
        const bool takes_time = entry.end > entry.start;
        std::vector<ResourceId> members = workers.members;
        std::ranges::nth_element(members, members.begin() + units - 1, {}, [&](ResourceId id) {
            const Diary& diary = diaries_[id];
            return std::tuple(diary.last_entry == &entry,
                              takes_time && diary.busy_until > entry.start, diary.worked, id);
        });
        for (const ResourceId id : std::span(members).first(units)) {
            Diary& diary = diaries_[id];
            diary.last_entry = &entry;
            if (takes_time) diary.busy_until = entry.end;
            diary.worked += entry.end - entry.start;
            named.push_back(id);
        }
    }

private:
    struct Diary {
        const ScheduledActivity* last_entry = nullptr;
        Time busy_until = 0;
        Time worked = 0;
    };

    std::vector<Diary> diaries_;
};

}  // namespace

void name_teams(const Problem& problem, const core::Instance& instance,
                const core::Solution& solution, Schedule& schedule) {
    const core::Workforce& workforce = *instance.workforce;
    std::vector<std::pair<int, ScheduledActivity*>> entries;
    for (int task = 0; task < instance.size(); ++task) {
        if (solution.runs(task)) entries.emplace_back(task, &schedule[entries.size()]);
    }
    std::ranges::stable_sort(entries, {}, [](const auto& each) { return each.second->start; });
    Roster roster(problem);
    Matching matching;
    for (const auto& [task, entry] : entries) {
        const core::Staffing& staffing = workforce.staffing.at(task, entry->mode - 1);
        const std::vector<Need>& needs = problem.activities[task].modes[entry->mode - 1].needs;
        matching.fill(staffing, solution.executions[task].team);
        for (int need = 0; need < std::ssize(needs); ++need) {
            std::vector<ResourceId> named;
            for (const auto [option, units] : matching.shares_of(need)) {
                if (units > 0)
                    roster.book(workforce.classes[staffing.options[option]], units, *entry, named);
            }
            std::ranges::sort(named);
            for (const ResourceId id : named)
                entry->assigned.push_back({problem.resources[id].name, needs[need].skill});
        }
    }
}

TeamReader::TeamReader(const Problem& problem, const core::Instance& instance) {
    if (!instance.workforce) return;
    for (int resource = 0; const core::WorkerClass& workers : instance.workforce->classes) {
        for (const ResourceId id : workers.members)
            class_of_[problem.resources[id].name] = resource;
        ++resource;
    }
}

std::vector<core::Use> TeamReader::team_of(const ScheduledActivity& entry) const {
    std::map<int, core::Units> counts;
    for (const TeamMember& member : entry.assigned) ++counts[class_of_.at(member.resource)];
    std::vector<core::Use> team;
    team.reserve(counts.size());
    for (const auto& [resource, units] : counts) team.push_back({resource, units});
    return team;
}

}  // namespace tightspan::rules
