// Sequences: setups between neighbours on a machine, tasks that directly follow each other,
// machines without idle time, and machines that take their jobs in the same order.
#include <algorithm>
#include <numeric>

#include "rules/decoder/decoded_rule.hpp"
#include "rules/rules.hpp"
#include "rules/sequences/bounds.hpp"
#include "rules/sequences/model.hpp"
#include "rules/sequences/translate.hpp"

namespace tightspan::rules {
namespace {

using Visits = std::vector<core::Visit>;

/// Each user's place among the visits, or -1.
std::vector<int> places_of(const core::Machine& machine, const Visits& visits) {
    std::vector<int> places(machine.size(), -1);
    for (int k = 0; k < std::ssize(visits); ++k) places[visits[k].user] = k;
    return places;
}

/// The periods by which gaps are too short or too long, and the places by which successions miss.
std::int64_t machine_violation(const core::Machine& machine, const Visits& visits,
                               const std::vector<int>& places) {
    std::int64_t total = 0;
    for (std::size_t k = 1; k < visits.size(); ++k) {
        const std::int64_t idle = std::int64_t{visits[k].start} - visits[k - 1].end -
                                  machine.setup(visits[k - 1].user, visits[k].user);
        total += idle < 0 || machine.no_idle ? std::abs(idle) : 0;
    }

    for (const auto& [first, second] : machine.successions) {
        if (places[first] >= 0 && places[second] >= 0)
            total += std::abs(places[second] - places[first] - 1);
    }
    return total;
}

/// The number of times that a job of one machine comes before its predecessor there on another.
/// `places` has `places_of` for each machine.
std::int64_t order_violation(const core::CommonOrder& order,
                             const std::vector<std::vector<int>>& places) {
    const auto place_of = [&](std::size_t column, int job) {
        const int user = order.users[column][job];
        return user == core::Machine::no_user ? -1 : places[order.machines[column]][user];
    };
    std::int64_t total = 0;
    std::vector<int> jobs;
    for (std::size_t first = 0; first + 1 < order.machines.size(); ++first) {
        jobs.resize(order.job_count);
        std::iota(jobs.begin(), jobs.end(), 0);
        std::erase_if(jobs, [&](int job) { return place_of(first, job) < 0; });
        std::ranges::sort(jobs, {}, [&](int job) { return place_of(first, job); });
        for (std::size_t second = first + 1; second < order.machines.size(); ++second) {
            for (int previous = -1; const int job : jobs) {
                const int place = place_of(second, job);
                if (place >= 0) total += place < std::exchange(previous, place) ? 1 : 0;
            }
        }
        // A machine that has every job settles the order of all the later ones.
        if (std::ssize(jobs) == order.job_count) break;
    }
    return total;
}

class SequencesRule final : public DecodedRule {
public:
    [[nodiscard]] std::string_view name() const override {
        return "setups or other rules on a resource's sequence";
    }

    void translate(const Problem& problem, core::Instance& instance) const override {
        translate_sequences(problem, instance);
    }
    [[nodiscard]] bool is_used(const core::Instance& instance) const override {
        return instance.sequencing != nullptr;
    }
    // The term `setup_time` reads the setups, which the whole model of the sequences defines.
    void add_variables(const cp::Context& context) const override {
        if (is_used(context.instance)) add_sequences(context);
    }
    void post(const cp::Context& /*context*/) const override {}

    [[nodiscard]] core::Tick least_makespan(const core::Instance& instance,
                                            const core::Windows& windows) const override {
        return is_used(instance) ? least_makespan_with_setups(instance, windows) : 0;
    }

    [[nodiscard]] std::int64_t violation(const core::Instance& instance,
                                         const core::Solution& solution) const override {
        if (!is_used(instance)) return 0;
        const core::Sequencing& sequencing = *instance.sequencing;
        const std::vector<Visits> visits = visits_in(instance, solution);
        std::int64_t total = 0;
        std::vector<std::vector<int>> places;
        for (std::size_t k = 0; k < visits.size(); ++k) {
            places.push_back(places_of(sequencing.machines[k], visits[k]));
            total += machine_violation(sequencing.machines[k], visits[k], places.back());
        }
        for (const core::CommonOrder& order : sequencing.orders)
            total += order_violation(order, places);
        return total;
    }
};

}  // namespace

const core::Rule& sequences() {
    static const SequencesRule rule;
    return rule;
}

}  // namespace tightspan::rules
