#include "check/certificate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "check/basics.hpp"
#include "check/due_dates.hpp"
#include "check/overlap.hpp"

namespace tightspan::checker {
namespace {

/// A price is work for each unit of a budget, so it grows with the unit of time.
constexpr Amount max_price = max_amount * max_time;

/// Thrown to end the examination at the first flaw. `examine` catches it.
struct Flaw {
    std::string sentence;
};

template <class... Args>
[[noreturn]] void reject(fmt::format_string<Args...> sentence, Args&&... args) {
    throw Flaw{fmt::format(sentence, std::forward<Args>(args)...)};
}

/// The greatest common divisor of all durations. Rounding every start down to a multiple of it
/// creates no new overlaps. So all work fits into the whole multiples within the makespan, and a
/// work bound may be rounded up to the next multiple.
Time duration_divisor(const Problem& problem) {
    Time divisor = 0;
    for (const Activity& activity : problem.activities) {
        for (const Mode& mode : activity.modes) divisor = std::gcd(divisor, mode.duration);
    }
    return std::max<Time>(divisor, 1);
}

class Examiner {
public:
    Examiner(const ImpliedFacts& facts, std::int64_t most_effort)
        : facts_(facts),
          problem_(facts.problem()),
          most_effort_(most_effort),
          listed_in_(facts.size()) {}

    Proof operator()(const PathCertificate& path) {
        if (problem_.objective == Objective::total_delay) return {.bound = least_delay(path)};
        if (path.chains.size() != 1) {
            reject("A path certificate for the makespan needs one chain, but this has {}.",
                   path.chains.size());
        }
        return {.bound = earliest_end(path.chains.front())};
    }

    Proof operator()(const MachineCertificate& machine) {
        WeightingCertificate weighting{.capacity = 1};
        for (const std::string& id : machine.activities) {
            const std::size_t modes = problem_.activities[known(id)].modes.size();
            weighting.weights.push_back({id, std::vector<Amount>(modes, 1)});
        }
        return weigh(weighting, true);
    }

    Proof operator()(const WeightingCertificate& weighting) { return weigh(weighting, false); }

private:
    [[nodiscard]] std::size_t known(const std::string& id) const {
        const std::optional<std::size_t> activity = facts_.find(id);
        if (!activity) {
            reject("The certificate lists \"{}\", but the problem has no such activity.", id);
        }
        return *activity;
    }

    /// Looks up the next activity of the current chain or list. Rejects the certificate if the
    /// activity is unknown, is repeated, or need not run.
    std::size_t take(const std::string& id) {
        const std::size_t activity = known(id);
        if (listed_in_[activity] == list_) reject("The certificate lists \"{}\" twice.", id);
        listed_in_[activity] = list_;
        if (!facts_.must_run(activity)) {
            reject("The certificate relies on activity \"{}\", which is not sure to run.", id);
        }
        return activity;
    }

    Time earliest_end(const std::vector<std::string>& chain) {
        if (chain.empty()) reject("A chain of the certificate is empty.");
        ++list_;
        std::size_t last = take(chain.front());
        Time start = facts_.start_from(last, facts_.release(last));
        for (std::size_t k = 1; k < chain.size(); ++k) {
            const std::size_t next = take(chain[k]);
            const std::vector<Lag>& lags = facts_.lags_from(last);
            const auto holding = std::ranges::equal_range(lags, next, {}, &Lag::to);
            if (holding.empty()) {
                reject(R"(The certificate has "{}" hold "{}" back, but no link does that.)",
                       chain[k - 1], chain[k]);
            }
            const Time before = std::exchange(start, 0);
            for (const Lag& lag : holding)
                start = std::max(start, facts_.start_after(last, before, lag));
            last = next;
        }
        return facts_.end_of(last, start);
    }

