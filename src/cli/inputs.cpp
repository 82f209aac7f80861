#include "cli/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/console.hpp"
#include "plan/dates.hpp"
#include "plan/layout.hpp"
#include "report/findings.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {

std::pair<Problem, std::vector<std::string>> flatten(const Plan& plan) {
    plan::Layout layout = plan::lay_out(plan);
    std::vector<Note>& notes = layout.notes;
    notes.insert(notes.begin(), plan.notes.begin(), plan.notes.end());
    for (const plan::Wish& wish : layout.wishes) {
        plan::add_note(
            notes, "Only `solve` heeds deadlines, latest dates and links into tasks that stay put",
            wish.task);
    }
    notes.push_back({fmt::format("A period is {} minute{} of working time",
                                 plan::decimal(static_cast<double>(layout.period) / 60),
                                 layout.period == 60 ? "" : "s")});
    return {std::move(layout.problem),
            report::notes(plan, notes, report::most_tasks_in_printed_note)};
}

Problem load(const ProblemSource& source) {
    Input input = read_input(source.path, source.options);
    const Plan* const plan = std::get_if<Plan>(&input);
    if (plan == nullptr) return std::get<Problem>(std::move(input));
    auto [problem, notes] = flatten(*plan);
    for (const std::string& note : notes) print_error(note);
    return std::move(problem);
}

void require_one_standard_input(std::initializer_list<std::string_view> paths) {
    if (std::ranges::count(paths, std::string_view("-")) > 1) {
        throw InputError("only one file can come from standard input (-)");
    }
}

}  // namespace tightspan::cli
