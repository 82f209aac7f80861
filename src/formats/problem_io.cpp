// The table of problem formats, and the choice among them.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "formats/atomic_file.hpp"
#include "formats/foreign.hpp"
#include "formats/format.hpp"
#include "formats/gzip.hpp"
#include "formats/json_limits.hpp"
#include "formats/named_objectives.hpp"
#include "formats/spelling.hpp"
#include "formats/text.hpp"
#include "formats/xer/bytes.hpp"
#include "plan/settings.hpp"
#include "plan/validate.hpp"
#include "tightspan/error.hpp"
#include "tightspan/io.hpp"

namespace tightspan {
namespace {

using formats::Format;
using formats::Match;
using formats::Source;

/// This suffix says nothing about the format.
constexpr std::string_view any_text = ".txt";
/// All kinds of data have these suffixes, so they do not show that a file was meant as a problem.
constexpr auto common_suffixes =
    std::to_array<std::string_view>({".json", ".xml", ".csv", ".tsv", ".dzn"});

const std::vector<Format>& table() {
    static const std::vector<Format> all{
        formats::json_format(),      formats::psplib_format(),
        formats::patterson_format(), formats::progen_max_format(),
        formats::mista_format(),     formats::mplib_format(),
        formats::flexible_format(),  formats::storage_format(),
        formats::job_shop_format(),  formats::flexible_job_shop_format(),
        formats::flow_shop_format(), formats::minizinc_format(),
        formats::mspsp_format(),     formats::mslib_format(),
        formats::xer_format(),       formats::gan_format(),
        formats::mspdi_format(),     formats::sheet_format(),
    };
    return all;
}

bool has_suffix(const Format& format, std::string_view suffix) {
    return std::ranges::count(format.suffixes, formats::lower_case(suffix)) > 0;
}

std::string list_formats(bool writable_only) {
    std::string list;
    for (const Format& format : table()) {
        if (writable_only && format.write == nullptr) continue;
        std::string suffixes;
        for (const std::string& suffix : format.suffixes) suffixes += " " + suffix;
        list += fmt::format("{}{} ({})", list.empty() ? "" : ", ", format.name, suffixes.substr(1));
    }
    return list;
}

/// A suffix without its dot serves as a name too, for the first format that has it.
const Format& format_named(std::string_view name) {
    const std::string suffix = fmt::format(".{}", formats::lower_case(name));
    const auto is_wanted = [&](const Format& format) {
        return format.name == suffix.substr(1) ||
               (suffix != any_text && has_suffix(format, suffix));
    };
    if (const auto format = std::ranges::find_if(table(), is_wanted); format != table().end())
        return *format;
    throw InputError(
        fmt::format("unknown format \"{}\"; the formats are {}", name, list_formats(false)));
}

/// The options, with each name in `capacities` replaced by the exact name of the resource that it
/// matches.
PlanOptions with_exact_names(PlanOptions options, const Plan& plan) {
    std::vector<std::string_view> names;
    names.reserve(plan.resources.size());
    for (const PlanResource& resource : plan.resources) names.push_back(resource.name);
    for (const auto& [typed, capacity] : std::exchange(options.capacities, {})) {
        auto name = std::ranges::find(names, typed);
        if (name == names.end())
            name = std::ranges::find(names, formats::folded(typed), formats::folded);
        if (name == names.end()) {
            throw InputError(fmt::format("--capacity: there is no resource {}{}",
                                         formats::excerpt(typed),
                                         formats::suggestion(typed, names)));
        }
        options.capacities[std::string(*name)] = capacity;
    }
    return options;
}

Input read_as(const Format& format, const Source& source, const PlanOptions& options) {
    if (format.read_plan == nullptr && options != PlanOptions{}) {
        source.fail(
            fmt::format("the options on dates, capacities and columns are for spreadsheets "
                        "and MS Project files, and this is in the {} format",
                        format.name));
    }
    Input input = format.read_plan == nullptr ? Input(format.read(source))
                                              : Input(format.read_plan(source, options));
    try {
        if (Plan* const own = std::get_if<Plan>(&input)) {
            plan::validate(*own);
            plan::apply_capacity_options(with_exact_names(options, *own), *own);
        } else {
            validate(std::get<Problem>(input));
        }
    } catch (const InputError& error) {
        source.fail(error.what());
    }
    return input;
}

/// A format that a text may be in.
struct Candidate {
    const Format* format = nullptr;
    Match match = Match::none;
    bool is_named = false;

