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
    {".json", [](const Problem&, const Result& result, Answer) { return to_json(result); }},
    {".csv",
     [](const Problem& problem, const Result& result, Answer) { return to_csv(problem, result); },
     false},
    {".txt", to_readable},
});

bool holds(const ResultFormat& format, Answer answer) {
    return answer == Answer::schedule || format.holds_bound;
}

}  // namespace

const ResultFormat& result_format(const std::filesystem::path& path, Answer answer) {
    std::string suffix = path.extension().string();
    for (char& c : suffix) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    for (const ResultFormat& format : result_formats) {
        if (format.suffix != suffix) continue;
        if (holds(format, answer)) return format;
        throw InputError(fmt::format("{}: this format holds a schedule but no bound; use one of {}",
                                     path.string(), result_suffixes(answer)));
    }
    throw InputError(fmt::format("{}: the suffix names no result format; use one of {}",
                                 path.string(), result_suffixes(answer)));
}

std::string result_suffixes(Answer answer) {
    std::string list;
    for (const ResultFormat& format : result_formats) {
        if (holds(format, answer)) list.append(list.empty() ? "" : ", ").append(format.suffix);
    }
    return list;
}

}  // namespace tightspan::report

namespace tightspan {

void write(const Problem& problem, const Result& result, const std::filesystem::path& path) {
    const report::ResultFormat& format = report::result_format(path);
    formats::write_atomically(path, format.render(problem, result, report::Answer::schedule));
}

}  // namespace tightspan
