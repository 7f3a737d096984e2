#include <gtest/gtest.h>

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "report/figures.hpp"
#include "report/json.hpp"
#include "report/safe_text.hpp"
#include "report/table.hpp"

namespace warpshop {
namespace {

TEST(SafeText, KeepsWellFormedText) {
  EXPECT_EQ(printable("Fräse 5° 旋盤 🔩\n"), "Fräse 5° 旋盤 🔩\n");
}

TEST(SafeText, ReplacesWhatIsNotUtf8) { EXPECT_EQ(printable("a\xFFz\xE6\x97"), "a\uFFFDz\uFFFD"); }

TEST(SafeText, HidesWhatATerminalWouldObey) {
  EXPECT_EQ(printable("\033[2J\r\a\x7F\xC2\x9B"), "?[2J????");
}

TEST(ReportJson, EscapesText) {
  EXPECT_EQ(Json("\"\\\n\033é\xFF").text(), "\"\\\"\\\\\\n\\u001bé\uFFFD\"");
}

TEST(ReportJson, KeepsNumbersExact) {
  EXPECT_EQ(Json(std::numeric_limits<std::uint64_t>::max()).text(), "18446744073709551615");
  EXPECT_EQ(Json::ticks(1'152'921'504'606'846'975, 9).text(), "1152921504.606846975");
  EXPECT_EQ(Json(0.25).text(), "0.25");
}

TEST(ReportJson, HasNoInfinity) {
  EXPECT_EQ(Json(std::numeric_limits<double>::infinity()).text(), "null");
  EXPECT_EQ(Json::rounded(std::numeric_limits<double>::quiet_NaN(), 2).text(), "null");
}

TEST(ReportJson, NestsInTheGivenOrder) {
  const Json document = Json::object(
      {{"z", Json::array(std::vector{1, 2})}, {"a", Json::object({})}, {"b", Json::boolean(true)}});
  EXPECT_EQ(document.text(), R"({"z": [1, 2], "a": {}, "b": true})");
}

TEST(Table, AlignsByCharactersNotBytes) {
  EXPECT_EQ(
      format_table({{"Fräse", "5", "a"}, {"saw", "120", ""}}, {.indent = 1, .right_aligned = {1}}),
      " Fräse    5  a\n"
      " saw    120\n");
}

TEST(Table, WrapsTheLastColumnUnderItself) {
  EXPECT_EQ(format_table({{"key", "one two three unbreakable"}}, {.wrap_at = 12}),
            "key  one two\n"
            "     three\n"
            "     unbreakable\n");
}

TEST(Figures, GapIsZeroOnlyAtTheBound) {
  EXPECT_EQ(format_gap(0, 0), "0%");
  EXPECT_EQ(format_gap(1'000'001, 1'000'000), "<0.01%");
  EXPECT_EQ(format_gap(125, 100), "25.00%");
  EXPECT_EQ(format_gap(5, 0), "unknown");
}

TEST(Figures, UnitsFollowTheSize) {
  EXPECT_EQ(format_seconds(0.25), "0.25 s");
  EXPECT_EQ(format_seconds(59.5), "59.5 s");
  EXPECT_EQ(format_seconds(3723), "1:02:03");
  EXPECT_EQ(format_rate(950), "950");
  EXPECT_EQ(format_rate(98.5e6), "98.5 million");
  EXPECT_EQ(format_rate(12e9), "12.00 billion");
}

}  // namespace
}  // namespace warpshop
