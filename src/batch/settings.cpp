#include "batch/settings.hpp"

#include <fmt/format.h>

#include <set>

#include "formats/json_names.hpp"
#include "formats/text.hpp"
#include "plan/dates.hpp"
#include "tightspan/bound.hpp"

namespace tightspan::batch {
namespace {

using formats::quote;

/// Adds the words for the items, sorted and joined by commas, unless there are none.
template <class Items, class Word>
void add_list(Description& out, const std::string& name, const Items& items, Word word) {
    std::set<std::string> words;
    for (const auto& item : items) words.insert(word(item));
    if (!words.empty()) out[name] = quote(fmt::to_string(fmt::join(words, ",")));
}

std::string time_of_day(Span time) {
    return fmt::format("{:02}:{:02}", time.count() / 3600, time.count() / 60 % 60);
}

void describe_plan(const PlanOptions& plan, Description& out) {
    if (plan.start) out["start"] = quote(plan::iso(*plan.start));
    add_list(out, "holidays", plan.holidays, [](Day day) { return plan::iso(day); });
    if (plan.workdays) {
        std::string week = "SMTWTFS";
        for (std::size_t day = 0; day < week.size(); ++day) {
            if (!plan.workdays->at(day)) week[day] = '-';
        }
        out["workdays"] = quote(week);
    }
    add_list(out, "hours", plan.hours.value_or(Shifts{}),
             [](Shift shift) { return time_of_day(shift.from) + '-' + time_of_day(shift.to); });
    add_list(out, "capacities", plan.capacities, [](const auto& given) {
        return fmt::format("{}={}", given.first, static_cast<double>(given.second) / whole_unit);
    });
    if (plan.raise_capacities) out["raise_capacities"] = "true";
    if (plan.ignore_resources) out["ignore_resources"] = "true";
    add_list(out, "columns", plan.columns,
             [](const auto& given) { return given.first + '=' + given.second; });
    if (plan.date_order)
        out["date_order"] = quote(formats::name_of(*plan.date_order, formats::date_order_names));
    if (!plan.encoding.empty()) out["encoding"] = quote(plan.encoding);
    if (!plan.duration_unit.empty()) out["duration_unit"] = quote(plan.duration_unit);
    if (plan.row_numbers)
        out["row_numbers"] = quote(formats::name_of(*plan.row_numbers, formats::row_number_names));
    if (!plan.sheet.empty()) out["sheet"] = quote(plan.sheet);
}

}  // namespace

Description describe(const Settings& settings) {
    const auto& [answer, search, reading] = settings;
    const bool solves = answer == report::Answer::schedule;
    const std::string usual = solves ? solve_methods().front().name : bound_methods().front().name;
    Description out{{"command", quote(solves ? "solve" : "bound")},
                    {"method", quote(search.method.empty() ? usual : search.method)},
                    {"time_limit", fmt::to_string(search.time_limit)},
                    {"threads", fmt::to_string(search.threads)},
                    {"seed", fmt::to_string(search.seed)}};
    if (search.work_limit) out["work_limit"] = fmt::to_string(*search.work_limit);
    if (search.repeatable) out["repeatable"] = "true";
    if (!search.presolve) out["presolve"] = "false";
    if (!search.formulation.empty()) out["formulation"] = quote(search.formulation);
    add_list(out, "cuts", search.cuts, std::identity());
    if (search.horizon) out["horizon"] = fmt::to_string(*search.horizon);
    add_list(out, "parameters", search.parameters,
             [](const auto& given) { return fmt::format("{}={}", given.first, given.second); });
    if (!reading.format.empty()) out["format"] = quote(reading.format);
    if (reading.objective)
        out["objective"] = quote(formats::name_of(*reading.objective, formats::objective_names));
    if (!reading.objective_name.empty()) out["objective"] = quote(reading.objective_name);
    describe_plan(reading.plan, out);
    return out;
}

}  // namespace tightspan::batch
