#include "formats/foreign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "formats/gzip.hpp"
#include "formats/source.hpp"
#include "formats/text.hpp"
#include "formats/xml.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

/// Room for a declaration and comments before the root of an XML file.
constexpr std::size_t signature_length = 4096;

constexpr std::string_view mpp = "an .mpp file";
constexpr std::string_view pod = "a ProjectLibre file";

/// The start of a serialised Java object, which is what ProjectLibre saves.
constexpr std::string_view java_object_mark{"\xAC\xED\x00\x05", 4};
/// After this mark, a ProjectLibre file repeats the project in XML.
constexpr std::string_view pod_xml_mark = "@@@@@@@@@@ProjectLibreSeparator_MSXML@@@@@@@@@@";

/// What the file is, for a message; empty if it is not foreign.
std::string_view kind_of(std::string_view bytes, const std::filesystem::path& origin) {
    if (bytes.starts_with(compound_file_mark)) {
        const bool is_mpp =
            content_suffix(origin) == ".mpp" || bytes.find("MSProject.") != std::string_view::npos;
        return is_mpp ? mpp : "";
    }
    if (bytes.starts_with(java_object_mark)) return pod;
    const std::string head = ascii_head(bytes);
    const std::string_view root = root_name(head);
    return root == "APIBusinessObjects" || root == "BusinessObjects" ? "a Primavera XML file" : "";
}

/// The XML as a converter gets it, however it was saved: in UTF-8 that has passed `screen_xml`.
std::string screened_xml(std::string_view saved, const ReadOptions& options) {
    const std::string text = xml_in_utf8(saved, options.plan.encoding);
    if (const std::optional<XmlFault> fault = screen_xml(text))
        throw InputError(fmt::format("in line {} {}", fault->line, fault->complaint));
    std::string_view body = trim_front(text);
    if (const std::size_t end = body.find("?>");
        body.starts_with("<?xml ") && end != std::string_view::npos)
        body.remove_prefix(end + 2);
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>{})", body);
}

/// The XML in a ProjectLibre file. The Java objects before it are never read.
std::string_view xml_in_pod(std::string_view bytes) {
    const std::size_t mark = bytes.find(pod_xml_mark);
    if (mark == std::string_view::npos) {
        throw InputError(
            "it is cut short or was saved by an old version; save it again, or as MS Project XML");
    }
    return bytes.substr(mark + pod_xml_mark.size());
}

}  // namespace

std::string ascii_head(std::string_view bytes) {
    std::string head(bytes.substr(0, signature_length));
    std::erase_if(head, [](char c) { return c == 0 || static_cast<unsigned char>(c) >= 0x80; });
    return head.erase(0, head.find_first_not_of(" \t\r\n"));
}

std::string_view root_name(std::string_view xml) {
    while (xml.starts_with("<?") || xml.starts_with("<!")) {
        const std::size_t next = xml.find('<', xml.find(xml.starts_with("<!--") ? "-->" : ">"));
        xml = next == std::string_view::npos ? "" : xml.substr(next);
    }
    return xml.starts_with('<') ? xml.substr(1, xml.find_first_of(" \t\r\n/>") - 1) : "";
}

std::optional<Conversion> convert_foreign(std::string_view bytes,
                                          const std::filesystem::path& origin,
                                          const ReadOptions& options) {
    const std::string_view kind = kind_of(bytes, origin);
    if (kind.empty()) return std::nullopt;
    const std::optional<Source> xml =
        kind == pod || kind == mpp ? std::nullopt : std::optional(Source(bytes, origin));
    try {
        if (!options.converter) {
            throw InputError(
                "it needs Java and the Python package with MPXJ: run `pip install '.[mpxj]'` in "
                "tightspan's folder and use the command which that installs, or export the project "
                "as MS Project XML");
        }
        if (xml) return options.converter(screened_xml(xml->text(), options));
        if (kind == pod) return options.converter(screened_xml(xml_in_pod(bytes), options));
        return options.converter(bytes);
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}: this is {}, and {}", display_name(origin), kind, error.what()));
    }
}

void complete(const Conversion& conversion, Plan& plan) {
    std::unordered_map<std::string_view, int> positions;
    for (int task = 0; task < std::ssize(plan.tasks); ++task) positions[plan.tasks[task].id] = task;
    const auto prepend = [&](const std::vector<Conversion::Remark>& remarks,
                             std::vector<Note>& notes) {
        auto place = notes.begin();
        for (const auto& [text, uids] : remarks) {
            Note note{text};
            for (const std::string& uid : uids) {
                if (positions.contains(uid)) note.tasks.push_back(positions[uid]);
            }
            place = notes.insert(place, std::move(note)) + 1;
        }
    };
    prepend(conversion.notes, plan.notes);
    prepend(conversion.warnings, plan.notes);
    prepend(conversion.warnings, plan.warnings);
    std::vector<bool> follows_predecessors(plan.tasks.size());
    for (const auto& [uid, number, follows] : conversion.tasks) {
        if (!positions.contains(uid)) continue;
        plan.tasks[positions[uid]].number = number;
        follows_predecessors[positions[uid]] = follows;
    }
    for (PlanLink& link : plan.links) link.follows_first_task = follows_predecessors[link.to];
}

}  // namespace tightspan::formats
