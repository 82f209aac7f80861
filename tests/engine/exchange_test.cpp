#include "engine/exchange.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/engine.hpp"
#include "tightspan/error.hpp"

namespace tightspan::cp {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

Numbering numbering_of(std::initializer_list<Value> upper_bounds) {
    Engine engine;
    for (const Value upper : upper_bounds) engine.add_variable(0, upper);
    return Numbering(engine.trail());
}

/// Its glue tells it from the others.
LearntClause marked_clause(int mark, Var var = 2) {
    return {{{var, 1}}, mark};
}

std::vector<int> marks_of(const std::vector<LearntClause>& clauses) {
    std::vector<int> marks(clauses.size());
    std::ranges::transform(clauses, marks.begin(), &LearntClause::glue);
    return marks;
}

TEST(Exchange, GivesEachMemberTheClausesOfTheOthersOnce) {
    Exchange exchange;
    Exchange::Member first = exchange.join(numbering_of({9}));
    Exchange::Member second = exchange.join(numbering_of({9}));
    first.send({marked_clause(1), marked_clause(2)});
    EXPECT_THAT(first.receive(), IsEmpty());
    second.send({marked_clause(3)});
    EXPECT_THAT(marks_of(second.receive()), ElementsAre(1, 2));
    EXPECT_THAT(marks_of(first.receive()), ElementsAre(3));
    EXPECT_THAT(first.receive(), IsEmpty());
    EXPECT_THAT(second.receive(), IsEmpty());
    EXPECT_THAT(marks_of(exchange.join(numbering_of({9})).receive()), ElementsAre(1, 2, 3));
}

TEST(Exchange, RefusesAnEngineWithOtherVariables) {
    Exchange exchange;
    exchange.join(numbering_of({9, 1}));
    EXPECT_THROW(exchange.join(numbering_of({9})), InternalError);
    EXPECT_THROW(exchange.join(numbering_of({1, 9})), InternalError);
    EXPECT_NO_THROW(exchange.join(numbering_of({9, 1})));
}

TEST(Exchange, KeepsBackClausesOnVariablesThatCameLater) {
    Exchange exchange;
    exchange.join(numbering_of({9})).send({marked_clause(1, 4), marked_clause(2, 3)});
    EXPECT_THAT(marks_of(exchange.join(numbering_of({9})).receive()), ElementsAre(2));
}

TEST(Exchange, GivesAMemberThatWasAwayOnlyTheLatestClauses) {
    Exchange exchange;
    Exchange::Member busy = exchange.join(numbering_of({9}));
    Exchange::Member away = exchange.join(numbering_of({9}));
    const int sent = Exchange::most_recent + 5;
    for (int mark = 1; mark <= sent; ++mark) busy.send({marked_clause(mark)});
    const std::vector<int> marks = marks_of(away.receive());
    ASSERT_EQ(marks.size(), Exchange::most_recent);
    EXPECT_EQ(marks.front(), 6);
    EXPECT_EQ(marks.back(), sent);
}

}  // namespace
}  // namespace tightspan::cp
