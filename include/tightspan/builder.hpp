// Builds a `Problem` from names, so that nobody has to count positions.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "tightspan/problem.hpp"

namespace tightspan {

/// Anything may be referred to before it is added. The names are looked up by `build`.
///
///     ProblemBuilder builder;
///     builder.resource({.name = "crane", .capacity = 1});
///     builder.activity("walls").mode(3, {{"crane", 1}});
///     builder.activity("roof").mode(2, {{"crane", 1}}).after("walls").due(4);
///     const Problem problem = builder.minimise({{TermKind::tardiness}}).build();
class ProblemBuilder {
    struct ModeNames;

public:
    /// Units by the name of the resource.
    using Demands = std::map<std::string, Amount>;

    /// Sets up one activity. It is valid as long as its builder is.
    class ActivityBuilder {
    public:
        /// Adds a way to run. Each activity needs at least one.
        ActivityBuilder& mode(Time duration, Demands demands = {}, std::int64_t cost = 0);
        ActivityBuilder& after(std::string predecessor, Time lag = 0);
        ActivityBuilder& project(std::string name);
        ActivityBuilder& calendar(std::string name);
        ActivityBuilder& due(Time date, std::int64_t weight = 1);
        ActivityBuilder& family(std::string name);
        ActivityBuilder& splitting(std::int64_t most_pieces, Time least_length = 1);
        ActivityBuilder& spans(std::vector<std::string> members);

        // These apply to the mode that was added last, and throw `InputError` if there is none.
        /// Adds `count` places for resources that have the skill, unless it is empty, and that are
        /// `among` the named ones, unless none are.
        ActivityBuilder& needs(std::string skill, Amount count = 1,
                               std::vector<std::string> among = {});
        ActivityBuilder& takes(std::string store, Amount amount);
        ActivityBuilder& adds(std::string store, Amount amount);
        ActivityBuilder& mode_calendar(std::string name);
        ActivityBuilder& max_duration(Time periods);

        /// For the other fields, which refer to nothing. The reference is valid until the next
        /// activity is added.
        Activity& fields() { return builder_->problem_.activities[position_]; }

    private:
        friend class ProblemBuilder;
        ActivityBuilder(ProblemBuilder& builder, std::size_t position)
            : builder_(&builder), position_(position) {}

        Mode& last_mode();
        ModeNames& last_mode_names();

        ProblemBuilder* builder_;
        std::size_t position_;
    };

    explicit ProblemBuilder(std::string name = "") : problem_{.name = std::move(name)} {}

    /// `calendar` names the calendar of the resource.
    ProblemBuilder& resource(Resource resource, std::string calendar = "");
    ProblemBuilder& store(Store store);
    ProblemBuilder& project(Project project);
    ProblemBuilder& calendar(Calendar calendar);
    ActivityBuilder activity(std::string id);
    /// `timing` gives the kind and the lags, and `calendar` names the calendar on which those
    /// count.
    ProblemBuilder& link(std::string from, std::string to, Link timing = {},
                         std::string calendar = "");
    ProblemBuilder& group(std::string activator, std::vector<std::string> members,
                          SelectionRule rule = SelectionRule::exactly_one);
    /// A setup between two activities. Setups between families refer to nothing, so they are given
    /// in `Resource::sequence`, as is `no_idle`.
    ProblemBuilder& pair_setup(std::string resource, std::string from, std::string to, Time time);
    ProblemBuilder& directly_after(std::string resource, std::string first, std::string second);
    /// Each job has an id for each resource. An empty id stands for no activity.
    ProblemBuilder& same_order(std::vector<std::string> resources,
                               std::vector<std::vector<std::string>> jobs);
    /// Adds a level to the objective, below those that it has. Without any, it is the makespan.
    ProblemBuilder& minimise(ObjectiveLevel level);

    /// Throws `InputError` for a name that nothing has, and for whatever `validate` refuses.
    [[nodiscard]] Problem build() const;

private:
    // The names that the parts of `problem_` refer to, in the same order.
    struct ModeNames {
        Demands demands{};
        /// By the position of the need.
        std::map<std::size_t, std::vector<std::string>> among{};
        std::map<std::string, Flow> flows{};
        std::string calendar{};
    };
    struct ActivityNames {
        std::vector<ModeNames> modes{};
        std::string project{};
        std::string calendar{};
        std::vector<std::string> spans{};
    };
    struct LinkNames {
        std::string from;
        std::string to;
        std::string calendar;
    };
    struct GroupNames {
        std::string activator;
        std::vector<std::string> members;
    };
    /// Two activities on one resource, with a setup or else in direct succession.
    struct NeighbourNames {
        std::string resource;
        std::string first;
        std::string second;
        std::optional<Time> setup{};
    };
    struct SameOrderNames {
        std::vector<std::string> resources;
        std::vector<std::vector<std::string>> jobs;
    };
    class Resolver;

    Problem problem_;
    std::vector<std::string> resource_calendars_;
    std::vector<ActivityNames> activities_;
    std::vector<LinkNames> links_;
    std::vector<GroupNames> groups_;
    std::vector<NeighbourNames> neighbours_;
    std::vector<SameOrderNames> same_orders_;
};

}  // namespace tightspan
