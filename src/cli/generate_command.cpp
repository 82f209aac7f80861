#include "cli/commands.hpp"
#include "formats/atomic_file.hpp"

namespace tightspan::cli {

ExitCode generate_command(const GenerateArguments& arguments) {
    for (const std::string& file : arguments.outputs.files) formats::require_writable(file);
    return deliver(generate(arguments.options), arguments.outputs);
}

}  // namespace tightspan::cli
