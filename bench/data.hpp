// Finds the public benchmark files.
#pragma once

#include <benchmark/benchmark.h>

#include <cstdlib>
#include <filesystem>
#include <optional>

#include "tightspan/io.hpp"

namespace tightspan::bench {

/// Reads a file below `TIGHTSPAN_DATA`, or marks the benchmark as skipped.
inline std::optional<Problem> load(benchmark::State& state, const char* name) {
    const char* const folder = std::getenv("TIGHTSPAN_DATA");
    if (folder != nullptr) {
        const std::filesystem::path path = std::filesystem::path(folder) / name;
        if (std::filesystem::exists(path)) return read(path);
    }
    state.SkipWithError("skipped: set TIGHTSPAN_DATA to the folder of the public benchmark sets");
    return std::nullopt;
}

}  // namespace tightspan::bench
