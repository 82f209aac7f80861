// Elastic durations: calendars of modes, resources and teams, the pace of a team, splitting,
// stretching and spans. All of them loosen the tie between a task's start and its end, and they can
// be combined freely, so one rule enforces them together; see `core/elasticity.hpp`.
#include "core/elasticity.hpp"
#include "rules/decoder/decoded_rule.hpp"
#include "rules/elastic/model.hpp"
#include "rules/elastic/spans.hpp"
#include "rules/elastic/translate.hpp"
#include "rules/rules.hpp"

namespace tightspan::rules {
namespace {

class ElasticRule final : public DecodedRule {
public:
    [[nodiscard]] std::string_view name() const override { return "durations that vary"; }

    void translate(const Problem& problem, core::Instance& instance) const override {
        translate_elasticity(problem, instance);
    }
    [[nodiscard]] bool is_used(const core::Instance& instance) const override {
        return instance.elasticity != nullptr;
    }
    void add_variables(const cp::Context& context) const override {
        if (is_used(context.instance)) add_elastic_tasks(context);
    }
    void post(const cp::Context& context) const override {
        if (is_used(context.instance)) post_spans(context);
    }
    [[nodiscard]] std::int64_t violation(const core::Instance& instance,
                                         const core::Solution& solution) const override {
        return is_used(instance) && instance.elasticity->has_spans
                   ? span_violation(instance, solution)
                   : 0;
    }
};

/// Gives one cause of elasticity its name in messages.
class ElasticCause final : public DecodedRule {
public:
    ElasticCause(std::string_view name, bool core::Elasticity::*flag) : name_(name), flag_(flag) {}

    [[nodiscard]] std::string_view name() const override { return name_; }
    void translate(const Problem& /*problem*/, core::Instance& /*instance*/) const override {}
    [[nodiscard]] bool is_used(const core::Instance& instance) const override {
        return instance.elasticity && (*instance.elasticity).*flag_;
    }
    void post(const cp::Context& /*context*/) const override {}

private:
    std::string_view name_;
    bool core::Elasticity::*flag_;
};

}  // namespace

const core::Rule& joint_calendars() {
    static const ElasticCause rule("calendars of resources or modes",
                                   &core::Elasticity::has_joint_calendars);
    return rule;
}

const core::Rule& splitting() {
    static const ElasticCause rule("activities that may be split",
                                   &core::Elasticity::has_splitting);
    return rule;
}

const core::Rule& stretching() {
    static const ElasticCause rule("activities that stretch or span others",
                                   &core::Elasticity::has_stretching);
    return rule;
}

const core::Rule& elastic_durations() {
    static const ElasticRule rule;
    return rule;
}

}  // namespace tightspan::rules
