#include "support/random_problem.hpp"

#include <gtest/gtest.h>

#include "support/oracle.hpp"

namespace tightspan::testing {
namespace {

TEST(RandomProblem, DependsOnTheSeedAlone) {
    EXPECT_EQ(random_problem(1, all_features()), random_problem(1, all_features()));
    EXPECT_NE(random_problem(1, all_features()), random_problem(2, all_features()));
}

TEST(RandomProblem, IsValidForEveryMixtureOfFeatures) {
    for (int seed = 0; seed < 4096; ++seed) {
        const auto bit = [&](int place) { return ((seed >> place) & 1) != 0; };
        const int size = seed % 61 == 0 ? 200 : 7;
        const Features features{size,   bit(0), bit(1), bit(2), bit(3),
                                bit(4), bit(5), bit(6), bit(7)};
        ASSERT_NO_THROW(validate(random_problem(seed, features))) << seed;
    }
}

TEST(RandomProblem, IsSometimesButNotMostlyInfeasible) {
    for (const Features& features : {Features{}, all_features()}) {
        int infeasible = 0;
        for (int seed = 0; seed < 400; ++seed) {
            infeasible += exhaustive_optimum(random_problem(seed, features)) ? 0 : 1;
        }
        EXPECT_GT(infeasible, 0);
        EXPECT_LT(infeasible, 120);
    }
}

}  // namespace
}  // namespace tightspan::testing
