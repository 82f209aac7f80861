// Where the tests find files.
#pragma once

#include <filesystem>

namespace tightspan::testing {

std::filesystem::path project_folder();

/// The public benchmark sets, which are not part of the project. The folder may not exist; a test
/// that needs it then skips.
std::filesystem::path data_folder();

}  // namespace tightspan::testing
