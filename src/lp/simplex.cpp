#include "lp/simplex.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace tightspan::lp {
namespace {

// The cost of Clp's work, in steps of about a nanosecond.
constexpr std::int64_t steps_per_solve = 60'000;
constexpr std::int64_t steps_per_element_and_solve = 80;
constexpr std::int64_t steps_per_row_and_pivot = 100;
constexpr std::int64_t steps_per_element_and_pivot = 3;

constexpr int clp_optimal = 0;

/// Counts each pivot, and stops Clp when the run is over.
class Meter final : public ClpEventHandler {
public:
    Meter(search::Effort& effort, std::int64_t steps_per_pivot)
        : effort_(&effort), steps_per_pivot_(steps_per_pivot) {}

    int event(Event event) override {
        constexpr int carry_on = -1;
        constexpr int stop = 0;
        if (event != endOfIteration) return carry_on;
        effort_->spend(steps_per_pivot_);
        return effort_->must_stop() ? stop : carry_on;
    }

    [[nodiscard]] ClpEventHandler* clone() const override { return new Meter(*this); }

private:
    search::Effort* effort_;
    std::int64_t steps_per_pivot_;
};

/// Rows or columns, in the arrays that Clp takes.
struct Packed {
    template <class Line>
    explicit Packed(std::span<const Line> lines) {
        for (const Line& line : lines) {
            lower.push_back(line.lower);
            upper.push_back(line.upper);
            for (const auto [index, value] : line.entries) {
                indices.push_back(index);
                values.push_back(value);
            }
            starts.push_back(static_cast<CoinBigIndex>(indices.size()));
        }
    }

    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> indices;
    std::vector<double> values;
};

}  // namespace

Simplex::Simplex() : clp_(std::make_unique<ClpSimplex>()) {
    clp_->setLogLevel(0);
    clp_->scaling(0);
    clp_->setPrimalTolerance(1e-8);
    clp_->setDualTolerance(1e-8);
}

Simplex::~Simplex() = default;

int Simplex::row_count() const {
    return clp_->numberRows();
}

int Simplex::column_count() const {
    return clp_->numberColumns();
}

void Simplex::add_rows(std::span<const Row> rows) {
    if (rows.empty()) return;
    const Packed packed(rows);
    clp_->addRows(static_cast<int>(rows.size()), packed.lower.data(), packed.upper.data(),
                  packed.starts.data(), packed.indices.data(), packed.values.data());
    prefers_dual_ = true;
}

void Simplex::add_columns(std::span<const Column> columns) {
    if (columns.empty()) return;
    const Packed packed(columns);
    std::vector<double> costs;
    costs.reserve(columns.size());
    for (const Column& column : columns) costs.push_back(column.cost);
    clp_->addColumns(static_cast<int>(columns.size()), packed.lower.data(), packed.upper.data(),
                     costs.data(), packed.starts.data(), packed.indices.data(),
                     packed.values.data());
    prefers_dual_ = false;
}

void Simplex::remove_rows(std::span<const int> rows) {
    clp_->deleteRows(static_cast<int>(rows.size()), rows.data());
}

void Simplex::remove_columns(std::span<const int> columns) {
    clp_->deleteColumns(static_cast<int>(columns.size()), columns.data());
}

void Simplex::set_row_range(int row, double lower, double upper) {
    clp_->setRowBounds(row, lower, upper);
    prefers_dual_ = true;
}

Outcome Simplex::solve(search::Effort& effort) {
    const std::int64_t elements = clp_->getNumElements();
    effort.spend(steps_per_solve + steps_per_element_and_solve * elements);
    const Meter meter(
        effort, steps_per_row_and_pivot * row_count() + steps_per_element_and_pivot * elements);
    clp_->passInEventHandler(&meter);
    if (prefers_dual_) {
        clp_->dual();
    } else {
        clp_->primal();
    }
    if (clp_->status() != clp_optimal && !effort.must_stop()) {
        clp_->allSlackBasis(true);
        clp_->primal();
    }
    const ClpEventHandler idle;
    clp_->passInEventHandler(&idle);
    if (clp_->status() == clp_optimal) return Outcome::optimal;
    return effort.must_stop() ? Outcome::stopped : Outcome::failed;
}

double Simplex::objective() const {
    return clp_->objectiveValue();
}

std::span<const double> Simplex::values() const {
    return {clp_->getColSolution(), static_cast<std::size_t>(column_count())};
}

std::span<const double> Simplex::reduced_costs() const {
    return {clp_->getReducedCost(), static_cast<std::size_t>(column_count())};
}

std::span<const double> Simplex::duals() const {
    return {clp_->getRowPrice(), static_cast<std::size_t>(row_count())};
}

bool Simplex::is_basic_row(int row) const {
    return !clp_->statusExists() || clp_->getRowStatus(row) == ClpSimplex::basic;
}

bool Simplex::is_basic_column(int column) const {
    return clp_->statusExists() && clp_->getColumnStatus(column) == ClpSimplex::basic;
}

void Simplex::suggest_basis(std::span<const int> rows, std::span<const int> columns) {
    clp_->createStatus();
    for (int row = 0; row < row_count(); ++row) {
        const bool has_lower = clp_->getRowLower()[row] > -infinity;
        clp_->setRowStatus(row, has_lower ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound);
    }
    for (const int row : rows) clp_->setRowStatus(row, ClpSimplex::basic);
    for (const int column : columns) clp_->setColumnStatus(column, ClpSimplex::basic);
    prefers_dual_ = false;
}

}  // namespace tightspan::lp
