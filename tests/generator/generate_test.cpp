#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tightspan/tightspan.hpp"

namespace tightspan {
namespace {

TEST(Generate, EveryMixtureOfVariantsHasASchedule) {
    const std::vector<MethodInfo> variants = generated_variants();
    for (unsigned set = 0; set < 1U << variants.size(); ++set) {
        GenerateOptions options{.activities = 1 + static_cast<int>(set * 7 % 16),
                                .tightness = set % 3 / 2.0,
                                .seed = set};
        for (std::size_t k = 0; k < variants.size(); ++k) {
            if ((set >> k & 1U) != 0) options.variants.push_back(variants[k].name);
        }
        const Problem problem = generate(options);
        EXPECT_EQ(std::ssize(problem.activities), options.activities);
        EXPECT_TRUE(
            solve(problem, {.time_limit = 60, .threads = 1, .work_limit = 50'000}).objective)
            << set;
    }
}

TEST(Generate, EachVariantHasItsFeature) {
    const auto of = [](const char* variant) {
        return generate({.variants = {variant}, .activities = 60});
    };
    EXPECT_EQ(of("plain"), generate({.activities = 60}));
    EXPECT_EQ(of("multi-mode").activities[0].modes.size(), 3U);
    EXPECT_TRUE(of("multi-mode").resources.back().budget);
    EXPECT_EQ(of("multi-project").objective, Objective::total_delay);
    EXPECT_TRUE(std::ranges::any_of(of("flexible").groups, [](const SelectionGroup& group) {
        return group.members.size() > 1;
    }));
    EXPECT_TRUE(std::ranges::any_of(of("lags").links,
                                    [](const Link& link) { return link.max_lag.has_value(); }));
    EXPECT_TRUE(std::ranges::any_of(
        of("windows").activities, [](const Activity& each) { return each.deadline.has_value(); }));
    EXPECT_FALSE(of("windows").resources[0].steps.empty());
}

TEST(Generate, TheSeedDecides) {
    EXPECT_EQ(generate({.seed = 5}), generate({.seed = 5}));
    EXPECT_NE(generate({.seed = 5}).links, generate({.seed = 6}).links);
}

TEST(Generate, TheDensityIsTheNumberOfLinksForEachActivity) {
    for (const double density : {0.0, 0.5, 1.5, 2.5})
        EXPECT_NEAR(
            static_cast<double>(generate({.activities = 200, .density = density}).links.size()) /
                200,
            density, 0.05);
}

TEST(Generate, TightnessRunsFromTheCriticalPathToTheLargestDemand) {
    const Problem loose = generate({.tightness = 0});
    EXPECT_EQ(solve(loose).objective, bound(loose, {.method = "critical-path"}).bound);
    for (const Resource& resource : generate({.tightness = 1}).resources)
        EXPECT_LE(resource.capacity, 10);
    EXPECT_LT(generate({.tightness = 0.5}).resources[0].capacity, loose.resources[0].capacity);
}

TEST(Generate, AnOptionOutOfRangeIsNamed) {
    using ::testing::HasSubstr;
    using ::testing::ThrowsMessage;
    EXPECT_THAT([] { generate({.variants = {"cyclic"}}); },
                ThrowsMessage<InputError>(HasSubstr("multi-mode")));
    EXPECT_THAT([] { generate({.activities = 0}); },
                ThrowsMessage<InputError>(HasSubstr("activities")));
    EXPECT_THAT([] { generate({.tightness = 1.5}); },
                ThrowsMessage<InputError>(HasSubstr("tightness")));
}

}  // namespace
}  // namespace tightspan
