#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <sstream>
#include <vector>

#include "tests/emulator/specimen_run.hpp"

namespace warpshop::emulator {
namespace {

using testing::HasSubstr;

std::vector<int> arrivals_with(const std::string& settings) {
  std::istringstream output(output_of("arrivals", settings));
  std::vector<int> threads;
  for (int thread = 0; output >> thread;) threads.push_back(thread);
  return threads;
}

TEST(EmulatorSettings, OrdersAreForwardAndReverse) {
  std::vector<int> threads(512);
  std::iota(threads.begin(), threads.end(), 0);
  EXPECT_EQ(arrivals_with("order=forward"), threads);
  std::reverse(threads.begin(), threads.end());
  EXPECT_EQ(arrivals_with("order=reverse"), threads);
}

TEST(EmulatorSettings, TheSeedShufflesLanesWarpsAndBlocks) {
  std::set<int> lanes;
  std::set<int> warps;
  std::set<int> blocks;
  for (int seed = 0; seed < 8; ++seed) {
    const int first = arrivals_with("seed=" + std::to_string(seed)).at(0);
    lanes.insert(first % 32);
    warps.insert(first / 32 % 4);
    blocks.insert(first / 128);
  }
  EXPECT_GT(std::min({lanes.size(), warps.size(), blocks.size()}), 1U);
  EXPECT_EQ(arrivals_with("seed=5"), arrivals_with("seed=5"));
}

TEST(EmulatorSettings, DescribeTheCard) {
  EXPECT_EQ(
      output_of("card"),
      "1 of emulated sm_86, 2 multiprocessors, 101376 shared; PTX 80, 32 static, 4 resident\n");
  EXPECT_EQ(
      output_of("card", "arch=75,devices=2,multiprocessors=5"),
      "2 of emulated sm_75, 5 multiprocessors, 65536 shared; PTX 75, 32 static, 3 resident\n");
  EXPECT_THAT(output_of("card", "shared=4096,arch=90"), HasSubstr(" 4096 shared"));
}

TEST(EmulatorSettings, TakeTheCardAway) {
  EXPECT_EQ(output_of("card", "devices=0"), "cudaErrorNoDevice\n");
  EXPECT_EQ(output_of("card", "driver=none"), "cudaErrorInsufficientDriver\n");
}

TEST(EmulatorSettings, AFailedAllocationPasses) {
  EXPECT_EQ(output_of("statuses"), "0 0 0 0 0 0 ");
  EXPECT_EQ(output_of("statuses", "fail-allocation=1"), "2 0 0 0 0 0 ");
  EXPECT_EQ(output_of("statuses", "memory=1999"), "0 0 0 2 0 0 ");
}

TEST(EmulatorSettings, AFailedLaunchShowsAtTheNextWaitAndStays) {
  EXPECT_EQ(output_of("statuses", "fail-launch=1"), "0 0 719 719 719 719 ");
  EXPECT_EQ(output_of("statuses", "fail-launch=2"), "0 0 0 0 0 719 ");
}

TEST(EmulatorSettings, CorruptOnlyTheNamedKernel) {
  EXPECT_EQ(output_of("increments", "corrupt=increment"), "value 0 is 10, not 11\n");
  EXPECT_EQ(output_of("increments", "corrupt=another"), "equal\n");
}

TEST(EmulatorSettings, LogLaunchesAndAllocations) {
  EXPECT_THAT(output_of("statuses", "log=/dev/stderr"),
              testing::StartsWith("allocate 1000\nlaunch warpshop::specimens::insist 2 32 16\n"));
}

TEST(EmulatorSettings, RefuseWhatTheyDoNotKnow) {
  for (const char* const setting : {"colour=red", "arch=70", "seed=x", "order", "devices=-1"}) {
    expect_fault("card", "bad setting", setting, setting);
  }
}

}  // namespace
}  // namespace warpshop::emulator
