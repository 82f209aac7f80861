#include <gtest/gtest.h>

#include <filesystem>
#include <vector>

#include "formats/source.hpp"
#include "fuzz/targets.hpp"
#include "support/data.hpp"

namespace tightspan::fuzz {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> inputs_of(const Target& target, std::string_view kind) {
    const fs::path folder = testing::project_folder() / "tests/fuzz" / kind / target.name;
    if (!fs::exists(folder)) return {};
    return {fs::directory_iterator(folder), fs::directory_iterator()};
}

// A seed that is refused would leave the fuzzer at the parser's door.
TEST(FuzzTargets, EachAcceptsItsSeeds) {
    for (const Target& target : targets()) {
        const std::vector<fs::path> seeds = inputs_of(target, "seeds");
        EXPECT_FALSE(seeds.empty()) << target.name;
        for (const fs::path& seed : seeds)
            EXPECT_NO_THROW(target.read(formats::read_bytes(seed))) << seed;
    }
}

TEST(FuzzTargets, PastFindingsAreReadOrRefused) {
    for (const Target& target : targets()) {
        for (const fs::path& finding : inputs_of(target, "findings"))
            EXPECT_NO_THROW(std::ignore = target.accepts(formats::read_bytes(finding))) << finding;
    }
}

}  // namespace
}  // namespace tightspan::fuzz
