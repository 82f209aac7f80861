#include "cli/commands.hpp"

namespace tightspan::cli {

ExitCode generate_command(const GenerateArguments& arguments) {
    save(generate(arguments.options), arguments.outputs);
    return ExitCode::success;
}

}  // namespace tightspan::cli
