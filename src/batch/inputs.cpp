#include "batch/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "formats/foreign.hpp"
#include "formats/gzip.hpp"
#include "tightspan/error.hpp"

namespace tightspan::batch {
namespace {

namespace fs = std::filesystem;

std::set<std::string> known_suffixes() {
    std::set<std::string> suffixes(formats::foreign_suffixes.begin(),
                                   formats::foreign_suffixes.end());
    for (const FormatInfo& format : problem_formats())
        suffixes.insert(format.suffixes.begin(), format.suffixes.end());
    return suffixes;
}

void add_folder(const fs::path& folder, Inputs& inputs) {
    const std::set<std::string> suffixes = known_suffixes();
    for (fs::recursive_directory_iterator each(folder), end; each != end; ++each) {
        const fs::path& path = each->path();
        // Skip hidden names and Excel's lock files, which begin with `~$`.
        if (const std::string name = path.filename().string();
            name.starts_with('.') || name.starts_with("~$")) {
            each.disable_recursion_pending();
        } else if (each->is_directory() && !each->is_symlink()) {
            continue;
        } else {
            const bool is_known =
                each->is_regular_file() && suffixes.contains(formats::content_suffix(path));
            (is_known ? inputs.files : inputs.skipped).push_back(path.lexically_normal().string());
        }
    }
}

/// Sorts the files, and drops those whose real path has been seen.
void keep_new(std::vector<std::string>& files, std::set<fs::path>& seen) {
    std::ranges::sort(files);
    std::erase_if(files, [&](const std::string& file) {
        return !seen.insert(fs::weakly_canonical(fs::absolute(file))).second;
    });
}

Inputs all_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& own) {
    Inputs inputs;
    for (const std::string& path : paths) {
        if (fs::is_directory(path)) {
            add_folder(path, inputs);
        } else if (fs::is_regular_file(path)) {
            inputs.files.push_back(fs::path(path).lexically_normal().string());
        } else {
            throw InputError(fmt::format("{}: there is no such file or folder", path));
        }
    }
    std::set<fs::path> seen;
    for (const std::string& file : own) seen.insert(fs::weakly_canonical(fs::absolute(file)));
    keep_new(inputs.files, seen);
    keep_new(inputs.skipped, seen);
    return inputs;
}

}  // namespace

Inputs find_inputs(const std::vector<std::string>& paths, const std::vector<std::string>& own,
                   Shard shard) {
    Inputs inputs;
    try {
        inputs = all_inputs(paths, own);
    } catch (const fs::filesystem_error& error) {
        throw InputError(fmt::format("cannot list the files: {}", error.what()));
    }
    if (inputs.files.empty()) {
        throw InputError(
            "there are no files to solve; in a folder, only those count that have the suffix of a "
            "format");
    }
    int position = 0;
    std::erase_if(inputs.files, [&](const std::string& /*file*/) {
        return ++position % shard.count != shard.index % shard.count;
    });
    return inputs;
}

}  // namespace tightspan::batch
