#include "core/assignment_problem.hpp"

#include <vector>

namespace tightspan::core {
namespace {

class AssignmentSolver {
public:
    AssignmentSolver(int size, const std::function<std::int64_t(int, int)>& cost)
        : size_(size), costs_(size), price_(size), row_of_(size, unassigned) {
        for (int row = 0; row < size; ++row) {
            for (int column = 0; column < size; ++column) costs_[row].push_back(cost(row, column));
        }
    }

    /// Dijkstra's algorithm on the reduced costs, from the new row to the nearest free column.
    void assign(int new_row) {
        std::vector<std::int64_t> distance(size_, INT64_MAX);
        std::vector<int> previous(size_, unassigned);
        std::vector<bool> is_settled(size_);
        int column = unassigned;
        for (int row = new_row; row != unassigned; row = row_of_[column]) {
            const std::int64_t base =
                column == unassigned ? 0 : distance[column] - reduced(row, column);
            int nearest = unassigned;
            for (int other = 0; other < size_; ++other) {
                if (is_settled[other]) continue;
                if (base + reduced(row, other) < distance[other]) {
                    distance[other] = base + reduced(row, other);
                    previous[other] = column;
                }
                if (nearest == unassigned || distance[other] < distance[nearest]) nearest = other;
            }
            column = nearest;
            is_settled[column] = true;
        }
        for (int other = 0; other < size_; ++other) {
            if (is_settled[other]) price_[other] += distance[column] - distance[other];
        }
        for (; column != unassigned; column = previous[column])
            row_of_[column] = previous[column] == unassigned ? new_row : row_of_[previous[column]];
    }

    [[nodiscard]] std::int64_t total() const {
        std::int64_t sum = 0;
        for (int column = 0; column < size_; ++column) sum += costs_[row_of_[column]][column];
        return sum;
    }

private:
    static constexpr int unassigned = -1;

    [[nodiscard]] std::int64_t reduced(int row, int column) const {
        return costs_[row][column] + price_[column];
    }

    int size_;
    std::vector<std::vector<std::int64_t>> costs_;
    std::vector<std::int64_t> price_;
    std::vector<int> row_of_;
};

}  // namespace

std::int64_t cheapest_assignment(int size, const std::function<std::int64_t(int, int)>& cost) {
    AssignmentSolver solver(size, cost);
    for (int row = 0; row < size; ++row) solver.assign(row);
    return solver.total();
}

}  // namespace tightspan::core
