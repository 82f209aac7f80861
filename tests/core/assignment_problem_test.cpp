#include "core/assignment_problem.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "core/random.hpp"

namespace tightspan::core {
namespace {

TEST(AssignmentProblemOracle, TheCheapestAssignmentIsTheBestPermutation) {
    Random random(1);
    for (int round = 0; round < 200; ++round) {
        const int size = random.between(1, 6);
        std::vector<int> costs(static_cast<std::size_t>(size) * size);
        for (int& cost : costs) cost = random.between(0, 9);
        const auto cost = [&](int row, int column) { return costs[row * size + column]; };
        std::vector<int> columns(size);
        std::iota(columns.begin(), columns.end(), 0);
        int least = INT32_MAX;
        do {
            int total = 0;
            for (int row = 0; row < size; ++row) total += cost(row, columns[row]);
            least = std::min(least, total);
        } while (std::ranges::next_permutation(columns).found);
        ASSERT_EQ(cheapest_assignment(size, cost), least) << "round " << round;
    }
}

}  // namespace
}  // namespace tightspan::core
