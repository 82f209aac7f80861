// CLI11 is slow to compile, so this is the only file that includes it.
#include "cli/command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <functional>
#include <limits>
#include <sstream>
#include <utility>

#include "cli/console.hpp"
#include "cli/footers.hpp"
#include "cli/option_values.hpp"
#include "cli/plan_options.hpp"
#include "core/parameters.hpp"
#include "formats/spelling.hpp"
#include "report/result_formats.hpp"
#include "tightspan/bound.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {
namespace {

constexpr int most_threads = 1024;
constexpr int most_jobs = 100'000;

using Setter = std::function<void(const std::string&)>;

CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& placeholder,
                       const std::string& help, const Setter& set) {
    return command.add_option_function<std::string>(name, set, help)
        ->type_name(placeholder)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

/// An option that may be repeated, and whose values add up.
CLI::Option* add_values(CLI::App& command, const std::string& name, const std::string& placeholder,
                        const std::string& help, const Setter& add) {
    const auto add_each = [add](const std::vector<std::string>& texts) {
        for (const std::string& text : texts) add(text);
    };
    return command.add_option_function<std::vector<std::string>>(name, add_each, help)
        ->type_name(placeholder)
        ->allow_extra_args(false);
}

void add_names(CLI::App& command, const std::string& name, const std::string& help,
               std::vector<std::string>& names) {
    add_values(command, name, "LIST", help, [=, &names](const std::string& text) {
        for (std::string& each : parse_names(name, text)) names.push_back(std::move(each));
    });
}

template <typename Target>
void add_count(CLI::App& command, const std::string& name, const std::string& help, Target& target,
               std::uint64_t least, std::uint64_t most) {
    add_value(command, name, "N", help, [=, &target](const std::string& text) {
        target = static_cast<Target>(parse_count(name, text, least, most));
    });
}

std::string with_choices(std::string help, const std::vector<Choice>& choices) {
    std::size_t width = 0;
    for (const Choice& choice : choices) width = std::max(width, choice.name.size());
    for (const Choice& choice : choices)
        help += fmt::format("\n  {:<{}}  {}", choice.name, width, choice.summary);
    return help;
}

void add_choice(CLI::App& command, const std::string& name, const std::string& help,
                const std::vector<Choice>& choices, const Setter& set) {
    add_value(command, name, "NAME", with_choices(help, choices), [=](const std::string& text) {
        require_choice(name, text, choices);
        set(text);
    });
}

CLI::Option* add_outputs(CLI::App& command, std::vector<std::string>& outputs,
                         const std::string& help) {
    return command.add_option("-o,--output", outputs, help)
        ->type_name("FILE")
        ->allow_extra_args(false);
}

/// The formats to list in the help. They are not used for validation: the library checks a format's
/// name itself, and also accepts a suffix as a name.
std::vector<Choice> format_choices(bool only_writable) {
    std::vector<Choice> choices;
    for (const FormatInfo& format : problem_formats()) {
        if (format.writable || !only_writable) choices.push_back({format.name, format.summary});
    }
    return choices;
}

template <class Info>
std::vector<Choice> choices_of(const std::vector<Info>& infos) {
    std::vector<Choice> choices;
    choices.reserve(infos.size());
    for (const Info& info : infos) choices.push_back({info.name, info.summary});
    return choices;
}

std::string cuts_help(bool with_bound_methods) {
    std::string help = "Families of cuts, separated by commas, or all or none (default: all)";
    for (const BoundMethodInfo& method : bound_methods()) {
        if (method.cuts.empty() || !with_bound_methods) continue;
        help += with_choices(fmt::format("\nFor {}:", method.name), choices_of(method.cuts));
    }
    // Formulations with the same families share a list.
    std::string names;
    const std::vector<FormulationInfo> all = formulations();
    const auto list = [&](std::size_t k) {
        return k < all.size() ? with_choices("", choices_of(all[k].cuts)) : "";
    };
    for (std::size_t k = 0; k < all.size(); ++k) {
        if (all[k].cuts.empty()) continue;
        names.append(names.empty() ? "" : ", ").append(all[k].name);
        if (list(k) != list(k + 1))
            help += fmt::format("\nFor {}:{}", std::exchange(names, ""), list(k));
    }
    return help;
}

void add_plan_options(CLI::App& command, PlanOptions& options) {
    const std::string group = "For spreadsheets and MS Project files";
    const auto declared_by = [&](auto* declare) {
        return [&, declare](const std::string& name, const std::string& placeholder,
                            const std::string& help, void (*set)(std::string_view, PlanOptions&)) {
            declare(command, name, placeholder, help, [set, &options](const std::string& text) {
                set(text, options);
            })->group(group);
        };
    };
    const auto once = declared_by(add_value);
    const auto add = declared_by(add_values);
    once("--start", "DATE", "The first day, as YYYY-MM-DD (default: the file's, or today)",
         set_start);
    add("--holiday", "DATE", "A day off for all, or DATE..DATE; may be repeated", add_holidays);
    add("--workdays", "DAYS", "The working week, such as mon-sat (default: the file's, or mon-fri)",
        add_workdays);
    add("--hours", "TIMES",
        "The working day, such as 7-12,13-18\n(default: the file's, or 8-12,13-17)", add_hours);
    add("--capacity", "NAME=N", "The capacity of a resource (default: the file's); may be repeated",
        add_capacity);
    command
        .add_flag("--raise-capacities", options.raise_capacities,
                  "Raise each capacity to the largest single demand")
        ->group(group);
    command.add_flag("--ignore-resources", options.ignore_resources, "Lift all capacities")
        ->group(group);
    add("--resources", "FILE",
        "A sheet of capacities, absences, holidays or assignments;\nmay be repeated",
        [](std::string_view path, PlanOptions& own) { own.tables.emplace_back(path); });
    add("--column", "HEADING=ROLE",
        "What a column holds, such as Effort=duration or Cost=ignore;\nmay be repeated",
        add_column);
    once("--date-order", "ORDER", "How to read 03/04/05: dmy, mdy or ymd", set_date_order);
    once("--duration-unit", "UNIT", "The unit of a bare duration, such as hours or weeks",
         set_duration_unit);
    once("--row-numbers", "WHAT", "What a number in a link counts: tasks, rows, sheet or from-zero",
         set_row_numbers);
    once("--sheet", "NAME", "The workbook's sheet that holds the tasks",
         [](std::string_view name, PlanOptions& own) { own.sheet = name; });
    once("--encoding", "NAME", "The code page of a file that is not Unicode, such as cp1250",
         [](std::string_view name, PlanOptions& own) { own.encoding = name; });
}

void add_reading(CLI::App& command, ReadOptions& options) {
    add_value(command, "--format", "NAME",
              with_choices("The format of the problem (default: from its content)",
                           format_choices(false)),
              [&](const std::string& name) { options.format = name; });
    std::vector<Choice> objectives{{"makespan", "The latest end of any activity"},
                                   {"delay", "The total project delay, then the makespan"}};
    for (const auto& [name, summary] : named_objectives()) objectives.push_back({name, summary});
    add_choice(command, "--objective", "What to minimise (default: as the file says)", objectives,
               [&](const std::string& name) {
                   if (name == "makespan" || name == "delay") {
                       options.objective =
                           name == "delay" ? Objective::total_delay : Objective::makespan;
                   } else {
                       options.objective_name = name;
                   }
               });
    add_plan_options(command, options.plan);
}

void add_problem(CLI::App& command, ProblemSource& source) {
    command.add_option("FILE", source.path, "The problem; - is standard input")
        ->required()
        ->type_name("");
    add_reading(command, source.options);
}

void add_limits(CLI::App& command, SolveOptions& options) {
    add_value(
        command, "--time-limit", "S",
        fmt::format("Wall-clock seconds, reading included (default: {:g})", options.time_limit),
        [&](const std::string& text) { options.time_limit = parse_seconds("--time-limit", text); });
    add_count(command, "--threads",
              options.threads == 1 ? "Threads for each file (default: 1)"
                                   : "Threads to use (default: the available cores)",
              options.threads, 1, most_threads);
    add_count(command, "--seed", "The random seed (default: 0)", options.seed, 0,
              std::numeric_limits<std::uint64_t>::max());
    add_count(command, "--work-limit",
              "Counted effort, in units of about a microsecond.\nWith one thread, equal seeds and "
              "limits give equal results",
              options.work_limit, 0, std::numeric_limits<std::int64_t>::max());
    command
        .add_flag("--repeatable", options.repeatable,
                  "Give equal results on several threads too; needs --work-limit")
        ->needs("--work-limit");
    add_values(command, "--set", "NAME=VALUE",
               "Change one of `tightspan parameters`; may be repeated",
               [&](const std::string& text) {
                   const auto [name, value] = parse_assignment("--set", text);
                   options.parameters[name] = value;
                   core::Parameters::with(options.parameters);  // It throws for a bad one.
               });
}

/// The options that `solve`, `bound` and `export` share.
void add_search(CLI::App& command, SolveArguments& arguments) {
    add_limits(command, arguments.options);
    command.add_flag("--json", arguments.json, "Print the result as one JSON object");
    command.add_flag("-q,--quiet", arguments.quiet, "Show no progress");
    add_value(command, "--start-from", "RESULT",
              "Start from this JSON result, or solution of a model",
              [&](const std::string& path) { arguments.start_from = path; });
    add_value(command, "--hint", "RESULT",
              "Start near this JSON result, which may be partial, stale or infeasible",
              [&](const std::string& path) { arguments.hint = path; });
    add_problem(command, arguments.problem);
    add_value(command, "--known-optimum", "RESULT",
              "For debugging: fail if a deduction excludes this optimal schedule",
              [&](const std::string& path) { arguments.known_optimum = path; });
}

/// The first of `methods` is the default.
void add_method(CLI::App& command, SolveArguments& arguments, report::Answer answer,
                const std::vector<Choice>& methods) {
    SolveOptions& options = arguments.options;
    options.method = methods.front().name;
    add_choice(command, "--method", fmt::format("How to search (default: {})", options.method),
               methods, [&](const std::string& name) { options.method = name; });
    add_outputs(command, arguments.outputs,
                fmt::format("Also write the result ({}); may be repeated",
                            report::result_suffixes(answer)));
}

void add_model(CLI::App& command, SolveOptions& options, bool with_bound_methods) {
    add_choice(
        command, "--formulation", "The MIP model (default: the first that can express the problem)",
        choices_of(formulations()), [&](const std::string& name) { options.formulation = name; });
    add_names(command, "--cuts", cuts_help(with_bound_methods), options.cuts);
    add_value(command, "--horizon", "H",
              "For MIP models and bounds: consider only the schedules of makespan at most H",
              [&](const std::string& text) {
                  options.horizon = static_cast<Time>(parse_count("--horizon", text, 0, max_time));
              });
    add_choice(command, "--presolve", "Whether to reduce the problem first (default: on)",
               {{"on", "Remove what cannot matter"}, {"off", "Keep the models as published"}},
               [&](const std::string& name) { options.presolve = name == "on"; });
}

CLI::App* add_solve(CLI::App& app, SolveArguments& arguments) {
    CLI::App& command = *app.add_subcommand("solve", "Find the best schedule, and a proven bound");
    add_method(command, arguments, report::Answer::schedule, choices_of(solve_methods()));
    add_search(command, arguments);
    command.add_flag("--what-if", arguments.what_if,
                     "Spend half of the time on what one more unit of each resource saves");
    add_model(command, arguments.options, false);
    return command.footer(solve_footer);
}

CLI::App* add_bound(CLI::App& app, SolveArguments& arguments) {
    CLI::App& command = *app.add_subcommand("bound", "Prove a lower bound by a chosen method");
    add_method(command, arguments, report::Answer::bound, choices_of(bound_methods()));
    add_search(command, arguments);
    add_model(command, arguments.options, true);
    return command.footer(bound_footer);
}

CLI::App* add_export(CLI::App& app, SolveArguments& arguments) {
    CLI::App& command =
        *app.add_subcommand("export", "Write a MIP model, with its cuts, for any solver");
    add_outputs(command, arguments.outputs, "Write the model here (.mps, .lp); may be repeated")
        ->required();
    add_model(command, arguments.options, false);
    add_search(command, arguments);
    return command.footer(export_footer);
}

CLI::App* add_check(CLI::App& app, CheckArguments& arguments) {
    CLI::App& command = *app.add_subcommand("check", "Verify a result and name each violation");
    command.add_flag("--json", arguments.json, "Print the verdict as one JSON object");
    add_problem(command, arguments.problem);
    command
        .add_option("RESULT", arguments.result,
                    "A JSON result, or a solution of an exported model; - is standard input")
        ->required()
        ->type_name("");
    return command.footer(check_footer);
}

void add_problem_outputs(CLI::App& command, ProblemOutputs& arguments) {
    CLI::Option* outputs = add_outputs(command, arguments.files,
                                       "Write here, in the format of the suffix; may be repeated");
    add_value(command, "--to", "NAME",
              with_choices("The format for standard output (default: json)", format_choices(true)),
              [&](const std::string& name) { arguments.to = name; })
        ->excludes(outputs);
}

CLI::App* add_convert(CLI::App& app, ConvertArguments& arguments) {
    CLI::App& command = *app.add_subcommand("convert", "Write the problem in another format");
    add_problem_outputs(command, arguments.outputs);
    add_problem(command, arguments.problem);
    return command.footer(convert_footer);
}

CLI::App* add_generate(CLI::App& app, GenerateArguments& arguments) {
    CLI::App& command = *app.add_subcommand("generate", "Write a seeded random problem");
    GenerateOptions& options = arguments.options;
    add_names(command, "--variant",
              with_choices("What the problem has, separated by commas (default: plain)",
                           choices_of(generated_variants())),
              options.variants);
    add_count(command, "--activities", fmt::format("Activities (default: {})", options.activities),
              options.activities, 1, GenerateOptions::most_activities);
    add_count(command, "--resources",
              fmt::format("Renewable resources (default: {})", options.resources),
              options.resources, 0, GenerateOptions::most_resources);
    add_count(command, "--workers",
              fmt::format("Workers; implies the variant skills (default: {})",
                          GenerateOptions::usual_workers),
              options.workers, 1, GenerateOptions::most_workers);
    add_count(command, "--skills",
              fmt::format("Skills; implies the variant skills (default: {})",
                          GenerateOptions::usual_skills),
              options.skills, 1, GenerateOptions::most_skills);
    add_value(command, "--density", "X",
              fmt::format("Precedences for each activity (default: {:g})", options.density),
              [&](const std::string& text) {
                  options.density = parse_real("--density", text, GenerateOptions::most_density);
              });
    add_value(
        command, "--tightness", "X",
        fmt::format("From 0, for capacities at the peak of the earliest schedule,\nto 1, where "
                    "they just suffice (default: {:g})",
                    options.tightness),
        [&](const std::string& text) { options.tightness = parse_real("--tightness", text, 1); });
    add_count(command, "--seed", "The random seed (default: 0)", options.seed, 0,
              std::numeric_limits<std::uint64_t>::max());
    add_problem_outputs(command, arguments.outputs);
    return command.footer(generate_footer);
}

CLI::App* add_batch(CLI::App& app, BatchArguments& arguments) {
    CLI::App& command = *app.add_subcommand("batch", "Solve many files, and resume if interrupted");
    batch::Request& request = arguments.request;
    batch::Settings& settings = request.settings;
    command.add_option("PATH", request.paths, "Files, and folders to search")
        ->required()
        ->type_name("");
    add_value(command, "-o,--output", "FILE", "The log: one line of JSON for each file",
              [&](const std::string& path) { request.log = path; })
        ->multi_option_policy(CLI::MultiOptionPolicy::Throw)
        ->required();
    add_count(command, "--jobs", "Files to solve at once (default: as many as fill the cores)",
              arguments.jobs, 1, most_jobs);
    add_value(command, "--shard", "I/N", "Take every N-th file; I counts from 0 or from 1",
              [&](const std::string& text) {
                  std::tie(request.shard.index, request.shard.count) =
                      parse_fraction("--shard", text, most_jobs);
              });
    add_value(command, "--cluster", "ADDRESS", "Solve on this Dask scheduler, or that of this file",
              [&](const std::string& text) { arguments.cluster = text; });
    add_value(command, "--best-known", "FILE",
              "Compare the summary with this CSV table of instance, lower and upper",
              [&](const std::string& path) { request.best_known = path; });
    command.add_flag("--retry-errors", request.retries_errors,
                     "Solve the files again whose last line is an error");
    command.add_flag("--json", arguments.json, "Print the summary as one JSON object");
    command.add_flag("-q,--quiet", arguments.quiet, "Show no progress");
    add_choice(command, "--command", "What to do with each file (default: solve)",
               {{"solve", "Find a schedule and a bound"}, {"bound", "Prove a bound alone"}},
               [&](const std::string& name) {
                   settings.answer =
                       name == "bound" ? report::Answer::bound : report::Answer::schedule;
               });
    add_value(command, "--method", "NAME", "One that `solve --help` or `bound --help` lists",
              [&](const std::string& name) { settings.search.method = name; });
    add_limits(command, settings.search);
    add_model(command, settings.search, true);
    add_reading(command, settings.reading);
    // A batch has no `--resources`, because a job holds a single file and the log would not notice
    // a change in a second one.
    command.remove_option(command.get_option("--resources"));
    command.parse_complete_callback([&] {
        if (settings.search.method.empty()) return;
        require_choice("--method", settings.search.method,
                       settings.answer == report::Answer::bound ? choices_of(bound_methods())
                                                                : choices_of(solve_methods()));
    });
    return command.footer(batch_footer);
}

CLI::App* add_parameters(CLI::App& app, bool& as_json) {
    CLI::App& command =
        *app.add_subcommand("parameters", "List the tuning parameters of the search");
    command.add_flag("--json", as_json, "Print the list as one JSON object");
    return command.footer(parameters_footer);
}

/// CLI11's error message, unless there is an unknown option. That is reported first, because its
/// value is left over too and would cause a misleading error.
std::string complaint(const CLI::App& command, const CLI::ParseError& error) {
    for (const std::string& word : command.remaining()) {
        if (!word.starts_with("--") || word == "--") continue;
        std::vector<std::string> known;
        for (const CLI::Option* option : command.get_options()) known.push_back(option->get_name());
        const std::string typed = word.substr(0, word.find('='));
        return fmt::format(
            "{} has no option {}{}", command.get_name(), typed,
            formats::suggestion(typed, std::vector<std::string_view>(known.begin(), known.end())));
    }
    return error.what();
}

std::string bad_call_message(const CLI::App& app, const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    if (!chosen.empty()) {
        return fmt::format("{}\nSee `tightspan {} --help`.", complaint(*chosen.front(), error),
                           chosen.front()->get_name());
    }
    std::string names;
    for (const CLI::App* command : app.get_subcommands({}))
        names.append(names.empty() ? "" : ", ").append(command->get_name());
    const std::vector<std::string> rest = app.remaining();
    return fmt::format("expected a command ({}), found {}\nSee `tightspan --help`.", names,
                       rest.empty() ? "none" : fmt::format("'{}'", rest.front()));
}

/// Runs the callback of the command, or prints the help or the version.
void parse(CLI::App& app, const std::vector<std::string>& arguments) {
    try {
        app.parse(std::vector(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::Success& request) {
        std::ostringstream help_or_version;
        app.exit(request, help_or_version);
        print(help_or_version.str());
    } catch (const CLI::ParseError& error) {
        throw InputError(bad_call_message(app, error));
    }
}

}  // namespace

BatchArguments parse_batch(const std::vector<std::string>& arguments) {
    CLI::App app("", "tightspan");
    BatchArguments batch;
    add_batch(app, batch);
    parse(app, arguments);
    return batch;
}

ExitCode run_command_line(const std::vector<std::string>& arguments, const Extensions& extensions,
                          Stopwatch& clock) {
    CLI::App app("Schedules projects under limited resources, and proves how good the schedule is.",
                 "tightspan");
    app.set_version_flag("--version", "tightspan " TIGHTSPAN_VERSION);
    app.require_subcommand(1);

    SolveArguments solve;
    SolveArguments bound;
    SolveArguments model;
    CheckArguments check;
    ConvertArguments convert;
    GenerateArguments generate;
    BatchArguments batch;
    bool lists_as_json = false;
    for (ProblemSource* const source :
         {&solve.problem, &bound.problem, &model.problem, &check.problem, &convert.problem})
        source->options.converter = clock.paused_in(extensions.converter);
    batch.request.settings.reading.converter = extensions.converter;

    ExitCode code = ExitCode::success;
    add_solve(app, solve)->callback([&] { code = solve_command(solve, clock); });
    add_bound(app, bound)->callback([&] { code = bound_command(bound, clock); });
    add_check(app, check)->callback([&] { code = check_command(check); });
    add_export(app, model)->callback([&] { code = export_command(model, clock); });
    add_convert(app, convert)->callback([&] { code = convert_command(convert); });
    add_generate(app, generate)->callback([&] { code = generate_command(generate); });
    add_batch(app, batch)->callback([&] { code = batch_command(batch, extensions.on_cluster); });
    add_parameters(app, lists_as_json)->callback([&] { code = parameters_command(lists_as_json); });
    app.footer(main_footer);
    parse(app, arguments);
    return code;
}

}  // namespace tightspan::cli
