#include "formats/foreign.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "formats/code_page.hpp"
#include "formats/source.hpp"
#include "formats/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

constexpr auto npos = std::string_view::npos;
/// Room for a declaration and comments before the root of an XML file.
constexpr std::size_t head_length = 4096;

/// The ASCII characters at the front, in UTF-16 too.
std::string ascii_head(std::string_view bytes) {
    std::string head(bytes.substr(0, head_length));
    std::erase_if(head, [](char c) { return c == 0 || static_cast<unsigned char>(c) >= 0x80; });
    return head.erase(0, head.find_first_not_of(" \t\r\n"));
}

std::string_view root_name(std::string_view xml) {
    while (xml.starts_with("<?") || xml.starts_with("<!")) {
        const std::size_t next = xml.find('<', xml.find(xml.starts_with("<!--") ? "-->" : ">"));
        xml = next == npos ? "" : xml.substr(next);
    }
    return xml.starts_with('<') ? xml.substr(1, xml.find_first_of(" \t\r\n/>") - 1) : "";
}

constexpr std::string_view xer = "a Primavera XER file";

/// What the file is, for a message; empty if it is not foreign.
std::string_view kind_of(std::string_view bytes, const std::filesystem::path& origin) {
    if (bytes.starts_with(compound_file_mark)) {
        const bool is_mpp =
            lower_case(origin.extension().string()) == ".mpp" || bytes.find("MSProject.") != npos;
        return is_mpp ? "an .mpp file" : "";
    }
    const std::string head = ascii_head(bytes);
    if (head.starts_with("ERMHDR")) return xer;
    const std::string_view root = root_name(head);
    if (root == "APIBusinessObjects" || root == "BusinessObjects") return "a Primavera XML file";
    return root == "project" ? "a GanttProject file" : "";
}

/// XER does not name its code page, and MPXJ takes a file that is cut short for a whole one.
Conversion convert_xer(std::string_view bytes, const ReadOptions& options) {
    std::string text(bytes);
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        text = utf16_to_utf8(bytes, bytes.front() == '\xFE').value_or("");
    std::erase(text, '\0');
    if (text.find("\n%E") == npos) throw InputError("it is cut short: no line is %E");
    text.erase(0, text.find("ERMHDR"));
    if (is_utf8(text)) return options.converter(text);
    const std::string& given = options.plan.encoding;
    const std::string page = given.empty() ? likely_code_page(text) : given;
    Conversion conversion = options.converter(from_code_page(text, page));
    if (given.empty()) {
        conversion.notes.push_back(
            {fmt::format("The file is read as {}; --encoding names another code page", page)});
    }
    return conversion;
}

}  // namespace

std::optional<Conversion> convert_foreign(std::string_view bytes,
                                          const std::filesystem::path& origin,
                                          const ReadOptions& options) {
    const std::string_view kind = kind_of(bytes, origin);
    if (kind.empty()) return std::nullopt;
    try {
        if (options.converter)
            return kind == xer ? convert_xer(bytes, options) : options.converter(bytes);
        throw InputError(
            "it needs Java and the Python package with MPXJ: run `pip install '.[mpxj]'` in "
            "tightspan's folder and use the command which that installs, or export the project as "
            "MS Project XML");
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}: this is {}, and {}", display_name(origin), kind, error.what()));
    }
}

void complete(const Conversion& conversion, Plan& plan) {
    std::unordered_map<std::string_view, int> positions;
    for (int task = 0; task < std::ssize(plan.tasks); ++task) positions[plan.tasks[task].id] = task;
    auto place = plan.notes.begin();
    for (const auto& [text, uids] : conversion.notes) {
        Note note{text};
        for (const std::string& uid : uids) {
            if (positions.contains(uid)) note.tasks.push_back(positions[uid]);
        }
        place = plan.notes.insert(place, std::move(note)) + 1;
    }
    std::vector<bool> follows_predecessors(plan.tasks.size());
    for (const auto& [uid, number, follows] : conversion.tasks) {
        if (!positions.contains(uid)) continue;
        plan.tasks[positions[uid]].number = number;
        follows_predecessors[positions[uid]] = follows;
    }
    for (PlanLink& link : plan.links) link.follows_first_task = follows_predecessors[link.to];
}

}  // namespace tightspan::formats
