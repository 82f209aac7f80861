// `solve`, `bound` and `export`, and the reports on what they find.
#include "bindings.hpp"
#include "cli/outputs.hpp"
#include "formats/atomic_file.hpp"
#include "report/result_formats.hpp"
#include "supervisor.hpp"

namespace tightspan::python {
namespace {

using report::Answer;
using std::filesystem::path;

using Command = runner::Request::Command;

struct Outcome : runner::Outcome {
    bool was_interrupted = false;
};

Outcome run_solve(const Loaded& source, const SolveOptions& options, nb::object on_progress,
                  bool what_if) {
    Supervisor supervisor(std::move(on_progress));
    return {supervisor.run(source, {Command::solve, options, what_if}),
            supervisor.was_interrupted()};
}

Outcome run_bound(const Loaded& source, const SolveOptions& options, nb::object on_progress) {
    Supervisor supervisor(std::move(on_progress));
    return {supervisor.run(source, {Command::bound, options}), supervisor.was_interrupted()};
}

Outcome run_export(const Loaded& source, const SolveOptions& options, nb::object on_progress,
                   const path& file) {
    const ModelFormat format = cli::model_format(file);
    formats::require_writable(file);
    Supervisor supervisor(std::move(on_progress));
    runner::Outcome outcome =
        supervisor.run(source, {Command::export_model, options, false, {format}});
    if (!outcome.model_texts().empty()) {
        const nb::gil_scoped_release released;
        formats::write_atomically(file, outcome.model_texts().front());
    }
    return {std::move(outcome), supervisor.was_interrupted()};
}

nb::list list_parameters() {
    nb::list all;
    for (const auto& [name, summary, default_value, least, most, is_whole] : parameters())
        all.append(nb::make_tuple(name, summary, default_value, least, most, is_whole));
    return all;
}

void bind_options(nb::module_& module) {
    nb::class_<SolveOptions>(module, "SolveOptions")
        .def(nb::init<>())
        .def_rw("method", &SolveOptions::method)
        .def_rw("time_limit", &SolveOptions::time_limit)
        .def_rw("threads", &SolveOptions::threads)
        .def_rw("seed", &SolveOptions::seed)
        .def_rw("work_limit", &SolveOptions::work_limit)
        .def_rw("repeatable", &SolveOptions::repeatable)
        .def_rw("presolve", &SolveOptions::presolve)
        .def_rw("formulation", &SolveOptions::formulation)
        .def_rw("cuts", &SolveOptions::cuts)
        .def_rw("horizon", &SolveOptions::horizon)
        .def_rw("proven_bound", &SolveOptions::proven_bound)
        .def_rw("parameters", &SolveOptions::parameters)
        .def("hint", [](SolveOptions& own,
                        const std::string& result) { own.hint = parse_hint(result, "hint"); })
        .def("hint_from", [](SolveOptions& own,
                             const std::filesystem::path& file) { own.hint = read_hint(file); })
        .def("start_from", [](SolveOptions& own, const std::string& result) {
            own.start_from = parse_result(result, "start_from").schedule;
        });
}

void bind_outcome(nb::module_& module) {
    nb::class_<Outcome>(module, "Outcome")
        .def("__init__",
             [](Outcome* own, const Loaded& source, const std::string& result, bool is_bound) {
                 new (own) Outcome{{source, is_bound ? Answer::bound : Answer::schedule,
                                    parse_result(result, "the result")}};
             })
        .def_prop_ro("source", [](const Outcome& own) { return own.source(); })
        .def_ro("was_interrupted", &Outcome::was_interrupted)
        .def_prop_ro("is_bound", [](const Outcome& own) { return own.answer() == Answer::bound; })
        .def("render",
             [](const Outcome& own, const std::string& suffix) {
                 const report::ResultFormat& format =
                     report::result_format("result" + suffix, own.answer());
                 return to_str(format.render(own.subject()));
             })
        .def(
            "write",
            [](const Outcome& own, const path& file) { report::write(own.subject(), file); },
            nb::call_guard<nb::gil_scoped_release>());
}

}  // namespace

void bind_search(nb::module_& module) {
    using namespace nb::literals;
    bind_options(module);
    bind_outcome(module);
    module.def("parameters", list_parameters);
    module.def("solve", run_solve, "source"_a, "options"_a, "on_progress"_a.none(), "what_if"_a);
    module.def("bound", run_bound, "source"_a, "options"_a, "on_progress"_a.none());
    module.def("export", run_export, "source"_a, "options"_a, "on_progress"_a.none(), "file"_a);
}

}  // namespace tightspan::python