    [[nodiscard]] std::pair<Match, bool> rank() const { return {match, is_named}; }
};

/// The formats that the content or the suffix allows, the best first.
std::vector<Candidate> candidates_for(const Source& source) {
    const std::string suffix = formats::content_suffix(source.origin());
    std::vector<Candidate> candidates;
    Match best = Match::none;
    for (const Format& format : table()) {
        const bool is_named = suffix != any_text && has_suffix(format, suffix);
        // Searching for spreadsheet headings is slow, so it is skipped once another format matches
        // for certain.
        if (format.read_plan != nullptr && best >= Match::certain && !is_named) continue;
        if (format.read_plan == nullptr && source.is_archive()) continue;
        const Match match = format.recognise(source);
        best = std::max(best, match);
        if (match != Match::none || is_named) candidates.push_back({&format, match, is_named});
    }
    std::ranges::stable_sort(candidates, std::ranges::greater{}, &Candidate::rank);
    return candidates;
}

[[noreturn]] void refuse_unknown(const std::filesystem::path& origin, std::string_view advice) {
    throw InputError(fmt::format("{}: the file is in no known format. {}. The formats are {}",
                                 formats::display_name(origin), advice, list_formats(false)));
}

/// What to do about a text that no format claims, given the error of the best candidate.
std::string advice_on(const Source& source, const std::vector<Candidate>& candidates,
                      std::string_view error) {
    std::string general =
        "If it is meant to be in one, name that with --format to see what is wrong";
    const char first = source.head().front();
    if (first == '{' || first == '[')
        return general + R"(; a problem in JSON is an object with a list of "activities")";
    if (first == '<') return general + "; MS Project XML has the root Project";
    if (candidates.empty() || !has_suffix(*candidates.front().format, ".csv")) return general;
    if (candidates.front().match == Match::none)
        return general + "; a spreadsheet needs a row of headings, such as Task and Duration";
    // A table with words may well be a plan whose headings we do not know.
    const std::string name = formats::display_name(source.origin()) + ": ";
    if (error.starts_with(name)) error.remove_prefix(name.size());
    return fmt::format("{}. If it is a spreadsheet: {}", general, error);
}

/// Whether the text was clearly meant to be in the format, so that the reader's error applies.
bool is_meant(const Candidate& candidate, const Source& source, const PlanOptions& options) {
    if (candidate.match >= Match::likely) return true;
    if (!candidate.is_named) return false;
    return !options.columns.empty() ||
           std::ranges::count(common_suffixes, formats::content_suffix(source.origin())) == 0;
}

void require_one_reading(const std::vector<Candidate>& candidates, const Source& source) {
    if (candidates.size() < 2 || candidates[0].match != Match::whole ||
        candidates[0].rank() != candidates[1].rank())
        return;
    source.fail(fmt::format("the file fits both the {} and the {} format; choose one with --format",
                            candidates[0].format->name, candidates[1].format->name));
}

/// Tries the formats that are no better guesses than the first: those that share its suffix, and
/// all that are possible if it is merely possible itself.
std::optional<Input> read_as_runner_up(const std::vector<Candidate>& candidates,
                                       const Source& source, const PlanOptions& options) {
    const Candidate& best = candidates.front();
    for (const Candidate& other : std::span(candidates).subspan(1)) {
        if (other.match == Match::none) break;
        if (best.match != Match::possible && !(best.is_named && other.is_named)) continue;
        try {
            return read_as(*other.format, source, options);
        } catch (const InputError&) {
            continue;
        }
    }
    return std::nullopt;
}

Input read_recognised(const Source& source, const PlanOptions& options) {
    const std::vector<Candidate> candidates = candidates_for(source);
    if (candidates.empty()) refuse_unknown(source.origin(), advice_on(source, candidates, ""));
    require_one_reading(candidates, source);
    const Candidate& best = candidates.front();
    try {
        return read_as(*best.format, source, options);
    } catch (const InputError& error) {
        if (best.match >= Match::certain) throw;
        if (auto input = read_as_runner_up(candidates, source, options)) return std::move(*input);
        if (!is_meant(best, source, options))
            refuse_unknown(source.origin(), advice_on(source, candidates, error.what()));
        if (best.is_named || best.format->read_plan != nullptr) throw;
        // The fault may lie in the guess rather than in the file.
        throw InputError(
            fmt::format("{} (read as the {} format)", error.what(), best.format->name));
    }
}

void set_objective(Objective objective, Input& input) {
    Problem* const problem = std::get_if<Problem>(&input);
    if (objective == Objective::total_delay && (problem == nullptr || problem->projects.empty()))
        throw InputError("--objective delay needs a problem with projects, and this one has none");
    if (problem == nullptr || (problem->objective == objective && problem->levels.empty())) return;
    problem->levels.clear();
    problem->objective = objective;
    validate(*problem);
}

}  // namespace

void formats::refuse_sheet_options(const Source& source, const PlanOptions& options) {
    if (options.tables.empty() && options.columns.empty() && !options.date_order &&
        options.duration_unit.empty() && !options.row_numbers && options.sheet.empty())
        return;
    source.fail(
        "--resources, --column, --date-order, --duration-unit, --row-numbers and --sheet are for "
        "spreadsheets");
}

std::vector<FormatInfo> problem_formats() {
    std::vector<FormatInfo> infos;
    for (const Format& format : table()) {
        infos.push_back({format.name, format.summary, format.suffixes, format.write != nullptr});
    }
    return infos;
}

Problem read(const std::filesystem::path& path, const ReadOptions& options) {
    return parse(formats::read_bytes(path), path, options);
}

Problem parse(std::string_view bytes, const std::filesystem::path& origin,
              const ReadOptions& options) {
    Input input = parse_input(bytes, origin, options);
    if (const Plan* const own = std::get_if<Plan>(&input)) return to_problem(*own);
    return std::get<Problem>(std::move(input));
}

Input read_input(const std::filesystem::path& path, const ReadOptions& options) {
    return parse_input(formats::read_bytes(path), path, options);
}

Input parse_input(std::string_view bytes, const std::filesystem::path& origin,
                  const ReadOptions& options) {
    const std::string inflated = formats::is_gzip(bytes) ? formats::gunzipped(bytes, origin) : "";
    if (formats::is_gzip(bytes)) bytes = inflated;
    const std::optional<Conversion> conversion = formats::convert_foreign(bytes, origin, options);
    if (conversion) bytes = conversion->xml;
    const std::optional<std::string> xer_text = formats::xer::without_control_characters(bytes);
    const std::string_view text = xer_text ? std::string_view(*xer_text) : bytes;
    if (options.format.empty() && formats::is_binary_file(text))
        refuse_unknown(origin,
                       "It holds binary data; export the plan as a spreadsheet or as MS Project "
                       "XML, or unpack the file if it is compressed with anything but gzip");
    const Source source(text, origin);
    Input input = options.format.empty() || conversion
                      ? read_recognised(source, options.plan)
                      : read_as(format_named(options.format), source, options.plan);
    if (Plan* const own = std::get_if<Plan>(&input);
        own && own->source.empty() && formats::trim_front(source.text()).starts_with('<'))
        own->source = bytes;
    if (conversion) formats::complete(*conversion, std::get<Plan>(input));
    if (options.objective) set_objective(*options.objective, input);
    if (!options.objective_name.empty()) {
        Problem* const problem = std::get_if<Problem>(&input);
        if (problem == nullptr)
            source.fail("a plan is levelled for its finish, and takes no other --objective");
        formats::set_named_objective(options.objective_name, *problem);
    }
    return input;
}

std::string to_text(const Problem& problem, std::string_view format) {
    const Format& chosen = format_named(format);
    if (chosen.write == nullptr) {
        throw InputError(fmt::format("the {} format can only be read; choose one of {}",
                                     chosen.name, list_formats(true)));
    }
    validate(problem);
    std::string text = chosen.write(problem);
    // Check the text against the readers' size limits, so that no file is written that could not be
    // read again.
    const Source written(text, fmt::format("the problem in the {} format", chosen.name));
    if (chosen.name == "json") formats::count_json_values(written, {});
    return text;
}

void write(const Problem& problem, const std::filesystem::path& path) {
    for (const Format& format : table()) {
        if (format.write == nullptr || !has_suffix(format, path.extension().string())) continue;
        formats::write_atomically(path, to_text(problem, format.name));
        return;
    }
    throw InputError(fmt::format("cannot tell a format from the suffix of {}; use one of {}",
                                 path.string(), list_formats(true)));
}

}  // namespace tightspan
