// The keys of a JSON problem for teams, sequences, stores, splitting and stretching.
#pragma once

#include <string>

#include "formats/json_node.hpp"
#include "formats/json_references.hpp"
#include "formats/json_writer.hpp"
#include "model/limits.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::formats {

/// Each `read` fills in these fields of its part, and leaves the others alone.
class JsonRuleReader {
public:
    /// The names must outlive this, and be complete before the first call.
    explicit JsonRuleReader(const JsonReferences& names) : names_(&names) {}

    void read(const JsonNode& node, Resource& resource) const;
    void read(const JsonNode& node, Mode& mode);
    void read(const JsonNode& node, Activity& activity);
    [[nodiscard]] SameOrder read_same_order(const JsonNode& node);

private:
    [[nodiscard]] SequenceRules read_sequence(const JsonNode& resource) const;
    [[nodiscard]] Need read_need(const JsonNode& node) const;
    [[nodiscard]] std::vector<Flow> read_flows(const JsonNode& mode) const;
    /// For the limits that do not count the items under one key.
    void count(const JsonNode& where, const model::Limit& limit, std::int64_t number);

    const JsonReferences* names_;
    model::Tally tally_;
};

Store read_store(const JsonNode& node);

// Each adds the members that `JsonRuleReader::read` reads, unless they have their defaults.
void add_rules(JsonObjectWriter& out, const Problem& problem, const Resource& resource);
void add_rules(JsonObjectWriter& out, const Problem& problem, const Mode& mode);
void add_rules(JsonObjectWriter& out, const Problem& problem, const Activity& activity);
std::string store_json(const Store& store);
std::string same_order_json(const Problem& problem, const SameOrder& rule);

}  // namespace tightspan::formats
