#include "report/result_formats.hpp"

#include <fmt/core.h>

#include <array>

#include "formats/atomic_file.hpp"
#include "formats/mspdi/writer.hpp"
#include "formats/result_writer.hpp"
#include "formats/text.hpp"
#include "report/findings.hpp"
#include "report/pictures.hpp"
#include "report/readable.hpp"
#include "report/spreadsheets.hpp"
#include "report/text.hpp"
#include "tightspan/error.hpp"
#include "tightspan/io.hpp"

namespace tightspan::report {
namespace {

using Holds = ResultFormat::Holds;

std::string to_project_file(const Subject& subject) {
    if (!subject.result.objective) throw InputError("there are no dates to write");
    return formats::mspdi::with_new_dates(*subject.plan, *subject.levelling);
}

constexpr auto result_formats = std::to_array<ResultFormat>({
    {".json", as_json, Holds::any_answer},
    {".txt", as_text, Holds::any_answer},
    {".html", to_html},
    {".svg", to_svg},
    {".csv", to_csv},
    {".xlsx", to_xlsx},
    {".xml", to_project_file, Holds::project_file},
});

bool holds(const ResultFormat& format, Answer answer) {
    return answer == Answer::schedule || format.holds == Holds::any_answer;
}

}  // namespace

const ResultFormat& result_format(const std::filesystem::path& path, Answer answer) {
    const std::string suffix = formats::lower_case(path.extension().string());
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

void require_source_for(const std::filesystem::path& path, const Plan* plan) {
    if (result_format(path).holds != Holds::project_file ||
        (plan != nullptr && !plan->source.empty()))
        return;
    throw InputError(
        fmt::format("{}: .xml is a copy of an MS Project file with new dates, and the input is "
                    "none; use .xlsx or .html",
                    path.string()));
}

std::string as_json(const Subject& subject) {
    return subject.plan != nullptr ? tightspan::to_json(*subject.plan, *subject.levelling)
                                   : formats::result_json(subject.result, subject.savings);
}

std::string as_text(const Subject& subject) {
    if (subject.plan != nullptr) return to_readable(*subject.plan, *subject.levelling);
    return to_readable(subject.problem, subject.result, subject.answer) +
           paragraph("What if", savings(subject));
}

void write(const Subject& subject, const std::filesystem::path& path) {
    require_source_for(path, subject.plan);
    formats::write_atomically(path, result_format(path, subject.answer).render(subject));
}

}  // namespace tightspan::report

namespace tightspan {

void write(const Problem& problem, const Result& result, const std::filesystem::path& path) {
    report::write({problem, result}, path);
}

void write(const Plan& plan, const Levelling& levelling, const std::filesystem::path& path) {
    report::write(report::Subject::of(plan, levelling), path);
}

}  // namespace tightspan
