#include "report/progress.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <string>

namespace warpshop {
namespace {

constexpr Progress kHalfWay{.value = 1250, .lower_bound = 1000, .seconds = 5, .fraction_done = 0.5};

std::string visible_bar(const Progress& progress, std::size_t columns) {
  const std::string frame = ProgressBar({"makespan", 2}).update(progress, columns);
  return frame.substr(1, frame.find('\033') - 1);
}

TEST(ProgressBar, ShowsTheShareDoneAndValuesInTheUsersUnit) {
  EXPECT_EQ(visible_bar(kHalfWay, 74),
            "[##########----------]  50%   5.00 s  makespan 12.5  bound 10  gap 25.00%");
}

TEST(ProgressBar, HasNoTrackWithoutABudget) {
  Progress endless = kHalfWay;
  endless.fraction_done.reset();
  EXPECT_EQ(visible_bar(endless, 80), " 5.00 s  makespan 12.5  bound 10  gap 25.00%");
}

TEST(ProgressBar, FitsEveryWidthAndKeepsTheValueLongest) {
  for (std::size_t columns = 1; columns < 200; ++columns) {
    const std::string line = visible_bar(kHalfWay, columns);
    EXPECT_LT(line.size(), columns);
    EXPECT_EQ(line.find("makespan 12.5") != std::string::npos, columns > 22) << line;
  }
}

TEST(ProgressBar, SkipsFramesThatNobodyCouldRead) {
  ProgressBar bar({"makespan", 0});
  EXPECT_NE(bar.update({.seconds = 1.00}, 80), "");
  EXPECT_EQ(bar.update({.seconds = 1.02}, 80), "");
  EXPECT_NE(bar.update({.seconds = 1.20}, 80), "");
}

TEST(ProgressLog, PrintsAFewLinesInAnHourOfGains) {
  ProgressLog log({"makespan", 0});
  int lines = 0;
  for (int step = 0; step < 36'000; ++step) {
    if (!log.update({.value = 100'000 - step, .seconds = step / 10.0}).empty()) ++lines;
  }
  EXPECT_EQ(lines, 13);
}

TEST(ProgressLog, IsSilentWithoutAGain) {
  ProgressLog log({"makespan", 0});
  EXPECT_EQ(log.update({.value = 55, .lower_bound = 50}),
            " 0.00 s  makespan 55  bound 50  gap 10.00%\n");
  EXPECT_EQ(log.update({.value = 55, .lower_bound = 50, .seconds = 100}), "");
}

}  // namespace
}  // namespace warpshop
