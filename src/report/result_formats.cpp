#include "report/result_formats.hpp"

#include <fmt/core.h>

#include <array>
#include <cctype>

#include "formats/atomic_file.hpp"
#include "report/csv.hpp"
#include "report/readable.hpp"
#include "tightspan/error.hpp"
#include "tightspan/io.hpp"

namespace tightspan::report {
namespace {

constexpr auto result_formats = std::to_array<ResultFormat>({
    {".json", [](const Problem&, const Result& result) { return to_json(result); }},
    {".csv", to_csv},
    {".txt", to_readable},
});

}  // namespace

const ResultFormat& result_format(const std::filesystem::path& path) {
    std::string suffix = path.extension().string();
    for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    for (const ResultFormat& format : result_formats) {
        if (format.suffix == suffix) return format;
    }
    throw InputError(fmt::format("{}: the suffix names no result format; use one of {}",
                                 path.string(), result_suffixes()));
}

std::string result_suffixes() {
    std::string list;
    for (const ResultFormat& format : result_formats)
        list.append(list.empty() ? "" : ", ").append(format.suffix);
    return list;
}

}  // namespace tightspan::report

namespace tightspan {

void write(const Problem& problem, const Result& result, const std::filesystem::path& path) {
    formats::write_atomically(path, report::result_format(path).render(problem, result));
}

}  // namespace tightspan
