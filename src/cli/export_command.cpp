#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/search.hpp"
#include "formats/atomic_file.hpp"
#include "report/readable.hpp"
#include "report/text.hpp"

namespace tightspan::cli {

ExitCode export_command(const SolveArguments& arguments, const Stopwatch& clock) {
    require_one_standard_input({arguments.problem.path, arguments.start_from.value_or(""),
                                arguments.known_optimum.value_or("")});
    std::vector<ModelFormat> wanted;
    for (const std::string& output : arguments.outputs) {
        wanted.push_back(model_format(output));
        require_safe_output(output, arguments.problem);
    }
    Problem problem = load(arguments.problem);
    ExportedModel model;
    const auto method = [&](const SolveOptions& options) {
        model = export_model(problem, wanted, options);
        return model.result;
    };
    const Result result =
        search([&] { return problem; }, arguments, report::Answer::bound, method, clock);
    for (std::size_t k = 0; k < model.texts.size(); ++k)
        formats::write_atomically(arguments.outputs[k], model.texts[k]);
    print(arguments.json ? report::printable_json(to_json(result))
                         : report::to_readable(problem, result, report::Answer::bound));
    if (model.texts.empty())
        print_error("no model was written, since there is no schedule for it to hold");
    return result.status == Status::infeasible ? ExitCode::no_schedule : ExitCode::success;
}

}  // namespace tightspan::cli
