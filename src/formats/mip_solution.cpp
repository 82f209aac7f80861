#include "formats/mip_solution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

/// How far from 0 or 1 a solver may leave a binary variable.
constexpr double integrality_tolerance = 1e-3;
constexpr std::string_view prefix = "x_a";

struct StartVariable {
    std::size_t activity = 0;
    std::size_t mode = 0;
    std::size_t time = 0;
    std::string_view name{};
    /// What follows the name.
    std::string_view rest{};
};

bool take_number(std::string_view& text, std::string_view label, std::size_t& number) {
    if (!text.starts_with(label)) return false;
    const auto [end, error] =
        std::from_chars(text.data() + label.size(), text.data() + text.size(), number);
    text.remove_prefix(end - text.data());
    return error == std::errc{};
}

/// The first name of the form x_a3_m1_t12.
std::optional<StartVariable> find_variable(std::string_view text) {
    for (std::size_t at = text.find(prefix); at != std::string_view::npos;
         at = text.find(prefix, at + 1)) {
        StartVariable found{.rest = text.substr(at)};
        if (take_number(found.rest, prefix, found.activity) &&
            take_number(found.rest, "_m", found.mode) &&
            take_number(found.rest, "_t", found.time)) {
            found.name = text.substr(at, text.size() - at - found.rest.size());
            return found;
        }
    }
    return std::nullopt;
}

std::optional<double> value_in(std::string_view rest) {
    // CPLEX writes XML, with the index between the name and the value.
    constexpr std::string_view attribute = "value=\"";
    if (const std::size_t at = rest.find(attribute); at != std::string_view::npos)
        rest.remove_prefix(at + attribute.size());
    // GLPK marks an integer variable with a star.
    rest = trim_front(rest);
    while (!rest.empty() &&
           std::string_view("*=,;:\"+").find(rest.front()) != std::string_view::npos)
        rest = trim_front(rest.substr(1));
    double value = 0;
    if (std::from_chars(rest.data(), rest.data() + rest.size(), value).ec != std::errc{})
        return std::nullopt;
    return value;
}

ScheduledActivity entry_for(const StartVariable& variable, const Problem& problem,
                            const Source& source, std::size_t line) {
    const auto& [activity, mode, time, name, rest] = variable;
    if (activity < 1 || activity > problem.activities.size() || mode < 1 ||
        mode > problem.activities[activity - 1].modes.size() || time > max_time) {
        source.fail(
            line,
            fmt::format("{} is no variable of this problem; was the model exported from another?",
                        name));
    }
    const Activity& own = problem.activities[activity - 1];
    const auto start = static_cast<Time>(time);
    return {own.id, static_cast<int>(mode), start, start + own.modes[mode - 1].duration};
}

}  // namespace

bool is_mip_solution(std::string_view text) {
    return !trim_front(text).starts_with('{') && find_variable(text);
}

Schedule read_mip_solution(const Source& source, const Problem& problem) {
    Schedule schedule;
    std::string_view text = source.text();
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::size_t length = std::min(text.find('\n'), text.size());
        const std::string_view line = text.substr(0, length);
        text.remove_prefix(std::min(length + 1, text.size()));
        // After these come the same names again, with other numbers or for another solution.
        if (line.starts_with("# Dual") || line.starts_with("# Basis") ||
            line.find("</variables>") != std::string_view::npos)
            break;
        const std::optional<StartVariable> variable = find_variable(line);
        if (!variable || line.starts_with('#')) continue;
        // A long name may push its value to the next line.
        const std::optional<double> value =
            value_in(trim_front(variable->rest).empty() && text.starts_with("     ")
                         ? text.substr(0, text.find('\n'))
                         : variable->rest);
        if (!value)
            source.fail(number, fmt::format("expected the value of {} after its name, found none",
                                            variable->name));
        if (std::abs(*value) <= integrality_tolerance) continue;
        if (!(std::abs(*value - 1) <= integrality_tolerance)) {
            source.fail(
                number,
                fmt::format(
                    "expected 0 or 1 for {}, found {}; is this a solution of the relaxation?",
                    variable->name, *value));
        }
        schedule.push_back(entry_for(*variable, problem, source, number));
    }
    return schedule;
}

}  // namespace tightspan::formats
