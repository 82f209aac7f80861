#include <filesystem>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/search.hpp"
#include "formats/atomic_file.hpp"
#include "formats/text.hpp"
#include "report/readable.hpp"
#include "report/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cli {
namespace {

ModelFormat format_of(const std::string& path) {
    const std::string suffix =
        formats::lower_case(std::filesystem::path(path).extension().string());
    if (suffix == ".mps") return ModelFormat::mps;
    if (suffix == ".lp") return ModelFormat::lp;
    throw InputError(path + ": expected the suffix .mps or .lp for a model");
}

}  // namespace

ExitCode export_command(const SolveArguments& arguments, Clock::time_point process_start) {
    require_one_standard_input({arguments.problem.path, arguments.start_from.value_or(""),
                                arguments.known_optimum.value_or("")});
    std::vector<ModelFormat> wanted;
    for (const std::string& output : arguments.outputs) {
        wanted.push_back(format_of(output));
        require_safe_output(output, arguments.problem);
    }
    Problem problem = load(arguments.problem);
    ExportedModel model;
    const auto method = [&](const SolveOptions& options) {
        model = export_model(problem, wanted, options);
        return model.result;
    };
    const Result result =
        search([&] { return problem; }, arguments, report::Answer::bound, method, process_start);
    for (std::size_t k = 0; k < model.texts.size(); ++k)
        formats::write_atomically(arguments.outputs[k], model.texts[k]);
    print(arguments.json ? report::printable_json(to_json(result))
                         : report::to_readable(problem, result, report::Answer::bound));
    if (model.texts.empty())
        print_error("no model was written, since there is no schedule for it to hold");
    return result.status == Status::infeasible ? ExitCode::no_schedule : ExitCode::success;
}

}  // namespace tightspan::cli
