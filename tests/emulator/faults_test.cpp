#include <gtest/gtest.h>

#include "tests/emulator/specimen_run.hpp"

namespace warpshop::emulator {
namespace {

TEST(EmulatorFaults, RemovedBlockBarrier) {
  expect_output("block-barrier", "");
  expect_fault("no-block-barrier", "data race", "shared offset");
  expect_fault("no-barrier-after-read", "data race", "ld.shared");
}

TEST(EmulatorFaults, RemovedWarpBarrier) {
  expect_output("warp-barrier", "");
  expect_fault("no-warp-barrier", "data race");
  expect_fault("shuffle-as-barrier", "data race");
  expect_fault("overwritten-broadcast", "data race", "global offset 0");
}

TEST(EmulatorFaults, WarpBarrierWithTooNarrowAMask) {
  expect_output("half-warp-barrier", "");
  expect_fault("too-narrow-barrier", "data race");
}

TEST(EmulatorFaults, RaceBetweenBlocks) {
  expect_fault("racing-blocks", "data race", "of another block");
}

TEST(EmulatorFaults, ReadOnlyLoadOfWhatTheLaunchWrote) {
  expect_fault("stale-cache", "data race", "ld.global.nc");
}

TEST(EmulatorFaults, DivergenceAndDeadlock) {
  expect_fault("divergent-barrier", "divergent barrier");
  expect_fault("missing-lane", "divergent collective", "bar.warp.sync");
  expect_fault("endless-polling", "deadlock");
}

TEST(EmulatorFaults, Overruns) {
  expect_output("last-element", "");
  expect_fault("global-overrun", "out-of-bounds access", "offset 32 of a global allocation of 32");
  expect_fault("global-underrun", "out-of-bounds access", "offset -4");
  expect_fault("static-overrun", "out-of-bounds access", "fixed, which has 32");
  expect_fault("dynamic-overrun", "out-of-bounds access", "dynamic, which has 16");
  expect_fault("local-overrun", "out-of-bounds access", "local variable");
  expect_fault("parameter-overrun", "out-of-bounds access", "parameter variable");
  expect_fault("copy-overrun", "out-of-bounds access", "a copy to the host");
}

TEST(EmulatorFaults, NameTheKernelTheThreadAndTheInstruction) {
  expect_fault("global-overrun", "out-of-bounds access",
               "in kernel warpshop::specimens::store_at, block 0, thread 0\n  at st.global.u32");
}

TEST(EmulatorFaults, BadPointers) {
  expect_fault("misaligned", "misaligned access");
  expect_fault("use-after-free", "use after free");
  expect_fault("double-free", "bad free");
}

TEST(EmulatorFaults, UninitialisedReads) {
  expect_fault("uninitialised-global", "uninitialised read", "ld.global");
  expect_fault("uninitialised-shared", "uninitialised read", "ld.shared");
  expect_fault("uninitialised-copy", "uninitialised read", "a copy to the host");
}

TEST(EmulatorFaults, MemoryOfTheOtherSide) {
  expect_fault("host-access", "host access to device memory");
  expect_fault("host-pointer", "device access to host memory");
  expect_fault("wrong-direction", "bad copy");
}

TEST(EmulatorFaults, OversizedLaunches) {
  expect_fault("too-many-threads", "oversized launch", "the limit is 1024");
  expect_fault("beyond-launch-bounds", "oversized launch", "the limit is 128");
  expect_fault("too-many-blocks", "oversized launch", "the limit is 65535");
  expect_fault("no-blocks", "empty launch");
}

TEST(EmulatorFaults, TooMuchSharedMemory) {
  expect_output("opt-in", "");
  expect_fault("no-opt-in", "oversized launch", "the limit is 49120");
  expect_fault("opt-in", "oversized launch", "the limit is 65504", "arch=75");
  expect_fault("opt-in", "oversized launch", "the limit is 992", "shared=1024");
}

TEST(EmulatorFaults, UnknownInstructions) {
  expect_fault("unknown-instruction", "unknown instruction", "sin.approx");
  expect_fault("unknown-modifier", "unknown instruction", "add.sat");
}

TEST(EmulatorFaults, KernelsThatAbort) {
  expect_fault("assertion", "failed assertion", "value > 0");
  expect_fault("trap", "trap");
  expect_fault("division-by-zero", "division by zero");
}

}  // namespace
}  // namespace warpshop::emulator
