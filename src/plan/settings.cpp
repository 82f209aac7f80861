#include "plan/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "plan/dates.hpp"
#include "plan/outline.hpp"
#include "plan/regime.hpp"
#include "tightspan/error.hpp"

namespace tightspan::plan {
namespace {

/// A thousand years. Sums of a million such times stay within 64 bits.
constexpr Span longest_span = std::chrono::years(1000);

void require(bool holds, std::string_view subject, std::string_view complaint) {
    if (!holds) throw InputError(fmt::format("{} {}", subject, complaint));
}

template <class Items>
bool exists(std::optional<int> position, const Items& items) {
    return !position || (*position >= 0 && *position < std::ssize(items));
}

bool is_share(Share share) {
    return share >= 0 && share <= max_amount;
}

void validate_calendars(const Plan& plan) {
    require(!plan.calendars.empty(), "the plan", "has no calendar");
    for (const WorkCalendar& calendar : plan.calendars) {
        const std::string subject = fmt::format("the calendar \"{}\"", calendar.name);
        std::size_t depth = 0;
        for (std::optional<int> base = calendar.base; base; base = plan.calendars[*base].base) {
            require(exists(base, plan.calendars), subject, "has a base that does not exist");
            require(++depth <= plan.calendars.size(), subject, "is based on itself");
        }
    }
    require(Regime(plan, {0}).ever_works(), "the plan's calendar", "has no working time");
    require(plan.day > Span{} && plan.day <= one_day, "a working day", "must last up to 24 hours");
}

void validate_task(const Plan& plan, const PlanTask& task) {
    const std::string subject = fmt::format("task {}", label_of(task));
    require(task.duration >= Span{} && task.duration <= longest_span, subject,
            "has a duration that is negative, or over 1,000 years");
    require(exists(task.calendar, plan.calendars), subject, "has a calendar that does not exist");
    require(!task.stays_put || (task.dates && task.dates->start <= task.dates->finish), subject,
            "stays put, and so needs a start and a finish in that order");
    std::unordered_set<int> used;
    for (const auto& [resource, units] : task.assignments) {
        require(exists(resource, plan.resources), subject, "needs a resource that does not exist");
        require(used.insert(resource).second, subject, "names a resource twice");
        require(is_share(units), subject, "needs less than 0 or over 100,000 of a resource");
    }
}

}  // namespace

void validate(const Plan& plan) {
    validate_calendars(plan);
    for (const PlanResource& resource : plan.resources) {
        const std::string subject = fmt::format("the resource \"{}\"", resource.name);
        require(exists(resource.calendar, plan.calendars), subject,
                "has a calendar that does not exist");
        bool is_in_range = is_share(resource.capacity);
        for (const auto& [from, capacity] : resource.changes) is_in_range &= is_share(capacity);
        require(is_in_range, subject, "has a capacity below 0 or over 100,000");
    }
    std::unordered_set<std::string_view> ids;
    for (const PlanTask& task : plan.tasks) {
        validate_task(plan, task);
        require(ids.insert(task.id).second, "two tasks have the id", task.id);
    }
    for (const PlanLink& link : plan.links) {
        require(exists(link.from, plan.tasks) && exists(link.to, plan.tasks), "a link",
                "names a task that does not exist");
        require(std::chrono::abs(link.lag) <= longest_span, "a link",
                "has a lag of over 1,000 years");
    }
}

void apply_calendar_options(const PlanOptions& options, Plan& plan) {
    const Regime before(plan, {0});
    // No exception reaches so far, and it is a Sunday.
    const Day ordinary(std::chrono::year(3000) / 1 / 5);
    for (int day = 0; day < 7 && (options.workdays || options.hours); ++day) {
        Shifts shifts = before.on(ordinary + day * one_day);
        const bool works = options.workdays ? (*options.workdays)[day] : !shifts.empty();
        if (options.hours || shifts.empty()) shifts = options.hours.value_or(standard_shifts());
        plan.calendars.front().week[day] = works ? normalised(shifts) : Shifts{};
    }
    if (options.hours) plan.day = length_of(normalised(*options.hours));
    for (int id = 0; id < std::ssize(plan.calendars); ++id) {
        WorkCalendar& calendar = plan.calendars[id];
        for (const Day day : options.holidays) {
            if (!calendar.base || calendar.exceptions.contains(day)) calendar.exceptions[day] = {};
        }
    }
    validate_calendars(plan);
}

void apply_capacity_options(const PlanOptions& options, Plan& plan) {
    const std::vector<Share> largest = largest_demands(plan);
    std::string raised;
    for (std::size_t r = 0; r < plan.resources.size(); ++r) {
        PlanResource& resource = plan.resources[r];
        if (const auto given = options.capacities.find(resource.name);
            given != options.capacities.end()) {
            // The times of less than the full capacity stay, and do not rise.
            const Share peak = peak_of(plan, resource);
            const auto adjust = [&](Share& level) {
                level = level == peak ? given->second : std::min(level, given->second);
            };
            adjust(resource.capacity);
            for (auto& [from, level] : resource.changes) adjust(level);
        }
        const Share peak = peak_of(plan, resource);
        if (!options.raise_capacities || options.ignore_resources || largest[r] <= peak) continue;
        if (resource.capacity == peak) resource.capacity = largest[r];
        for (auto& [from, level] : resource.changes) level = level == peak ? largest[r] : level;
        raised += fmt::format("{}{} from {} to {}", raised.empty() ? "" : ", ", resource.name,
                              in_units(peak), in_units(largest[r]));
    }
    if (!raised.empty()) plan.notes.push_back({fmt::format("Capacities raised: {}", raised)});
    if (!options.ignore_resources) return;
    for (PlanTask& task : plan.tasks) {
        for (Assignment& assignment : task.assignments) assignment.units = 0;
    }
    add_note(plan.notes, "The limits on resources are ignored");
}

std::vector<Share> largest_demands(const Plan& plan) {
    const Outline outline(plan.tasks);
    std::vector<Share> largest(plan.resources.size());
    for (int id = 0; id < std::ssize(plan.tasks); ++id) {
        const PlanTask& task = plan.tasks[id];
        if (task.stays_put || task.duration == Span{} || outline.is_summary(id)) continue;
        for (const auto& [resource, units] : task.assignments)
            largest[resource] = std::max(largest[resource], units);
    }
    return largest;
}

Share peak_of(const Plan& plan, const PlanResource& resource) {
    Share peak = resource.capacity;
    for (const auto& [from, capacity] : resource.changes)
        peak = from <= plan.start ? capacity : std::max(peak, capacity);
    return peak;
}

std::string in_units(Share share) {
    return fmt::format("{}", static_cast<double>(share) / whole_unit);
}

}  // namespace tightspan::plan
