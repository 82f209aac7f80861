#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/search.hpp"
#include "formats/atomic_file.hpp"

namespace tightspan::cli {

ExitCode export_command(const SolveArguments& arguments, const Stopwatch& clock) {
    std::vector<ModelFormat> wanted;
    wanted.reserve(arguments.outputs.size());
    for (const std::string& output : arguments.outputs) wanted.push_back(model_format(output));
    require_files(arguments, report::Answer::bound);
    Problem problem = load(arguments.problem);
    ExportedModel model;
    const auto method = [&](const SolveOptions& options) {
        model = export_model(problem, wanted, options);
        return model.result;
    };
    const Result result =
        search([&] { return problem; }, arguments, report::Answer::bound, method, clock);
    Delivery delivery;
    for (std::size_t k = 0; k < model.texts.size(); ++k) {
        const std::string& path = arguments.outputs[k];
        delivery.attempt(path, [&] { formats::write_atomically(path, model.texts[k]); });
    }
    delivery.attempt_to_print([&] {
        return as_printed({problem, result, report::Answer::bound}, arguments);
    });
    const bool is_infeasible = result.status == Status::infeasible;
    if (model.texts.empty()) {
        print_error(is_infeasible
                        ? "no model was written, since there is no schedule for it to hold"
                        : "no model was written, since it was not complete");
    }
    return delivery.status(is_infeasible || model.texts.empty() ? ExitCode::no_schedule
                                                                : ExitCode::success);
}

}  // namespace tightspan::cli
