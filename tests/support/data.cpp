#include "support/data.hpp"

#include <cstdlib>

namespace tightspan::testing {

std::filesystem::path project_folder() {
    return TIGHTSPAN_SOURCE_DIR;
}

std::filesystem::path data_folder() {
    const char* const setting = std::getenv("TIGHTSPAN_DATA");
    return setting != nullptr ? setting : project_folder() / "../shared/data";
}

}  // namespace tightspan::testing
