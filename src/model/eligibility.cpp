#include "model/eligibility.hpp"

#include <algorithm>

#include "model/access.hpp"

namespace tightspan::model {

Eligibility::Eligibility(const Problem& problem) {
    for (ResourceId id = 0; id < std::ssize(problem.resources); ++id) {
        for (const std::string& skill : problem.resources[position(id)].skills)
            by_skill_[skill].push_back(id);
    }
}

bool Eligibility::has_skill(ResourceId resource, std::string_view skill) const {
    if (skill.empty()) return true;
    const auto found = by_skill_.find(skill);
    return found != by_skill_.end() && std::ranges::binary_search(found->second, resource);
}

std::vector<ResourceId> Eligibility::candidates(const Need& need) const {
    if (need.among.empty()) {
        const auto found = by_skill_.find(need.skill);
        return found == by_skill_.end() ? std::vector<ResourceId>() : found->second;
    }
    std::vector<ResourceId> able = need.among;
    std::erase_if(able, [&](ResourceId id) { return !has_skill(id, need.skill); });
    std::ranges::sort(able);
    return able;
}

bool Eligibility::can_hold(const Activity& activity, ResourceId resource) const {
    const auto admits = [&](const Need& need) {
        return has_skill(resource, need.skill) &&
               (need.among.empty() || std::ranges::count(need.among, resource) > 0);
    };
    return std::ranges::any_of(activity.modes, [&](const Mode& mode) {
        return demand_of(mode, resource) > 0 || std::ranges::any_of(mode.needs, admits);
    });
}

}  // namespace tightspan::model
