// `solve`, `bound` and `export`, and the reports on what they find.
#include "bindings.hpp"
#include "cli/outputs.hpp"
#include "formats/atomic_file.hpp"
#include "report/result_formats.hpp"
#include "solver/what_if.hpp"
#include "supervisor.hpp"

namespace tightspan::python {
namespace {

using report::Answer;
using std::filesystem::path;

struct Outcome {
    Loaded source;
    Answer answer = Answer::schedule;
    /// One or the other, as the source is a problem or a plan.
    solver::Study study{};
    Levelling levelling{};
    bool was_interrupted = false;

    [[nodiscard]] report::Subject subject() const {
        if (source.plan() != nullptr) return report::Subject::of(*source.plan(), levelling);
        return {source.problem(), study.result, answer, study.progress, study.savings};
    }
};

Outcome run_solve(const Loaded& source, const SolveOptions& given, nb::object on_progress,
                  bool what_if) {
    Outcome outcome{source};
    const auto search = [&](const SolveOptions& options) {
        if (source.plan() != nullptr) {
            outcome.levelling = level(*source.plan(), {options, what_if});
        } else {
            outcome.study = solver::study(source.problem(), options, what_if);
        }
    };
    outcome.was_interrupted = Supervisor(std::move(on_progress)).run(given, search);
    return outcome;
}

Outcome run_bound(const Loaded& source, const SolveOptions& given, nb::object on_progress) {
    Outcome outcome{source, Answer::bound};
    const auto search = [&](const SolveOptions& options) {
        outcome.study.result = bound(source.problem(), options);
    };
    outcome.was_interrupted = Supervisor(std::move(on_progress)).run(given, search);
    return outcome;
}

Outcome run_export(const Loaded& source, const SolveOptions& given, nb::object on_progress,
                   const path& file) {
    const ModelFormat format = cli::model_format(file);
    formats::require_writable(file);
    Outcome outcome{source, Answer::bound};
    const auto search = [&](const SolveOptions& options) {
        const ExportedModel model = export_model(source.problem(), {format}, options);
        if (!model.texts.empty()) formats::write_atomically(file, model.texts.front());
        outcome.study.result = model.result;
    };
    outcome.was_interrupted = Supervisor(std::move(on_progress)).run(given, search);
    return outcome;
}

void bind_options(nb::module_& module) {
    nb::class_<SolveOptions>(module, "SolveOptions")
        .def(nb::init<>())
        .def_rw("method", &SolveOptions::method)
        .def_rw("time_limit", &SolveOptions::time_limit)
        .def_rw("threads", &SolveOptions::threads)
        .def_rw("seed", &SolveOptions::seed)
        .def_rw("work_limit", &SolveOptions::work_limit)
        .def_rw("presolve", &SolveOptions::presolve)
        .def_rw("formulation", &SolveOptions::formulation)
        .def_rw("cuts", &SolveOptions::cuts)
        .def_rw("horizon", &SolveOptions::horizon)
        .def_rw("proven_bound", &SolveOptions::proven_bound)
        .def("start_from", [](SolveOptions& own, const std::string& result) {
            own.start_from = parse_result(result, "start_from").schedule;
        });
}

void bind_outcome(nb::module_& module) {
    nb::class_<Outcome>(module, "Outcome")
        .def("__init__",
             [](Outcome* own, const Loaded& source, const std::string& result, bool is_bound) {
                 new (own) Outcome{source,
                                   is_bound ? Answer::bound : Answer::schedule,
                                   {parse_result(result, "the result")}};
             })
        .def_ro("source", &Outcome::source)
        .def_ro("was_interrupted", &Outcome::was_interrupted)
        .def_prop_ro("is_bound", [](const Outcome& own) { return own.answer == Answer::bound; })
        .def("render",
             [](const Outcome& own, const std::string& suffix) {
                 const report::ResultFormat& format =
                     report::result_format("result" + suffix, own.answer);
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
    module.def("solve", run_solve, "source"_a, "options"_a, "on_progress"_a.none(), "what_if"_a);
    module.def("bound", run_bound, "source"_a, "options"_a, "on_progress"_a.none());
    module.def("export", run_export, "source"_a, "options"_a, "on_progress"_a.none(), "file"_a);
}

}  // namespace tightspan::python
