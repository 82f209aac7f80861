// XML as other programs write it.
#pragma once

#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "model/limits.hpp"

namespace tightspan::formats {

inline constexpr model::Limit nesting_limit{100, "levels of XML elements"};
/// Elements, attributes and texts. Each takes up to 64 bytes of memory.
inline constexpr model::Limit node_limit{50'000'000, "XML nodes"};

struct XmlFault {
    std::size_t line = 0;
    std::string complaint;
};

/// Text that is not UTF-8 is taken to be in `code_page`, or else in the one that it declares, or
/// else in the likeliest. Throws `InputError` for an unknown one.
std::string xml_in_utf8(std::string_view text, const std::string& code_page);

/// Finds what no parser should be given: too many nodes, deep nesting, or a document type, which
/// could declare entities. Other damage passes.
std::optional<XmlFault> screen_xml(std::string_view text, model::Limit nodes = node_limit);

/// Screens and parses UTF-8.
std::optional<XmlFault> load_xml(std::string_view text, pugi::xml_document& document,
                                 model::Limit nodes = node_limit);

/// The name without its namespace prefix.
inline std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

inline pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node node) {
        return node.type() == pugi::node_element && local_name(node.name()) == name;
    });
}

inline std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node node : parent) {
        if (node.type() == pugi::node_element && local_name(node.name()) == name)
            found.push_back(node);
    }
    return found;
}

/// All text and CDATA directly within the element.
inline std::string text_of(pugi::xml_node element) {
    std::string text;
    for (const pugi::xml_node node : element) {
        if (node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata)
            text += node.value();
    }
    return text;
}

}  // namespace tightspan::formats
