// Which resources can fill the places of a need.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan::model {

class Eligibility {
public:
    /// The problem must outlive this.
    explicit Eligibility(const Problem& problem);

    /// In increasing order. The need's list of resources must be valid.
    [[nodiscard]] std::vector<ResourceId> candidates(const Need& need) const;
    /// Whether a mode of the activity demands the resource, or can have it in its team.
    [[nodiscard]] bool can_hold(const Activity& activity, ResourceId resource) const;

private:
    [[nodiscard]] bool has_skill(ResourceId resource, std::string_view skill) const;

    std::unordered_map<std::string_view, std::vector<ResourceId>> by_skill_;
};

}  // namespace tightspan::model
