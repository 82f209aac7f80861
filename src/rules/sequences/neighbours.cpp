#include "rules/sequences/neighbours.hpp"

#include <algorithm>
#include <map>

#include "propagators/rows.hpp"

namespace tightspan::rules {
namespace {

/// Finding the pairs takes time that grows with the square of this.
constexpr int most_items_for_literals = 1000;
constexpr int steps_per_examined_pair = 20;
constexpr int steps_per_neighbour_literal = 600;

struct NeighbourPair {
    int from;
    int to;
    cp::Lit lit{};
};

/// Removes from `is_possible`, which has a flag for each ordered pair, those that cannot be
/// neighbours on this machine: their windows or arcs forbid it, or another item must come between.
void exclude_pairs(const SequenceColumn& column, const cp::Trail& trail,
                   const core::Reachability* paths, std::vector<bool>& is_possible) {
    const int size = static_cast<int>(column.items.size());
    const auto precedes = [&](const SequenceItem& first, const SequenceItem& second) {
        if (first.task == second.task) return first.piece < second.piece;
        return (paths != nullptr && paths->precedes(first.task, second.task)) ||
               trail.upper(first.end) <= trail.lower(second.start);
    };
    std::vector<core::TaskSet> sure_after(size, core::TaskSet(size));
    std::vector<core::TaskSet> sure_before = sure_after;
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to) {
            if (from == to || !precedes(column.at(from), column.at(to))) continue;
            is_possible[to * size + from] = false;
            if (column.at(to).present == cp::always) sure_after[from].insert(to);
            if (column.at(from).present == cp::always) sure_before[to].insert(from);
        }
    }
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to) {
            if (!is_possible[from * size + to]) continue;
            const std::int64_t ready = std::int64_t{trail.lower(column.at(from).end)} +
                                       column.machine->setup(column.items[from], column.items[to]);
            is_possible[from * size + to] = from != to &&
                                            ready <= trail.upper(column.at(to).start) &&
                                            !sure_after[from].meets(sure_before[to]);
        }
    }
}

class NeighbourModel {
public:
    NeighbourModel(const cp::Context& context, const std::vector<SequenceColumn>& columns,
                   std::vector<NeighbourPair> pairs)
        : context_(context),
          engine_(context.engine),
          columns_(columns),
          size_(static_cast<int>(columns.front().items.size())),
          pairs_(std::move(pairs)),
          into_(size_),
          out_of_(size_) {
        for (NeighbourPair& pair : pairs_) {
            context.variables.effort().throw_if_over(steps_per_neighbour_literal);
            pair.lit = engine_.add_boolean();
            into_[pair.to].push_back(&pair);
            out_of_[pair.from].push_back(&pair);
        }
        for (int k = 0; k < size_; ++k) {
            is_first_.push_back(engine_.add_boolean());
            is_last_.push_back(engine_.add_boolean());
        }
    }

    void post() && {
        for (int k = 0; k < size_; ++k) {
            post_exactly_one(into_[k], is_first_[k], columns_.front().at(k).present);
            post_exactly_one(out_of_[k], is_last_[k], columns_.front().at(k).present);
        }
        post_at_most_one(is_first_);
        post_at_most_one(is_last_);
        for (const SequenceColumn& column : columns_) {
            for (int k = 0; k < size_; ++k) post_setups_before(column, k);
            post_successions(column);
        }
        engine_.add_propagator(std::move(rows_).propagator());
        define();
    }

private:
    using Pairs = std::vector<const NeighbourPair*>;

    void post_at_most_one(const std::vector<cp::Lit>& lits) {
        std::vector<cp::View> numbers(lits.size());
        std::ranges::transform(lits, numbers.begin(), cp::as_number);
        rows_.at_most(numbers, 1);
    }

    void post_exactly_one(const Pairs& pairs, cp::Lit none, cp::Lit present) {
        std::vector<cp::Lit> lits{none};
        for (const NeighbourPair* const pair : pairs) lits.push_back(pair->lit);
        post_at_most_one(lits);
        for (const cp::Lit lit : lits) engine_.add_clause({~lit, present});
        lits.push_back(~present);
        engine_.add_clause(std::move(lits));
    }

