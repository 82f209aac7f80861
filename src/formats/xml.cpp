#include "formats/xml.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/code_page.hpp"
#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

constexpr auto npos = std::string_view::npos;

std::string code_page_of(std::string_view text) {
    const std::string_view declaration = text.substr(0, text.find('>'));
    const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (open == npos) return likely_code_page(text);
    const std::string_view rest = declaration.substr(open + 1);
    const std::string name = lower_case(rest.substr(0, rest.find_first_of("\"'")));
    return name.starts_with("utf") ? likely_code_page(text) : name;
}

XmlFault fault_at(std::string_view text, std::size_t offset, std::string complaint) {
    const auto line_ends =
        static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
    return {line_ends + 1, std::move(complaint)};
}

/// The length of the markup at the front of `text`. Adds its attributes to `nodes`.
std::size_t markup_length(std::string_view text, std::size_t& nodes) {
    const auto enclosed = [&](std::string_view open, std::string_view close) -> std::size_t {
        if (!text.starts_with(open)) return 0;
        const std::size_t end = text.find(close, open.size());
        return end == npos ? text.size() : end + close.size();
    };
    if (text.size() > 1 && (text[1] == '!' || text[1] == '?')) {
        return std::max({enclosed("<!--", "-->"), enclosed("<![CDATA[", "]]>"),
                         enclosed("<?", "?>"), std::size_t{2}});
    }
    for (std::size_t k = 1; k < text.size(); ++k) {
        if (text[k] == '>') return k + 1;
        if (text[k] != '"' && text[k] != '\'') continue;
        ++nodes;
        k = std::min(text.find(text[k], k + 1), text.size());
    }
    return text.size();
}

}  // namespace

std::string xml_in_utf8(std::string_view text, const std::string& code_page) {
    if (is_utf8(text)) return std::string(text);
    return from_code_page(text, code_page.empty() ? code_page_of(text) : code_page);
}

std::optional<XmlFault> screen_xml(std::string_view text, model::Limit nodes) {
    std::size_t count = 0;
    std::size_t depth = 0;
    for (std::size_t end = 0, at = 0; (at = text.find('<', end)) != npos;) {
        const std::string_view rest = text.substr(at);
        const char kind = rest.size() > 1 ? rest[1] : '/';
        if (kind == '!' && rest.starts_with("<!DOCTYPE")) {
            return fault_at(text, at,
                            "a DOCTYPE may declare entities, which are never expanded; remove it");
        }
        count += (at > end ? 1 : 0) + (kind == '/' ? 0 : 1);
        end = at + markup_length(rest, count);
        if (kind == '/') {
            depth -= depth > 0 ? 1 : 0;
        } else if (kind != '!' && kind != '?' && text[end - 2] != '/') {
            ++depth;
        }
        if (depth > nesting_limit.most) return fault_at(text, at, nesting_limit.complaint());
        if (!nodes.allows(count)) return fault_at(text, at, nodes.complaint());
    }
    return std::nullopt;
}

std::optional<XmlFault> load_xml(std::string_view text, pugi::xml_document& document,
                                 model::Limit nodes) {
    if (std::optional<XmlFault> fault = screen_xml(text, nodes)) return fault;
    const pugi::xml_parse_result parsed = document.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
        pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!parsed) {
        return fault_at(text, parsed.offset,
                        fmt::format("the XML is damaged or cut short ({})", parsed.description()));
    }
    if (const pugi::xml_node more = document.document_element().next_sibling())
        return fault_at(text, more.offset_debug(), "expected the end of the XML, found more");
    return std::nullopt;
}

}  // namespace tightspan::formats
