#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tightspan/error.hpp"
#include "tightspan/problem.hpp"

namespace tightspan {
namespace {

using Shop = Problem&;
using ShopFault = std::pair<const char*, void (*)(Shop)>;

/// Activities "a" and "b" use both machines, and "c" needs a welder.
Problem valid_shop() {
    return {.resources = {{"oven", 1},
                          {"press", 1},
                          {.name = "Ann", .capacity = 2, .skills = {"weld"}},
                          {.name = "cash", .budget = 9}},
            .activities = {{"a", {{2, {{0, 1}, {1, 1}}}}},
                           {"b", {{2, {{0, 1}, {1, 1}}}}},
                           {"c", {{.duration = 1, .needs = {{"weld"}}, .flows = {{0, 1, 1}}}}}},
            .calendars = {{"week"}},
            .stores = {{"yard", 1}},
            .same_orders = {{{0, 1}, {{0, 0}, {1, 1}}}}};
}

Mode& welding(Shop shop) {
    return shop.activities[2].modes[0];
}

SequenceRules& oven_rules(Shop shop) {
    return shop.resources[0].sequence;
}

void expect_complaints(const std::vector<ShopFault>& faults) {
    EXPECT_NO_THROW(validate(valid_shop()));
    for (const auto& [message, spoil] : faults) {
        Problem shop = valid_shop();
        spoil(shop);
        EXPECT_THAT([&] { validate(shop); },
                    ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(message)));
    }
}

TEST(ValidateRules, NamesEachFaultOfAWorkerOrANeed) {
    expect_complaints({
        {"a duration in per cent from 1 to 10000, found 0",
         [](Shop s) { s.resources[2].duration_percent = 0; }},
        {"expected a rate from 0", [](Shop s) { s.resources[2].rate = -1; }},
        {"a rate needs a capacity", [](Shop s) { s.resources[3].rate = 1; }},
        {"\"Ann\": to fill a place in a team", [](Shop s) { s.resources[2].budget = 1; }},
        {"a skill has no name", [](Shop s) { s.resources[2].skills = {""}; }},
        {"the skill \"weld\" is listed twice",
         [](Shop s) {
             s.resources[2].skills = {"weld", "weld"};
         }},
        {"there is no calendar with index 1", [](Shop s) { s.resources[2].calendar = 1; }},
        {"there is no calendar with index 2", [](Shop s) { welding(s).calendar = 2; }},
        {"a number of places from 1 to 1000, found 0",
         [](Shop s) { welding(s).needs[0].count = 0; }},
        {"a need must name a skill", [](Shop s) { welding(s).needs[0].skill = ""; }},
        {"there is no resource with index 4", [](Shop s) { welding(s).needs[0].among = {4}; }},
        {"\"cash\": to fill a place in a team", [](Shop s) { welding(s).needs[0].among = {3}; }},
        {"a need lists resource \"Ann\" twice",
         [](Shop s) {
             welding(s).needs[0].among = {2, 2};
         }},
        {"places in one team",
         [](Shop s) {
             welding(s).needs.push_back({"weld", 1000});
         }},
    });
}

TEST(ValidateRules, NamesEachFaultOfAStoreOrAFlow) {
    expect_complaints({
        {"store number 1 has no name", [](Shop s) { s.stores[0].name = ""; }},
        {"another store has the same name", [](Shop s) { s.stores.push_back({"yard"}); }},
        {"expected a level from", [](Shop s) { s.stores[0].level = max_amount + 1; }},
        {"expected a least level from", [](Shop s) { s.stores[0].least = -max_amount - 1; }},
        {"expected a greatest level from 0", [](Shop s) { s.stores[0].most = -1; }},
        {"a delivery at a time from 0",
         [](Shop s) {
             s.stores[0].deliveries = {{-1, 1}};
         }},
        {"an amount to deliver",
         [](Shop s) {
             s.stores[0].deliveries = {{1, max_amount + 1}};
         }},
        {"there is no store with index 1", [](Shop s) { welding(s).flows[0].store = 1; }},
        {"an amount to take from 0", [](Shop s) { welding(s).flows[0].takes = -1; }},
        {"an amount to add from 0", [](Shop s) { welding(s).flows[0].adds = -1; }},
        {"two flows for store \"yard\"", [](Shop s) { welding(s).flows.emplace_back(); }},
        {"add up to 1000000002", [](Shop s) { s.stores[0].level = max_amount; }},
    });
}

TEST(ValidateRules, NamesEachFaultOfADurationThatVaries) {
    expect_complaints({
        {"a greatest duration from 1", [](Shop s) { welding(s).max_duration = 0; }},
        {"a greatest number of pieces from 1",
         [](Shop s) {
             s.activities[2].splitting = {0, 1};
         }},
        {"a least length of a piece from 1",
         [](Shop s) {
             s.activities[2].splitting = {2, 0};
         }},
        {"a span refers to activity index 3", [](Shop s) { s.activities[2].spans = {3}; }},
        {"it spans \"a\" twice",
         [](Shop s) {
             s.activities[2].spans = {0, 0};
         }},
        {"it spans itself", [](Shop s) { s.activities[2].spans = {2}; }},
        {"it spans itself",
         [](Shop s) {
             s.activities[2].spans = {0};
             s.activities[0].spans = {2};
         }},
        {"cannot have a calendar",
         [](Shop s) {
             s.activities[2].spans = {0};
             welding(s).calendar = 0;
         }},
        {"cannot be split",
         [](Shop s) {
             s.activities[2].spans = {0};
             s.activities[2].splitting = {2, 1};
         }},
    });
}

TEST(ValidateRules, NamesEachFaultOfASequence) {
    expect_complaints({
        {"\"Ann\": setups and other rules", [](Shop s) { s.resources[2].sequence.no_idle = true; }},
        {"need a capacity of 1",
         [](Shop s) {
             s.resources[0].extra = {1, 0, 1};
         }},
        {"a setup time from 0",
         [](Shop s) {
             oven_rules(s).family_setups = {{"x", "y", -1}};
         }},
        {"a family without a name",
         [](Shop s) {
             oven_rules(s).family_setups = {{"", "y", 1}};
         }},
        {"two setups from family \"x\" to \"y\"",
         [](Shop s) {
             oven_rules(s).family_setups.assign(2, {"x", "y", 1});
         }},
        {"a setup refers to activity index 3",
         [](Shop s) {
             oven_rules(s).pair_setups = {{0, 3, 1}};
         }},
        {"from activity \"a\" to itself",
         [](Shop s) {
             oven_rules(s).pair_setups = {{0, 0, 1}};
         }},
        {"two setups from activity \"a\" to \"b\"",
         [](Shop s) {
             oven_rules(s).pair_setups.assign(2, {0, 1, 1});
         }},
        {"\"c\", which never uses it",
         [](Shop s) {
             oven_rules(s).directly_after = {{0, 2}};
         }},
        {"cannot directly follow itself",
         [](Shop s) {
             oven_rules(s).directly_after = {{0, 0}};
         }},
        {"\"a\", which may be split",
         [](Shop s) {
             s.activities[0].splitting = {2, 1};
         }},
        {"at least two resources", [](Shop s) { s.same_orders[0].resources = {0}; }},
        {"there is no resource with index 7",
         [](Shop s) {
             s.same_orders[0].resources = {0, 7};
         }},
        {"\"oven\": it is listed twice",
         [](Shop s) {
             s.same_orders[0].resources = {0, 0};
         }},
        {"2 resources in every job, found 1", [](Shop s) { s.same_orders[0].jobs[1].pop_back(); }},
        {"\"a\" is in two jobs", [](Shop s) { s.same_orders[0].jobs[1][0] = 0; }},
    });
}

}  // namespace
}  // namespace tightspan
