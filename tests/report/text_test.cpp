#include "report/text.hpp"

#include <gtest/gtest.h>

namespace tightspan::report {
namespace {

TEST(TerminalText, KeepsLettersOfAnyScript) {
    EXPECT_EQ(printable("Tür 屋根 🏠"), "Tür 屋根 🏠");
}

TEST(TerminalText, LosesControlCharactersAndBrokenBytes) {
    EXPECT_EQ(printable("a\tb\nc"), "a b c");
    EXPECT_EQ(printable("\x1b[2J"), "\uFFFD[2J");
    EXPECT_EQ(printable("\xC2\x9B"), "\uFFFD");
    EXPECT_EQ(printable("\xC0\x9B!\xE2\x82"), "\uFFFD\uFFFD!\uFFFD\uFFFD");
}

TEST(TerminalText, EscapesTheControlsThatJsonAllows) {
    EXPECT_EQ(printable_json("[\n\"\xC2\x9Bü\"]"), "[\n\"\\u009bü\"]");
}

TEST(TerminalText, IsMeasuredAndCutInColumns) {
    EXPECT_EQ(display_width("Tu\u0308r屋"), 5);
    EXPECT_EQ(shortened("屋根屋", 6), "屋根屋");
    EXPECT_EQ(shortened("屋根屋", 4), "屋…");
}

}  // namespace
}  // namespace tightspan::report
