// The commands, each with the arguments that it takes. None of them knows how those were parsed.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/files.hpp"
#include "tightspan/generate.hpp"
#include "tightspan/solve.hpp"

namespace tightspan::cli {

using Clock = std::chrono::steady_clock;

enum class ExitCode : std::uint8_t {
    success = 0,
    /// Infeasible, no schedule in time, or a failed check.
    no_schedule = 1,
    /// A bad call, bad input, or output that could not be written.
    bad_call = 2,
    internal_error = 3,
};

struct SolveArguments {
    ProblemSource problem;
    /// Here the time limit counts from the start of the process.
    SolveOptions options;
    std::vector<std::string> outputs;
    std::optional<std::string> start_from;
    std::optional<std::string> known_optimum;
    bool json = false;
    bool quiet = false;
    bool what_if = false;
};

struct CheckArguments {
    ProblemSource problem;
    std::string result;
    bool json = false;
};

struct ConvertArguments {
    ProblemSource problem;
    ProblemOutputs outputs;
};

struct GenerateArguments {
    GenerateOptions options;
    ProblemOutputs outputs;
};

ExitCode solve_command(const SolveArguments& arguments, Clock::time_point process_start);
/// The method is one of `bound_methods()` here.
ExitCode bound_command(const SolveArguments& arguments, Clock::time_point process_start);
/// The outputs are model files here.
ExitCode export_command(const SolveArguments& arguments, Clock::time_point process_start);
ExitCode check_command(const CheckArguments& arguments);
ExitCode convert_command(const ConvertArguments& arguments);
ExitCode generate_command(const GenerateArguments& arguments);

}  // namespace tightspan::cli
