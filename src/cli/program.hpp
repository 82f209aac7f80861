// The whole program, for `main` and for the command that the Python package installs.
#pragma once

#include <string>
#include <vector>

#include "cli/commands.hpp"

namespace tightspan::cli {

/// Turns whatever a command throws into a message, and gives the exit status. The arguments come
/// without the program's name.
int run_program(const std::vector<std::string>& arguments, const Extensions& extensions = {});

}  // namespace tightspan::cli
