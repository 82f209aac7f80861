// The `certificate` of a JSON result.
#pragma once

#include <optional>
#include <string>

#include "formats/json_node.hpp"
#include "tightspan/certificate.hpp"

namespace tightspan::formats {

/// One JSON object, laid out as a member of a document.
std::string certificate_json(const Certificate& certificate);

/// Nothing unless the node is an object with one of our kinds, since another solver may use the key
/// for something else. Throws `InputError` if it has such a kind but not its shape.
std::optional<Certificate> read_certificate(const JsonNode& node);

}  // namespace tightspan::formats
