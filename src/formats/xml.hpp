// XML as other programs write it, and users' text as XML.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace tightspan::formats {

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
