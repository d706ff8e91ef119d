#include "base/unicode.hpp"

#include <gtest/gtest.h>

namespace impcheck {
namespace {

using namespace std::string_view_literals;

TEST(Decoding, GivesOneTextForEveryEncodingAndLineEnd) {
  for (const std::string_view bytes : {
           "x¬\ny"sv,
           "\xEF\xBB\xBFx¬\r\ny"sv,
           "x¬\ry"sv,
           "x\xAC\ny"sv,
           "\xFF\xFEx\0\xAC\0\n\0y\0"sv,
           "\xFE\xFF\0x\0\xAC\0\n\0y"sv,
       }) {
    EXPECT_EQ(decodeText(bytes), "x¬\ny") << testing::PrintToString(std::string(bytes));
  }
}

TEST(Decoding, ComposesAccents) { EXPECT_EQ(decodeText("e\u0301"), "\u00E9"); }

TEST(Decoding, RefusesWhatIsNotText) {
  EXPECT_FALSE(
      decodeText("\x7F"
                 "ELF\x02\x01\0\0\0\0\0"sv));
}

TEST(Display, CountsCellsRatherThanBytes) {
  EXPECT_EQ(displayWidth("⟨x⟩"), 3U);
  EXPECT_EQ(displayWidth("変数"), 4U);
  EXPECT_EQ(characterCount("変数"), 2U);
}

TEST(Display, ShortensBetweenCharacters) {
  EXPECT_EQ(shortened("αβγδ", 3), "αβ…");
  EXPECT_EQ(shortened("αβγ", 3), "αβγ");
}

TEST(Display, LeavesNothingThatCouldDriveATerminal) {
  EXPECT_EQ(printable("a\x1b[2J\xFF\n").find_first_of("\x1b\xFF\n"), std::string::npos);
  EXPECT_EQ(printableLines("α\nβ"), "α\nβ");
}

}  // namespace
}  // namespace impcheck
