// A schedule names each member's skill, but not which need the member meets, and several needs may
// ask for the same skill or for none. So the members are matched to the needs by augmenting paths.
#include "check/teams.hpp"

#include <algorithm>

#include "check/basics.hpp"

namespace tightspan::checker {
namespace {

struct Member {
    ResourceId resource = 0;
    std::string_view skill;
};

class PlaceMatching {
public:
    /// The members are sorted by resource, and each has the skill that it names.
    PlaceMatching(std::span<const Need> needs, std::span<const Member> members)
        : needs_(needs), suitable_(members.size()), holders_(needs.size()) {
        for (std::size_t need = 0; need < needs.size(); ++need) {
            const auto admit = [&](std::span<const Member> candidates) {
                for (const Member& member : candidates) {
                    if (member.skill == needs[need].skill)
                        suitable_[&member - members.data()].push_back(need);
                }
            };
            if (needs[need].among.empty()) admit(members);
            for (const ResourceId id : needs[need].among)
                admit(std::ranges::equal_range(members, id, {}, &Member::resource));
        }
    }

    [[nodiscard]] bool suits_a_need(std::size_t member) const { return !suitable_[member].empty(); }

    /// Finds a place for one more member, and moves others if that is necessary.
    bool add(std::size_t member) {
        visited_.assign(needs_.size(), false);
        return find_place(member);
    }

private:
    bool find_place(std::size_t member) {
        for (const std::size_t need : suitable_[member]) {
            if (std::ssize(holders_[need]) == needs_[need].count) continue;
            holders_[need].push_back(member);
            return true;
        }
        for (const std::size_t need : suitable_[member]) {
            if (visited_[need]) continue;
            visited_[need] = true;
            for (std::size_t& holder : holders_[need]) {
                if (!find_place(holder)) continue;
                holder = member;
                return true;
            }
        }
        return false;
    }

    std::span<const Need> needs_;
    /// For each member the needs that it could meet, and for each need the members that do.
    std::vector<std::vector<std::size_t>> suitable_;
    std::vector<std::vector<std::size_t>> holders_;
    std::vector<bool> visited_;
};

std::string role_text(std::string_view skill) {
    return skill.empty() ? "without a skill" : fmt::format("with the skill \"{}\"", skill);
}

}  // namespace

void TeamChecker::learn_resources() {
    for (std::size_t r = peaks_.size(); r < problem_.resources.size(); ++r) {
        const Resource& resource = problem_.resources[r];
        by_name_.emplace(resource.name, static_cast<ResourceId>(r));
        peaks_.push_back(peak_capacity(resource) + extra_capacity(resource));
    }
}

std::optional<ResourceId> TeamChecker::resource_of(const ScheduledActivity& entry,
                                                   const TeamMember& member) {
    learn_resources();
    const auto found = by_name_.find(member.resource);
    if (found == by_name_.end()) {
        report(violations_,
               R"(The team of activity "{}" has "{}", but the problem has no such resource.)",
               entry.id, member.resource);
        return std::nullopt;
    }
    const std::vector<std::string>& skills = problem_.resources[position(found->second)].skills;
    if (!member.skill.empty() && std::ranges::find(skills, member.skill) == skills.end()) {
        report(violations_,
               R"(The team of activity "{}" has "{}" for the skill "{}", which it does not have.)",
               entry.id, member.resource, member.skill);
        return std::nullopt;
    }
    return found->second;
}

std::optional<std::vector<ResourceId>> TeamChecker::team_of(const ScheduledActivity& entry,
                                                            const Mode& mode) {
    Amount places = 0;
    for (const Need& need : mode.needs) places += need.count;
    if (std::ssize(entry.assigned) != places) {
        report(violations_, R"(Activity "{}" needs a team of {} in mode {}, but has one of {}.)",
               entry.id, places, entry.mode, entry.assigned.size());
        return std::nullopt;
    }
    std::vector<Member> members;
    for (const TeamMember& member : entry.assigned) {
        const std::optional<ResourceId> resource = resource_of(entry, member);
        if (!resource) return std::nullopt;
        members.push_back({*resource, member.skill});
    }
    std::ranges::stable_sort(members, {}, &Member::resource);
    PlaceMatching matching(mode.needs, members);
    std::vector<ResourceId> team;
    for (const auto& [resource, skill] : members) {
        if (!matching.add(team.size())) {
            report(violations_, R"(The team of activity "{}" has "{}" {}, but {}.)", entry.id,
                   problem_.resources[position(resource)].name, role_text(skill),
                   matching.suits_a_need(team.size())
                       ? "the rest of the team takes every place that it could fill"
                       : fmt::format("no need of mode {} allows that", entry.mode));
            return std::nullopt;
        }
        team.push_back(resource);
    }
    return team;
}

void TeamChecker::check_idle_team(const Activity& activity, const Placement& placement) {
    const std::vector<ResourceId>& team = placement.team;
    for (auto first = team.begin(); first != team.end();) {
        const auto past = std::upper_bound(first, team.end(), *first);
        if (const std::size_t r = position(*first); past - first > peaks_[r]) {
            report(violations_,
                   R"(The team of activity "{}" has {} of resource "{}", which never has more )"
                   "than {}.",
                   activity.id, past - first, problem_.resources[r].name, peaks_[r]);
        }
        first = past;
    }
}

}  // namespace tightspan::checker
