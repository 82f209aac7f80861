#include "lp/safe_bound.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "search/random.hpp"

namespace tightspan::lp {
namespace {

/// Its relaxation has the optimum 7.5, at 1.5 each.
Model two_variables() {
    return {
        {{"a", 2, 0, 4}, {"b", 3, 0, 4}},
        {{.lower = 3, .entries = {{0, 1}, {1, 1}}}, {.upper = 0, .entries = {{0, 1}, {1, -1}}}}};
}

TEST(SafeBound, ExactDualsGiveTheOptimumRoundedUp) {
    EXPECT_EQ(proven_cost(two_variables(), std::array{2.5, -0.5}), 8);
}

TEST(SafeBound, NoDualsGiveMore) {
    search::Random random(0);
    for (int trial = 0; trial < 1000; ++trial) {
        const std::array duals{8 * random.fraction() - 4, 8 * random.fraction() - 4};
        EXPECT_LE(proven_cost(two_variables(), duals), 8);
    }
    for (const double wild : {1e300, -1e300, std::nan("")})
        EXPECT_LE(proven_cost(two_variables(), std::array{wild, wild}), 8);
}

TEST(SafeBound, ARayProvesOnlyWhatIsInfeasible) {
    Model model = two_variables();
    EXPECT_FALSE(proves_infeasible(model, std::array{1.0, 0.0}));
    model.rows[0].lower = 9;
    EXPECT_TRUE(proves_infeasible(model, std::array{1.0, 0.0}));
    EXPECT_TRUE(proves_infeasible(model, std::array{-1.0, 0.0}));
    EXPECT_FALSE(proves_infeasible(model, {}));
}

}  // namespace
}  // namespace tightspan::lp
