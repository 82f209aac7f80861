#include "report/progress_log.hpp"

#include <gtest/gtest.h>

namespace tightspan::report {
namespace {

TEST(ProgressLog, PlainLinesComeOnlyAfterAChangeAndAPause) {
    ProgressLog log(false);
    EXPECT_EQ(log.update({0.0, std::nullopt, 90}), "   0.0 s  no schedule yet  bound 90\n");
    EXPECT_EQ(log.update({0.1, 120, 90}), "   0.1 s  best 120  bound 90  gap 25.00%\n");
    EXPECT_EQ(log.update({0.2, 100, 90}), "");
    EXPECT_EQ(log.update({0.7, 100, 90}), "   0.7 s  best 100  bound 90  gap 10.00%\n");
    EXPECT_EQ(log.update({9.0, 100, 90}), "");
    EXPECT_EQ(log.clear(), "");
}

TEST(ProgressLog, TheLiveLineKeepsTimeAndIsRemovedAtTheEnd) {
    ProgressLog log(true);
    EXPECT_EQ(log.update({1.0, 0, 0}), "\r\x1b[K   1.0 s  best 0  bound 0  gap 0.00%");
    EXPECT_EQ(log.update({1.2, 0, 0}), "\r\x1b[K   1.2 s  best 0  bound 0  gap 0.00%");
    EXPECT_EQ(log.clear(), "\r\x1b[K");
}

}  // namespace
}  // namespace tightspan::report