    void post_setups_before(const SequenceColumn& column, int k) {
        const SequenceItem& item = column.at(k);
        std::map<core::Tick, std::vector<cp::Lit>> by_setup{{0, {is_first_[k], ~item.present}}};
        for (const NeighbourPair* const pair : into_[k]) {
            const cp::View end = column.at(pair->from).end;
            const core::Tick setup =
                column.machine->setup(column.items[pair->from], column.items[k]);
            engine_.add_precedence(end, item.start, setup, pair->lit);
            if (column.machine->machine->no_idle)
                engine_.add_precedence(item.start, end, -setup, pair->lit);
            engine_.add_clause({~pair->lit, item.setup.at_least(setup)});
            by_setup[setup].push_back(pair->lit);
        }
        // Once the shorter setups are ruled out, the setup is at least the next that is left.
        for (auto level = by_setup.begin(); std::next(level) != by_setup.end(); ++level) {
            std::vector<cp::Lit> clause = level->second;
            clause.push_back(~item.setup.at_least(level->first));
            clause.push_back(item.setup.at_least(std::next(level)->first));
            engine_.add_clause(std::move(clause));
        }
    }

    void post_successions(const SequenceColumn& column) {
        const auto& successions = column.machine->machine->successions;
        for (int k = 0; k < size_; ++k) {
            for (const auto& [first, second] : std::ranges::equal_range(
                     successions, column.at(k).user, {}, &std::pair<int, int>::first)) {
                const SequenceItem* const follower = column.machine->item_of(second);
                if (follower == nullptr) continue;
                std::vector<cp::Lit> clause{~column.at(k).present, ~follower->present};
                for (const NeighbourPair* const pair : out_of_[k]) {
                    if (&column.at(pair->to) == follower) clause.push_back(pair->lit);
                }
                engine_.add_clause(std::move(clause));
            }
        }
    }

    void define() {
        context_.variables.define(
            [&instance = context_.instance, column = columns_.front(), pairs = std::move(pairs_),
             is_first = is_first_,
             is_last = is_last_](const core::Solution& solution, cp::Assignment& values) {
                const std::vector<int> sequence = sequence_in(instance, *column.machine, solution);
                std::vector<int> place(column.items.size(), -2);
                for (int k = 0; k < std::ssize(sequence); ++k) place[sequence[k]] = k;
                for (const auto& [from, to, lit] : pairs)
                    values.set(lit, place[column.items[from]] + 1 == place[column.items[to]]);
                for (std::size_t k = 0; k < place.size(); ++k) {
                    values.set(is_first[k], place[column.items[k]] == 0);
                    values.set(is_last[k], place[column.items[k]] + 1 == std::ssize(sequence));
                }
            });
    }

    const cp::Context& context_;
    cp::Engine& engine_;
    const std::vector<SequenceColumn>& columns_;
    int size_;
    std::vector<NeighbourPair> pairs_;
    std::vector<Pairs> into_;
    std::vector<Pairs> out_of_;
    std::vector<cp::Lit> is_first_;
    std::vector<cp::Lit> is_last_;
    cp::Rows rows_;
};

}  // namespace

bool post_neighbours(const cp::Context& context, const std::vector<SequenceColumn>& columns,
                     const core::Reachability* paths, std::int64_t& pairs_left) {
    const int size = static_cast<int>(columns.front().items.size());
    if (size > most_items_for_literals || pairs_left == 0) return false;
    std::vector<bool> is_possible(static_cast<std::size_t>(size) * size, true);
    for (const SequenceColumn& column : columns) {
        context.variables.effort().throw_if_over(steps_per_examined_pair * std::ssize(is_possible));
        exclude_pairs(column, context.engine.trail(), paths, is_possible);
    }
    const std::int64_t count = std::ranges::count(is_possible, true) * std::ssize(columns);
    if (count > pairs_left) return false;
    pairs_left -= count;
    std::vector<NeighbourPair> pairs;
    for (int cell = 0; cell < std::ssize(is_possible); ++cell) {
        if (is_possible[cell]) pairs.push_back({cell / size, cell % size});
    }
    NeighbourModel(context, columns, std::move(pairs)).post();
    return true;
}

}  // namespace tightspan::rules
