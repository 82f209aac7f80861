#include "tightspan/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "tightspan/error.hpp"

namespace tightspan {
namespace model {

class PositionsByName {
public:
    template <class Item>
    PositionsByName(const std::vector<Item>& items, std::string Item::*key, std::string_view kind)
        : kind_(kind) {
        for (std::size_t k = 0; k < items.size(); ++k)
            positions_.emplace(items[k].*key, static_cast<std::int32_t>(k));
    }

    [[nodiscard]] std::int32_t of(const std::string& name) const {
        const auto found = positions_.find(name);
        if (found == positions_.end())
            throw InputError(fmt::format("there is no {} \"{}\"", kind_, name));
        return found->second;
    }
    [[nodiscard]] std::optional<std::int32_t> if_named(const std::string& name) const {
        return name.empty() ? std::nullopt : std::optional(of(name));
    }
    [[nodiscard]] std::vector<std::int32_t> of_all(const std::vector<std::string>& names) const {
        std::vector<std::int32_t> positions;
        positions.reserve(names.size());
        for (const std::string& name : names) positions.push_back(of(name));
        return positions;
    }

private:
    std::string_view kind_;
    std::unordered_map<std::string_view, std::int32_t> positions_;
};

}  // namespace model

using ActivityBuilder = ProblemBuilder::ActivityBuilder;

ActivityBuilder& ActivityBuilder::mode(Time duration, Demands demands, std::int64_t cost) {
    fields().modes.push_back({.duration = duration, .cost = cost});
    last_mode_names() = {std::move(demands)};
    return *this;
}

ActivityBuilder& ActivityBuilder::after(std::string predecessor, Time lag) {
    builder_->link(std::move(predecessor), fields().id, {.min_lag = lag});
    return *this;
}

ActivityBuilder& ActivityBuilder::project(std::string name) {
    builder_->activities_[position_].project = std::move(name);
    return *this;
}

ActivityBuilder& ActivityBuilder::calendar(std::string name) {
    builder_->activities_[position_].calendar = std::move(name);
    return *this;
}

ActivityBuilder& ActivityBuilder::due(Time date, std::int64_t weight) {
    fields().due = date;
    fields().weight = weight;
    return *this;
}

ActivityBuilder& ActivityBuilder::family(std::string name) {
    fields().family = std::move(name);
    return *this;
}

ActivityBuilder& ActivityBuilder::splitting(std::int64_t most_pieces, Time least_length) {
    fields().splitting = {most_pieces, least_length};
    return *this;
}

ActivityBuilder& ActivityBuilder::spans(std::vector<std::string> members) {
    builder_->activities_[position_].spans = std::move(members);
    return *this;
}

ActivityBuilder& ActivityBuilder::needs(std::string skill, Amount count,
                                        std::vector<std::string> among) {
    std::vector<Need>& own = last_mode().needs;
    last_mode_names().among[own.size()] = std::move(among);
    own.push_back({std::move(skill), count});
    return *this;
}

ActivityBuilder& ActivityBuilder::takes(std::string store, Amount amount) {
    last_mode_names().flows[std::move(store)].takes = amount;
    return *this;
}

ActivityBuilder& ActivityBuilder::adds(std::string store, Amount amount) {
    last_mode_names().flows[std::move(store)].adds = amount;
    return *this;
}

ActivityBuilder& ActivityBuilder::mode_calendar(std::string name) {
    last_mode_names().calendar = std::move(name);
    return *this;
}

ActivityBuilder& ActivityBuilder::max_duration(Time periods) {
    last_mode().max_duration = periods;
    return *this;
}

Mode& ActivityBuilder::last_mode() {
    if (fields().modes.empty())
        throw InputError(
            fmt::format("activity \"{}\": add a mode before its needs, flows, "
                        "calendar or greatest duration",
                        fields().id));
    return fields().modes.back();
}

ProblemBuilder::ModeNames& ActivityBuilder::last_mode_names() {
    last_mode();
    std::vector<ModeNames>& named = builder_->activities_[position_].modes;
    named.resize(fields().modes.size());
    return named.back();
}

ProblemBuilder& ProblemBuilder::resource(Resource resource, std::string calendar) {
    problem_.resources.push_back(std::move(resource));
    resource_calendars_.push_back(std::move(calendar));
    return *this;
}

ProblemBuilder& ProblemBuilder::store(Store store) {
    problem_.stores.push_back(std::move(store));
    return *this;
}

ProblemBuilder& ProblemBuilder::project(Project project) {
    problem_.projects.push_back(std::move(project));
    return *this;
}

ProblemBuilder& ProblemBuilder::calendar(Calendar calendar) {
    problem_.calendars.push_back(std::move(calendar));
    return *this;
}

ActivityBuilder ProblemBuilder::activity(std::string id) {
    problem_.activities.push_back({.id = std::move(id)});
    activities_.emplace_back();
    return {*this, activities_.size() - 1};
}

ProblemBuilder& ProblemBuilder::link(std::string from, std::string to, Link timing,
                                     std::string calendar) {
    problem_.links.push_back(timing);
    links_.push_back({std::move(from), std::move(to), std::move(calendar)});
    return *this;
}

ProblemBuilder& ProblemBuilder::group(std::string activator, std::vector<std::string> members,
                                      SelectionRule rule) {
    problem_.groups.push_back({.rule = rule});
    groups_.push_back({std::move(activator), std::move(members)});
    return *this;
}

ProblemBuilder& ProblemBuilder::pair_setup(std::string resource, std::string from, std::string to,
                                           Time time) {
    neighbours_.push_back({std::move(resource), std::move(from), std::move(to), time});
    return *this;
}

ProblemBuilder& ProblemBuilder::directly_after(std::string resource, std::string first,
                                               std::string second) {
    neighbours_.push_back({std::move(resource), std::move(first), std::move(second)});
    return *this;
}

ProblemBuilder& ProblemBuilder::same_order(std::vector<std::string> resources,
                                           std::vector<std::vector<std::string>> jobs) {
    same_orders_.push_back({std::move(resources), std::move(jobs)});
    return *this;
}

ProblemBuilder& ProblemBuilder::minimise(ObjectiveLevel level) {
    problem_.levels.push_back(std::move(level));
    return *this;
}

/// Looks up the names that the parts of a problem refer to, and fills in their positions.
class ProblemBuilder::Resolver {
public:
    explicit Resolver(const Problem& problem)
        : resources_(problem.resources, &Resource::name, "resource"),
          activities_(problem.activities, &Activity::id, "activity"),
          projects_(problem.projects, &Project::name, "project"),
          calendars_(problem.calendars, &Calendar::name, "calendar"),
          stores_(problem.stores, &Store::name, "store") {}

