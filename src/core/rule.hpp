// The interface of a rule: a kind of constraint that not every problem has, such as budgets or
// calendars. The rules themselves are in `rules/`.
//
// Links, release dates, deadlines and renewable resources are not rules, because every method
// handles them. A rule keeps its data in the `Instance`. Data that belongs to a mode goes in the
// `TaskMode` or in a `ByMode` table, since presolve removes and reorders modes. Each function must
// also work on an instance that does not use the rule.
#pragma once

#include <cstdint>
#include <memory>

#include "core/tick.hpp"
#include "core/traits.hpp"

namespace tightspan::cp {
struct Context;
}
namespace tightspan::decoders {
class Decoder;
struct Network;
}  // namespace tightspan::decoders

namespace tightspan::core {

struct Instance;
struct Solution;
struct Windows;

class Rule : public Feature {
public:
    using DecoderMaker = std::unique_ptr<decoders::Decoder> (*)(const Instance&,
                                                                const decoders::Network&);

    /// Adds the rule's data to an instance that has its tick, tasks, arcs and renewable resources.
    /// A rule may reorder modes, or remove those that can never run.
    virtual void translate(const Problem& problem, Instance& instance) const = 0;
    /// Whether the instance has any constraint of this kind. Only the rules that an instance uses
    /// count towards its traits.
    [[nodiscard]] virtual bool is_used(const Instance& instance) const = 0;
    /// Adds the rule's constraints to the engine. Once all starts and modes are fixed, these
    /// constraints must detect any violation of the rule.
    virtual void post(const cp::Context& context) const = 0;

    // The remaining functions are optional.

    /// Adds the variables that terms or later rules read, with the constraints that define them.
    /// This is called for all rules before any term is posted.
    virtual void add_variables(const cp::Context& /*context*/) const {}
    /// A lower bound on the makespan that follows from the rule.
    [[nodiscard]] virtual Tick least_makespan(const Instance& /*instance*/,
                                              const Windows& /*windows*/) const {
        return 0;
    }
    /// For a rule with `Trait::decodable`: by how much a decoded solution violates the rule, or 0
    /// if it satisfies it.
    [[nodiscard]] virtual std::int64_t violation(const Instance& /*instance*/,
                                                 const Solution& /*solution*/) const {
        return 0;
    }
    /// For a decodable rule that changes where tasks can be placed: the decoder that replaces the
    /// standard one in the forward direction. The last such rule in the table decides, so its
    /// decoder must handle the earlier ones.
    [[nodiscard]] virtual DecoderMaker decoder() const { return nullptr; }
    /// Turns a valid solution into one that is no worse and that satisfies the dominance
    /// assumptions of the rule's reductions, for example by dropping tasks that nothing selects.
    virtual void normalise(const Instance& /*instance*/, Solution& /*solution*/) const {}
};

}  // namespace tightspan::core
