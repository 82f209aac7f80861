#include "model/features.hpp"

#include <fmt/core.h>

#include "model/access.hpp"

namespace tightspan::model {
namespace {

// Each of these returns an empty text if its part has no such field.

std::string_view extended_field(const Resource& resource) {
    if (resource.calendar) return "calendar";
    if (!resource.skills.empty()) return "skills";
    if (resource.duration_percent != Resource().duration_percent) return "duration_percent";
    if (resource.rate != 0) return "rate";
    if (has_setups(resource)) return "setups";
    if (!resource.sequence.directly_after.empty()) return "rule directly_after";
    return resource.sequence.no_idle ? "rule no_idle" : "";
}

std::string_view extended_field(const Activity& activity) {
    for (const Mode& mode : activity.modes) {
        if (!mode.needs.empty()) return "needs";
        if (mode.calendar) return "calendar of a mode";
        if (mode.max_duration) return "max_duration";
    }
    if (!activity.family.empty()) return "family";
    if (activity.splitting) return "splitting";
    return activity.spans.empty() ? "" : "spans";
}

}  // namespace

std::optional<std::string> first_extended_field(const Problem& problem) {
    for (const Resource& resource : problem.resources) {
        if (const std::string_view field = extended_field(resource); !field.empty())
            return fmt::format("the {} of resource \"{}\"", field, resource.name);
    }
    for (const Activity& activity : problem.activities) {
        if (const std::string_view field = extended_field(activity); !field.empty())
            return fmt::format("the {} of activity \"{}\"", field, activity.id);
    }
    if (!problem.stores.empty()) return fmt::format("the store \"{}\"", problem.stores[0].name);
    if (!problem.same_orders.empty()) return "the same order on several resources";
    return std::nullopt;
}

}  // namespace tightspan::model
