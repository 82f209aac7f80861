#include "cli/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "cli/console.hpp"
#include "formats/atomic_file.hpp"
#include "formats/text.hpp"
#include "plan/dates.hpp"
#include "plan/layout.hpp"
#include "report/findings.hpp"
#include "report/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {
namespace {

constexpr std::size_t most_tasks_in_note = 20;

}  // namespace

std::pair<Problem, std::vector<std::string>> flatten(const Plan& plan) {
    plan::Layout layout = plan::lay_out(plan);
    std::vector<Note>& notes = layout.notes;
    notes.insert(notes.begin(), plan.notes.begin(), plan.notes.end());
    for (const plan::Wish& wish : layout.wishes) {
        plan::add_note(
            notes, "Only `solve` heeds deadlines, latest dates and links into tasks that stay put",
            wish.task);
    }
    notes.push_back({fmt::format("A period is {} minutes of working time",
                                 plan::decimal(static_cast<double>(layout.period) / 60))});
    return {std::move(layout.problem), report::notes(plan, notes, most_tasks_in_note)};
}

Problem load(const ProblemSource& source) {
    Input input = read_input(source.path, source.options);
    const Plan* const plan = std::get_if<Plan>(&input);
    if (plan == nullptr) return std::get<Problem>(std::move(input));
    auto [problem, notes] = flatten(*plan);
    for (const std::string& note : notes) print_error(note);
    return std::move(problem);
}

void save(const Problem& problem, const ProblemOutputs& outputs) {
    for (const std::string& file : outputs.files) write(problem, file);
    if (!outputs.files.empty()) return;
    const std::string text = to_text(problem, outputs.to);
    print(outputs.to == "json" ? report::printable_json(text) : text);
}

ModelFormat model_format(const std::string& path) {
    const std::string suffix =
        formats::lower_case(std::filesystem::path(path).extension().string());
    if (suffix == ".mps") return ModelFormat::mps;
    if (suffix == ".lp") return ModelFormat::lp;
    throw InputError(path + ": expected the suffix .mps or .lp for a model");
}

void require_one_standard_input(std::initializer_list<std::string_view> paths) {
    if (std::ranges::count(paths, std::string_view("-")) > 1) {
        throw InputError("only one file can come from standard input (-)");
    }
}

void require_safe_output(const std::string& output, const ProblemSource& source) {
    const std::string input = source.path == "-" ? "/dev/stdin" : source.path;
    std::error_code either_is_missing;
    if (std::filesystem::equivalent(output, input, either_is_missing)) {
        throw InputError(output + ": this is the problem file; give -o another path");
    }
    for (const std::string& table : source.options.plan.tables) {
        if (std::filesystem::equivalent(output, table, either_is_missing))
            throw InputError(output + ": this file is read by --resources; give -o another path");
    }
    formats::require_writable(output);
}

}  // namespace tightspan::cli