    Time least_delay(const PathCertificate& path) {
        std::vector<std::optional<Time>> ends(problem_.projects.size());
        for (const std::vector<std::string>& chain : path.chains) {
            const Time end = std::min(earliest_end(chain), max_time + 1);
            const std::optional<ProjectId> project =
                problem_.activities[known(chain.back())].project;
            if (!project) {
                reject("A chain of the certificate ends with \"{}\", which is in no project.",
                       chain.back());
            }
            if (ends[position(*project)]) {
                reject("The certificate has two chains for project \"{}\".",
                       problem_.projects[position(*project)].name);
            }
            ends[position(*project)] = end;
        }
        const std::vector<Time> due = due_dates(problem_);
        Time delay = 0;
        for (std::size_t p = 0; p < due.size(); ++p) {
            delay += ends[p].value_or(problem_.projects[p].release) - due[p];
        }
        return delay;
    }

    /// The weights of each activity's modes; null for an activity that is not listed.
    using WeightTable = std::vector<const std::vector<Amount>*>;

    WeightTable weights_of(const WeightingCertificate& weighting) {
        WeightTable table(facts_.size());
        for (const auto& [id, by_mode] : weighting.weights) {
            const std::size_t activity = take(id);
            const std::size_t modes = problem_.activities[activity].modes.size();
            if (by_mode.size() != modes) {
                reject("Activity \"{}\" needs one weight for each mode, {} in all, but has {}.", id,
                       modes, by_mode.size());
            }
            for (const Amount weight : by_mode) {
                if (weight >= 0 && weight <= max_amount) continue;
                reject("Activity \"{}\" has the weight {}, outside 0 to {}.", id, weight,
                       max_amount);
            }
            table[activity] = &by_mode;
        }
        return table;
    }

    /// The price of each resource; 0 for one that is not listed.
    [[nodiscard]] std::vector<Amount> prices_of(const WeightingCertificate& weighting) const {
        std::vector<Amount> prices(problem_.resources.size());
        std::vector<bool> is_priced(prices.size());
        for (const auto& [id, price] : weighting.prices) {
            if (id < 0 || position(id) >= prices.size()) {
                reject("The certificate prices resource number {}, but the problem has {}.",
                       std::int64_t{id} + 1, prices.size());
            }
            const Resource& resource = problem_.resources[position(id)];
            if (!resource.budget) {
                reject("The certificate prices resource \"{}\", which has no budget.",
                       resource.name);
            }
            if (is_priced[position(id)]) {
                reject("The certificate prices resource \"{}\" twice.", resource.name);
            }
            if (price < 0 || price > max_price) {
                reject("Resource \"{}\" has the price {}, outside 0 to {}.", resource.name, price,
                       max_price);
            }
            is_priced[position(id)] = true;
            prices[position(id)] = price;
        }
        return prices;
    }

    /// Each term is below 2^90, so it would take 2^37 demands to overflow.
    [[nodiscard]] Wide least_work(const WeightTable& weights,
                                  const std::vector<Amount>& prices) const {
        Wide total = 0;
        for (std::size_t r = 0; r < prices.size(); ++r) {
            total -= Wide{prices[r]} * problem_.resources[r].budget.value_or(0);
        }
        for (std::size_t i = 0; i < facts_.size(); ++i) {
            if (!facts_.must_run(i)) continue;
            std::optional<Wide> least;
            for (const std::size_t m : facts_.usable_modes(i)) {
                const Mode& mode = problem_.activities[i].modes[m];
                Wide work = weights[i] == nullptr ? 0 : Wide{(*weights[i])[m]} * mode.duration;
                for (const auto& [resource, amount] : mode.demands) {
                    work += Wide{prices[position(resource)]} * amount;
                }
                least = std::min(least.value_or(work), work);
            }
            total += least.value_or(0);
        }
        return std::max<Wide>(total, 0);
    }

