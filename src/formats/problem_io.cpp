// The table of problem formats, and the choice among them.
#include <fmt/core.h>

#include <algorithm>

#include "formats/atomic_file.hpp"
#include "formats/format.hpp"
#include "formats/text.hpp"
#include "formats/tokenizer.hpp"
#include "tightspan/error.hpp"
#include "tightspan/io.hpp"

namespace tightspan {
namespace {

using formats::Format;
using formats::Match;
using formats::Source;

const std::vector<Format>& table() {
    static const std::vector<Format> all{
        formats::json_format(),       formats::psplib_format(), formats::patterson_format(),
        formats::progen_max_format(), formats::mista_format(),  formats::mplib_format(),
        formats::flexible_format(),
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

/// A suffix without its dot serves as a name too.
const Format& format_named(std::string_view name) {
    for (const Format& format : table()) {
        if (format.name == formats::lower_case(name)) return format;
        if (has_suffix(format, fmt::format(".{}", name))) return format;
    }
    throw InputError(
        fmt::format("unknown format \"{}\"; the formats are {}", name, list_formats(false)));
}

Problem read_as(const Format& format, const Source& source) {
    Problem problem = format.read(source);
    try {
        validate(problem);
    } catch (const InputError& error) {
        source.fail(error.what());
    }
    return problem;
}

Problem read_recognised(const Source& source) {
    const std::string suffix = source.origin().extension().string();
    const Format* best = nullptr;
    std::pair best_rank(Match::none, false);
    for (const Format& format : table()) {
        const std::pair rank(format.recognise(source), has_suffix(format, suffix));
        if (rank <= best_rank) continue;
        best = &format;
        best_rank = rank;
    }
    if (best == nullptr) {
        formats::Tokenizer in(source);
        in.next_word();
        in.fail_expecting({"a problem in one of the formats "}, list_formats(false));
    }
    try {
        return read_as(*best, source);
    } catch (const InputError& error) {
        if (best_rank.first == Match::certain || best_rank.second) throw;
        // The fault may lie in the guess rather than in the file.
        throw InputError(fmt::format("{} (read as the {} format)", error.what(), best->name));
    }
}

}  // namespace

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
    const Source source(bytes, origin);
    if (options.format.empty()) return read_recognised(source);
    return read_as(format_named(options.format), source);
}

std::string to_text(const Problem& problem, std::string_view format) {
    const Format& chosen = format_named(format);
    if (chosen.write == nullptr) {
        throw InputError(fmt::format("the {} format can only be read; choose one of {}",
                                     chosen.name, list_formats(true)));
    }
    validate(problem);
    return chosen.write(problem);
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
