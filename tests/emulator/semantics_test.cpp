#include <gtest/gtest.h>

#include "tests/emulator/specimen_run.hpp"

namespace warpshop::emulator {
namespace {

TEST(EmulatorSemantics, IntegerOperationsMatchTheHost) { expect_output("arithmetic", "equal\n"); }

TEST(EmulatorSemantics, CollectivesMatchPlainLoops) {
  expect_output("collectives", "equal\n");
  EXPECT_EQ(output_of("collectives", "arch=75"), "equal\n");
}

TEST(EmulatorSemantics, AtomicsLoseNoUpdate) { expect_output("atomics", "equal\n"); }
TEST(EmulatorSemantics, PollingThreadsGiveWay) { expect_output("polling", "equal\n"); }
TEST(EmulatorSemantics, PaddingMayBeCopied) { expect_output("padding", "equal\n"); }
TEST(EmulatorSemantics, HarmlessStoresAreNoRace) { expect_output("harmless-stores", "equal\n"); }

}  // namespace
}  // namespace warpshop::emulator