    [[nodiscard]] std::vector<WeightedMode> weighted_modes(const WeightTable& weights) const {
        std::vector<WeightedMode> modes;
        for (std::size_t i = 0; i < facts_.size(); ++i) {
            if (weights[i] == nullptr) continue;
            for (const std::size_t m : facts_.usable_modes(i)) {
                const Amount weight = (*weights[i])[m];
                if (weight > 0 && problem_.activities[i].modes[m].duration > 0) {
                    modes.push_back({i, m, weight});
                }
            }
        }
        return modes;
    }

    [[noreturn]] void reject_overload(const std::vector<WeightedMode>& together, Amount capacity,
                                      bool is_machine) const {
        std::vector<std::string> names;
        Amount total = 0;
        for (const auto& [index, mode, weight] : together) {
            const Activity& activity = problem_.activities[index];
            names.push_back(activity.modes.size() == 1
                                ? fmt::format("\"{}\"", activity.id)
                                : fmt::format("\"{}\" in mode {}", activity.id, mode + 1));
            total += weight;
        }
        if (is_machine) {
            reject("The certificate says that {} cannot overlap, but nothing keeps them apart.",
                   fmt::join(names, " and "));
        }
        reject("A weight of {} can run at once, above the certificate's capacity {}: {}.", total,
               capacity, fmt::join(names, ", "));
    }

    Proof weigh(const WeightingCertificate& weighting, bool is_machine) {
        if (problem_.objective != Objective::makespan) {
            reject("A {} bounds the makespan, but the objective is the total delay.",
                   is_machine ? "machine" : "weighting");
        }
        const Amount capacity = weighting.capacity;
        if (capacity < 1 || capacity > max_amount) {
            reject("The certificate has the capacity {}, outside 1 to {}.", capacity, max_amount);
        }
        const WeightTable weights = weights_of(weighting);
        const Wide work = least_work(weights, prices_of(weighting));
        const std::vector<WeightedMode> modes = weighted_modes(weights);
        const Overlap overlap = find_overlap(facts_, modes, capacity, most_effort_);
        if (overlap.is_too_large) {
            reject("The certificate weighs {} modes, and at most {} can be verified.", modes.size(),
                   most_weighted_modes);
        }
        if (!overlap.modes.empty()) reject_overload(overlap.modes, capacity, is_machine);

        const Time divisor = duration_divisor(problem_);
        const Wide block = Wide{capacity} * divisor;
        const Wide periods = std::min<Wide>((work + block - 1) / block * divisor, max_time + 1);
        std::vector<const WorkCounter*> calendars;
        calendars.reserve(modes.size());
        for (const auto& [activity, mode, weight] : modes)
            calendars.push_back(facts_.calendar(activity));
        return {.is_undecided = overlap.effort > most_effort_,
                .bound = time_to_work(calendars, static_cast<Time>(periods)),
                .work = work,
                .effort = overlap.effort};
    }

    const ImpliedFacts& facts_;
    const Problem& problem_;
    std::int64_t most_effort_;
    /// For detecting repeats: the number of the chain or list in which each activity was last seen,
    /// and the number of the current one.
    std::vector<std::size_t> listed_in_;
    std::size_t list_ = 1;
};

}  // namespace

bool takes_certificates(const Problem& problem) {
    const auto is_plain_resource = [](const Resource& resource) {
        return !resource.extra && !resource.calendar;
    };
    const auto is_plain_mode = [](const Mode& mode) {
        return mode.needs.empty() && !mode.calendar && !mode.max_duration;
    };
    const auto is_plain_activity = [&](const Activity& activity) {
        return !activity.splitting && activity.spans.empty() &&
               std::ranges::all_of(activity.modes, is_plain_mode);
    };
    return problem.levels.empty() && std::ranges::all_of(problem.resources, is_plain_resource) &&
           std::ranges::all_of(problem.activities, is_plain_activity);
}

Proof examine(const ImpliedFacts& facts, const Certificate& certificate, std::int64_t most_effort) {
    try {
        return std::visit(Examiner(facts, most_effort), certificate);
    } catch (const Flaw& flaw) {
        return {.flaw = flaw.sentence};
    }
}

}  // namespace tightspan::checker