    /// Fills in each part that has an entry in `names`.
    template <class Names, class Part>
    void fill_all(const std::vector<Names>& names, std::vector<Part>& parts) const {
        for (std::size_t k = 0; k < std::min(names.size(), parts.size()); ++k)
            fill(names[k], parts[k]);
    }

    void add(const NeighbourNames& names, Problem& problem) const {
        SequenceRules& rules = problem.resources[resources_.of(names.resource)].sequence;
        const ActivityId first = activities_.of(names.first);
        const ActivityId second = activities_.of(names.second);
        if (names.setup) {
            rules.pair_setups.push_back({first, second, *names.setup});
        } else {
            rules.directly_after.push_back({first, second});
        }
    }

    void add(const SameOrderNames& names, Problem& problem) const {
        SameOrder rule{resources_.of_all(names.resources)};
        for (const std::vector<std::string>& ids : names.jobs) {
            auto& job = rule.jobs.emplace_back();
            for (const std::string& id : ids) job.push_back(activities_.if_named(id));
        }
        problem.same_orders.push_back(std::move(rule));
    }

private:
    void fill(const std::string& calendar, Resource& resource) const {
        if (!calendar.empty()) resource.calendar = calendars_.of(calendar);
    }

    void fill(const ModeNames& names, Mode& mode) const {
        for (const auto& [name, amount] : names.demands)
            mode.demands.push_back({resources_.of(name), amount});
        for (const auto& [need, among] : names.among) {
            if (need < mode.needs.size()) mode.needs[need].among = resources_.of_all(among);
        }
        for (const auto& [name, flow] : names.flows)
            mode.flows.push_back({stores_.of(name), flow.takes, flow.adds});
        std::ranges::sort(mode.flows, {}, &Flow::store);
        if (!names.calendar.empty()) mode.calendar = calendars_.of(names.calendar);
    }

    void fill(const ActivityNames& names, Activity& activity) const {
        activity.project = projects_.if_named(names.project);
        activity.calendar = calendars_.if_named(names.calendar);
        if (!names.spans.empty()) activity.spans = activities_.of_all(names.spans);
        fill_all(names.modes, activity.modes);
    }

    void fill(const LinkNames& names, Link& link) const {
        link.from = activities_.of(names.from);
        link.to = activities_.of(names.to);
        link.calendar = calendars_.if_named(names.calendar);
    }

    void fill(const GroupNames& names, SelectionGroup& group) const {
        group.activator = activities_.of(names.activator);
        group.members = activities_.of_all(names.members);
    }

    model::PositionsByName resources_;
    model::PositionsByName activities_;
    model::PositionsByName projects_;
    model::PositionsByName calendars_;
    model::PositionsByName stores_;
};

Problem ProblemBuilder::build() const {
    const Resolver resolver(problem_);
    Problem problem = problem_;
    resolver.fill_all(resource_calendars_, problem.resources);
    resolver.fill_all(activities_, problem.activities);
    resolver.fill_all(links_, problem.links);
    resolver.fill_all(groups_, problem.groups);
    for (const NeighbourNames& names : neighbours_) resolver.add(names, problem);
    for (const SameOrderNames& names : same_orders_) resolver.add(names, problem);
    validate(problem);
    return problem;
}

}  // namespace tightspan
