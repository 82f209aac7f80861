// Reading, writing, generating and checking.
#include "bindings.hpp"
#include "cli/plan_options.hpp"
#include "formats/source.hpp"
#include "report/verdict.hpp"
#include "runner/result_check.hpp"
#include "tightspan/generate.hpp"

namespace tightspan::python {
namespace {

using std::filesystem::path;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// Parses JSON that the package generated from a Python `Problem`. The user never saw that text, so
/// its name and line number are removed from error messages.
Loaded parse_problem(const std::string& json) {
    try {
        return Loaded(parse(json, "problem", {.format = "json"}));
    } catch (const InputError& error) {
        const std::string message = error.what();
        throw InputError(message.substr(message.find(": ") + 2));
    }
}

std::pair<std::string, std::string> verdict_and_caveat(const Loaded& own, std::string_view result,
                                                       const path& origin) {
    const auto [verdict, caveat] = runner::check_result(own, own.flattened(), result, origin);
    return {report::to_json(verdict), caveat};
}

void bind_read_options(nb::module_& module) {
    nb::class_<ReadOptions> options(module, "ReadOptions");
    options.def(nb::init<>()).def_rw("format", &ReadOptions::format);
    options.def_rw("objective_name", &ReadOptions::objective_name);
    options.def("set_delay", [](ReadOptions& own, bool is_delay) {
        own.objective = is_delay ? Objective::total_delay : Objective::makespan;
    });
    options.def("set_limits", [](ReadOptions& own, bool raises, bool ignores) {
        own.plan.raise_capacities = raises;
        own.plan.ignore_resources = ignores;
    });
    options.def("set_encoding",
                [](ReadOptions& own, const std::string& name) { own.plan.encoding = name; });
    options.def("set_sheet",
                [](ReadOptions& own, const std::string& name) { own.plan.sheet = name; });
    options.def("add_table",
                [](ReadOptions& own, const path& file) { own.plan.tables.push_back(file); });
    // These take the same text as the matching command-line options, and give the same messages.
    const auto add = [&](const char* name, void (*set)(std::string_view, PlanOptions&)) {
        options.def(name,
                    [set](ReadOptions& own, const std::string& text) { set(text, own.plan); });
    };
    add("set_start", cli::set_start);
    add("add_holidays", cli::add_holidays);
    add("set_workdays", cli::add_workdays);
    add("set_hours", cli::add_hours);
    add("add_capacity", cli::add_capacity);
    add("add_column", cli::add_column);
    add("set_date_order", cli::set_date_order);
    add("set_duration_unit", cli::set_duration_unit);
    add("set_row_numbers", cli::set_row_numbers);
}

void bind_loaded(nb::module_& module) {
    nb::class_<Loaded>(module, "Loaded")
        .def_prop_ro("is_plan", [](const Loaded& own) { return own.plan() != nullptr; })
        .def(
            "to_json", [](const Loaded& own) { return to_text(own.problem()); }, WithoutGil())
        .def(
            "write", [](const Loaded& own, const path& file) { write(own.problem(), file); },
            WithoutGil())
        .def("flatten", [](const Loaded& own) {
            std::vector<std::string> notes;
            const Loaded flat = own.flattened(&notes);
            nb::list sentences;
            for (const std::string& note : notes) sentences.append(to_str(note));
            return std::pair(flat, sentences);
        });
}

std::vector<Conversion::Remark> remarks_in(nb::handle list) {
    std::vector<Conversion::Remark> remarks;
    for (const nb::handle remark : list) {
        remarks.push_back(
            {nb::cast<std::string>(remark[0]), nb::cast<std::vector<std::string>>(remark[1])});
    }
    return remarks;
}

}  // namespace

Conversion convert_with_mpxj(std::string_view bytes) {
    const nb::gil_scoped_acquire gil;
    try {
        const nb::object answer =
            nb::module_::import_("tightspan._mpxj").attr("convert")(to_bytes(bytes));
        Conversion conversion{.xml = from_bytes(nb::cast<nb::bytes>(answer[0])),
                              .notes = remarks_in(answer[1]),
                              .warnings = remarks_in(answer[3])};
        for (const nb::handle task : answer[2]) {
            conversion.tasks.push_back({nb::cast<std::string>(task[0]),
                                        nb::cast<std::string>(task[1]), nb::cast<bool>(task[2])});
        }
        return conversion;
    } catch (const nb::python_error& error) {
        if (!error.matches(nb::module_::import_("tightspan.errors").attr("InputError"))) throw;
        throw InputError(nb::str(error.value()).c_str());
    }
}

void bind_files(nb::module_& module) {
    bind_read_options(module);
    bind_loaded(module);
    module.def("parse_problem", parse_problem, WithoutGil());
    module.def(
        "read",
        [](const path& file, ReadOptions options) {
            options.converter = convert_with_mpxj;
            return Loaded(read_input(file, options));
        },
        WithoutGil());
    module.def(
        "generate",
        [](const std::vector<std::string>& variants, int activities, int resources, double density,
           double tightness, std::uint64_t seed, int workers, int skills) {
            return Loaded(generate(
                {variants, activities, resources, density, tightness, seed, workers, skills}));
        },
        WithoutGil());
    module.def(
        "read_result",
        [](const path& file, const Loaded& own) {
            return to_json(read_result(file, own.problem()));
        },
        WithoutGil());
    module.def(
        "check",
        [](const Loaded& own, const std::string& result) {
            return report::to_json(check(own.problem(), parse_result(result, "the result")));
        },
        WithoutGil());
    module.def(
        "check_json",
        [](const Loaded& own, const std::string& result) {
            return verdict_and_caveat(own, result, "the result");
        },
        WithoutGil());
    module.def(
        "check_file",
        [](const Loaded& own, const path& file) {
            return verdict_and_caveat(own, formats::read_bytes(file), file);
        },
        WithoutGil());
}

}  // namespace tightspan::python
