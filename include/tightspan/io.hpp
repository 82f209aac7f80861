// Reads and writes problems and results.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan {

struct FormatInfo {
    std::string name;
    std::string summary;
    /// In lower case, with the dot.
    std::vector<std::string> suffixes;
    bool writable = false;
};

std::vector<FormatInfo> problem_formats();

struct ReadOptions {
    /// One of `problem_formats()`. When empty, the format is recognised from the content.
    std::string format{};
};

/// Reads and validates a problem; the path `-` is standard input. Throws `InputError`.
Problem read(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for a file's bytes. `origin` names them in messages and anchors relative paths.
Problem parse(std::string_view bytes, const std::filesystem::path& origin,
              const ReadOptions& options = {});

/// The problem as text. Throws `InputError` if the format cannot express all of it.
std::string to_text(const Problem& problem, std::string_view format = "json");

/// Writes atomically, in the format of the path's suffix. Throws `InputError` or `OutputError`.
void write(const Problem& problem, const std::filesystem::path& path);

/// Reads a JSON result, ours or anyone's; the path `-` is standard input. Throws `InputError`.
Result read_result(const std::filesystem::path& path);

/// Reads such a result, or the solution file that a solver wrote for a model of `export_model`.
Result read_result(const std::filesystem::path& path, const Problem& problem);

/// The result as one JSON object, followed by a line end.
std::string to_json(const Result& result);

/// Writes atomically, in the format of the path's suffix. Throws `InputError` or `OutputError`.
void write(const Problem& problem, const Result& result, const std::filesystem::path& path);

}  // namespace tightspan
