#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "core/random.hpp"
#include "generator/reference.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan {
namespace {

Schedule reference_schedule(const generator::Generated& generated) {
    const auto& [problem, reference] = generated;
    Schedule schedule;
    for (const ActivityId id : generator::running_by_start(reference)) {
        const Activity& activity = problem.activities[id];
        ScheduledActivity entry{activity.id, static_cast<int>(activity.modes.size()),
                                reference.times[id].start, reference.times[id].end};
        auto worker = reference.teams[id].begin();
        for (const Need& need : activity.modes.back().needs) {
            for (Amount place = 0; place < need.count; ++place)
                entry.assigned.push_back({problem.resources[*worker++].name, need.skill});
        }
        schedule.push_back(std::move(entry));
    }
    return schedule;
}

TEST(Generate, TheReferenceScheduleOfAnyMixturePassesTheChecker) {
    core::Random random(1);
    for (std::uint64_t seed = 0; seed < 500 && !HasFailure(); ++seed) {
        GenerateOptions options{.activities = random.between(1, 60),
                                .resources = random.below(3),
                                .tightness = random.below(3) / 2.0,
                                .seed = seed,
                                .workers = random.chance(0.2) ? random.between(1, 12) : 0,
                                .skills = random.chance(0.2) ? random.between(1, 12) : 0};
        for (const MethodInfo& variant : generated_variants()) {
            if (random.chance(0.5)) options.variants.push_back(variant.name);
        }
        const generator::Generated generated = generator::generate_with_reference(options);
        EXPECT_EQ(std::ssize(generated.problem.activities), options.activities);
        EXPECT_THAT(check(generated.problem, reference_schedule(generated)).violations,
                    ::testing::IsEmpty())
            << seed;
        EXPECT_EQ(parse(to_text(generated.problem), "-"), generated.problem) << seed;
    }
}

TEST(Generate, EachRuleComesWithItsVariant) {
    for (const auto& [variant, key] : {std::pair("skills", "needs"),
                                       {"shifts", "calendar"},
                                       {"rates", "duration_percent"},
                                       {"rates", "rate"},
                                       {"setups", "setups"},
                                       {"sequences", "same_orders"},
                                       {"sequences", "directly_after"},
                                       {"sequences", "no_idle"},
                                       {"stores", "takes"},
                                       {"splitting", "splitting"},
                                       {"stretching", "max_duration"},
                                       {"spans", "spans"}})
        EXPECT_THAT(to_text(generate({.variants = {variant}, .activities = 60})),
                    ::testing::HasSubstr('"' + std::string(key) + "\":"));
}

TEST(Generate, EveryMixtureOfTheClassicVariantsIsSolved) {
    std::vector<MethodInfo> variants = generated_variants();
    variants.erase(std::ranges::find(variants, "skills", &MethodInfo::name), variants.end());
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
