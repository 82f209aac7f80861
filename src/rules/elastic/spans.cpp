#include "rules/elastic/spans.hpp"

#include <algorithm>

#include "core/elasticity.hpp"

namespace tightspan::rules {
namespace {

/// If the task and any member run, some member reaches this point of the task.
void post_reached(const cp::Context& context, int task, core::Point point) {
    const auto& [engine, variables, instance, graph] = context;
    const cp::View own = variables[task].at(point);
    std::vector<cp::Lit> some_reaches;
    std::vector<cp::Lit> members_run;
    for (const int member : instance.elasticity->tasks[task].spanned) {
        const cp::Lit reaches = some_reaches.emplace_back(engine.add_boolean());
        const cp::View other = variables[member].at(point);
        members_run.push_back(variables[member].runs);
        engine.add_clause({~reaches, variables[member].runs});
        if (point == core::Point::start) {
            engine.add_precedence(other, own, 0, reaches);
        } else {
            engine.add_precedence(own, other, 0, reaches);
        }
        variables.define([=](const core::Solution& solution, cp::Assignment& values) {
            values.set(reaches, solution.runs(member) && values[own] == values[other]);
        });
    }
    some_reaches.push_back(~variables[task].runs);
    some_reaches.push_back(~variables.any_of(std::move(members_run)));
    engine.add_clause(std::move(some_reaches));
}

}  // namespace

std::optional<Extent> extent_of_members(const core::Instance& instance,
                                        const core::Solution& solution, int task) {
    std::optional<Extent> extent;
    for (const int member : instance.elasticity->tasks[task].spanned) {
        if (!solution.runs(member)) continue;
        const Extent own{solution.start[member], solution.end(instance, member), member};
        const core::Tick start = std::min(own.start, extent.value_or(own).start);
        if (!extent || own.end > extent->end) extent = own;
        extent->start = start;
    }
    return extent;
}

void post_spans(const cp::Context& context) {
    for (int task = 0; task < context.instance.size(); ++task) {
        if (context.instance.elasticity->tasks[task].spanned.empty() ||
            context.variables[task].runs == cp::never)
            continue;
        post_reached(context, task, core::Point::start);
        post_reached(context, task, core::Point::end);
    }
}

std::int64_t span_violation(const core::Instance& instance, const core::Solution& solution) {
    const std::vector<core::ElasticTask>& elastic = instance.elasticity->tasks;
    std::int64_t total = 0;
    for (int task = 0; task < instance.size(); ++task) {
        if (elastic[task].spanned.empty() || !solution.runs(task)) continue;
        if (const std::optional<Extent> extent = extent_of_members(instance, solution, task)) {
            total += std::abs(extent->start - solution.start[task]);
            total += std::abs(extent->end - solution.end(instance, task));
        }
    }
    for (const core::Arc& arc : instance.arcs) {
        if (!elastic[arc.from].spanned.empty() || !elastic[arc.to].spanned.empty())
            total += shortfall_of(instance, solution, arc);
    }
    return total;
}

}  // namespace tightspan::rules
