// The public benchmark sets, which are not part of the project.
#pragma once

#include <cstdlib>
#include <filesystem>

namespace tightspan::testing {

/// It may not exist; a test that needs it then skips.
inline std::filesystem::path data_folder() {
    const char* const setting = std::getenv("TIGHTSPAN_DATA");
    return setting != nullptr ? setting : TIGHTSPAN_SOURCE_DIR "/../shared/data";
}

}  // namespace tightspan::testing
