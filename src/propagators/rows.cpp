#include "propagators/rows.hpp"

namespace tightspan::cp {
namespace {

constexpr int steps_per_row = 20;
constexpr int steps_per_summand = 3;

class RowsPropagator final : public Propagator {
public:
    RowsPropagator(std::vector<Rows::Row> rows, std::vector<Var> vars)
        : rows_(std::move(rows)), vars_(std::move(vars)) {}

    [[nodiscard]] std::vector<Subscription> subscriptions() const override {
        std::vector<Subscription> all;
        for (int k = 0; k < std::ssize(rows_); ++k) {
            all.push_back({rows_[k].guard.var, k});
            for (const Var var : vars_of(rows_[k])) all.push_back({var, k});
        }
        return all;
    }

    bool propagate(Trail& trail, std::span<const int> changed) override {
        return std::ranges::all_of(changed, [&](int k) { return follow(trail, k); });
    }

    // An odd hint refutes the guard, and an even one lowers a summand.
    void explain(const Trail& trail, Lit lit, int hint, EventId when,
                 std::vector<Lit>& out) override {
        const Rows::Row& row = rows_[hint / 2];
        const Var lowered = hint % 2 == 0 ? negated(lit.var) : -1;
        std::int64_t spare = -row.limit - 1;
        for (const Var var : vars_of(row))
            spare += var == lowered ? 1 - lit.bound : trail.lower_before(var, when);
        for (const Var var : vars_of(row)) {
            if (var == lowered) continue;
            const Value bound = trail.lower_before(var, when);
            const std::int64_t rise = std::int64_t{bound} - trail.root_lower(var);
            if (rise <= spare) {
                spare -= std::max<std::int64_t>(rise, 0);
            } else {
                out.push_back({var, bound});
            }
        }
        if (hint % 2 == 0) out.push_back(row.guard);
    }

private:
    [[nodiscard]] std::span<const Var> vars_of(const Rows::Row& row) const {
        return std::span(vars_).subspan(row.first, row.last - row.first);
    }

    bool follow(Trail& trail, int k) {
        const Rows::Row& row = rows_[k];
        if (trail.is_false(row.guard)) return true;
        charge(steps_per_row + steps_per_summand * (row.last - row.first));
        std::int64_t slack = row.limit;
        for (const Var var : vars_of(row)) slack -= trail.lower(var);
        if (slack < 0) return trail.imply(~row.guard, because(2 * k + 1));
        if (!trail.is_true(row.guard)) return true;
        for (const Var var : vars_of(row)) {
            const std::int64_t most = trail.lower(var) + slack;
            if (most < trail.upper(var) &&
                !trail.imply(View{var}.at_most(static_cast<Value>(most)), because(2 * k)))
                return false;
        }
        return true;
    }

    std::vector<Rows::Row> rows_;
    std::vector<Var> vars_;
};

}  // namespace

void Rows::at_most(std::span<const View> summands, std::int64_t limit, Lit guard) {
    if (guard == never) return;
    const auto first = static_cast<int>(vars_.size());
    for (const View summand : summands) {
        limit -= summand.offset;
        if (summand.var != always.var && summand.var != never.var) vars_.push_back(summand.var);
    }
    rows_.push_back({first, static_cast<int>(vars_.size()), limit, guard});
}

void Rows::at_least(std::span<const View> summands, std::int64_t limit, Lit guard) {
    std::vector<View> negatives(summands.size());
    std::ranges::transform(summands, negatives.begin(), [](View summand) { return -summand; });
    at_most(negatives, -limit, guard);
}

std::unique_ptr<Propagator> Rows::propagator() && {
    return std::make_unique<RowsPropagator>(std::move(rows_), std::move(vars_));
}

}  // namespace tightspan::cp
