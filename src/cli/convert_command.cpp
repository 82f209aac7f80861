#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "report/text.hpp"

namespace tightspan::cli {

ExitCode convert_command(const ConvertArguments& arguments) {
    for (const std::string& output : arguments.outputs)
        require_safe_output(output, arguments.problem);
    const Problem problem = load(arguments.problem);
    for (const std::string& output : arguments.outputs) write(problem, output);
    if (arguments.outputs.empty()) {
        const std::string text = to_text(problem, arguments.to);
        print(arguments.to == "json" ? report::printable_json(text) : text);
    }
    return ExitCode::success;
}

}  // namespace tightspan::cli
