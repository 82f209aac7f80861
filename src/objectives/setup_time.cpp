// The sum of the setups between the neighbours on all machines.
#include "core/sequencing.hpp"
#include "objectives/listed_term.hpp"

namespace tightspan::objectives {
namespace {

class SetupTime final : public ListedTerm {
public:
    using ListedTerm::ListedTerm;

    [[nodiscard]] core::Traits traits() const override {
        return {core::Trait::regular, core::Trait::decodable};
    }
    // Closing a gap in which nothing runs changes no sequence.
    [[nodiscard]] Time horizon(const Problem& /*problem*/, Time usual) const override {
        return usual;
    }

    [[nodiscard]] core::Cost evaluate(const core::Instance& instance,
                                      const core::Solution& solution,
                                      core::Tick /*makespan*/) const override {
        core::Cost total;
        auto machine = instance.sequencing->machines.begin();
        for (const std::vector<core::Visit>& visits : visits_in(instance, solution)) {
            for (std::size_t k = 1; k < visits.size(); ++k)
                total += core::Cost(machine->setup(visits[k - 1].user, visits[k].user));
            ++machine;
        }
        return total;
    }

    [[nodiscard]] core::Cost least(const core::Instance& instance,
                                   const core::Windows& /*windows*/) const override {
        return core::Cost(instance.sequencing->least_setup_time);
    }

    // The setups of one machine do not overlap.
    [[nodiscard]] core::Cost most(const core::Instance& instance) const override {
        return core::Cost(instance.horizon * std::ssize(instance.sequencing->machines));
    }

    [[nodiscard]] cp::LinearSum post(const cp::Context& context) const override {
        cp::LinearSum sum;
        for (const cp::View setup : context.variables.setups()) sum.add(setup);
        return sum;
    }
};

}  // namespace

std::shared_ptr<const core::Term> setup_time(const Listed& listed) {
    return std::make_shared<const SetupTime>(listed);
}

}  // namespace tightspan::objectives
