#include <gtest/gtest.h>

#include <atomic>
#include <vector>

#include "algorithms/trials/trial.hpp"
#include "backend/decode/decode_engine.hpp"
#include "tests/gpu/gpu_test.hpp"
#include "tests/support/decode_cases.hpp"

namespace warpshop {
namespace {

class GpuGtDecode : public GpuTest {
 public:
  Workplace on_cpu(const Shop& shop) { return {shop, pool, stop}; }
  Workplace on_gpu(const Shop& shop) {
    return {.shop = shop, .pool = pool, .stop = stop, .gpu = &gpu};
  }

  void expect_cpu_results(const DecodeCase& work) {
    EXPECT_EQ(work.run(on_gpu(work.shop)), work.run(on_cpu(work.shop)))
        << work.shop.jobs() << " jobs, " << work.shop.machines << " machines";
  }

  ThreadPool pool{1};
  std::atomic<bool> stop = false;
};

constexpr Time kBeyond32Bits = Time{1} << 33;

TEST_F(GpuGtDecode, JobsAroundTheWidthOfAWarp) {
  for (const int jobs : {1, 31, 32, 33, 100}) expect_cpu_results({{jobs, 5, 3}, 1U + jobs});
}

TEST_F(GpuGtDecode, MachinesAroundTheWidthOfAWarp) {
  for (const int machines : {1, 31, 32, 33, 100}) {
    expect_cpu_results({{6, machines, 20}, 1U + machines});
  }
}

TEST_F(GpuGtDecode, EveryRuleOnEveryMachine) {
  DecodeCase work({6, 3, 5, kChoiceRules}, 1);
  for (int at = 0; at < std::ssize(work.rules); ++at) {
    work.rules[at] = static_cast<ChoiceRule>(at / work.shop.machines);
  }
  expect_cpu_results(work);
}

TEST_F(GpuGtDecode, TimesOf64Bits) {
  expect_cpu_results({{33, 5, 3, 2, kBeyond32Bits, kBeyond32Bits}, 2});
  expect_cpu_results({{5, 3, 4, 2, 1, kBeyond32Bits}, 3});
}

TEST_F(GpuGtDecode, GlobalMemory) {
  gpu.shared_memory = 0;
  expect_cpu_results({{33, 5, 3, 5}, 4});
  expect_cpu_results({{33, 5, 3, 2, kBeyond32Bits, kBeyond32Bits}, 5});
}

TEST_F(GpuGtDecode, SharedMemoryForOneWarpOnly) {
  gpu.shared_memory = 300;
  expect_cpu_results({{8, 3, 4, 3}, 6});
}

TEST_F(GpuGtDecode, MoreSharedMemoryThanABlockGetsUnasked) {
  expect_cpu_results({{4, 3300, 3, 1}, 7});
}

TEST_F(GpuGtDecode, MoreChromosomesThanALaunchTakes) {
  gpu.multiprocessors = 0;  // Plans for a single block at a time.
  expect_cpu_results({{3, 2, 3, 70}, 11});
}

TEST_F(GpuGtDecode, RanksALargePopulationAgainAndAgain) {
  constexpr int kSlots = 4500;  // More than one block sorts.
  const DecodeCase work({4, 2, 2, 3}, 8);
  std::vector<std::vector<int>> rankings[2];
  for (const bool gpu_works : {false, true}) {
    const auto engine =
        make_decode_engine(gpu_works ? on_gpu(work.shop) : on_cpu(work.shop), work.dates);
    engine->reset(1);
    engine->reset(kSlots);
    for (const int slot : {kSlots - 1, 700}) {
      engine->decode({.objective = {slot == 700 ? Objective::kTardyJobs : Objective::kFlowtime}},
                     std::vector<Chromosome>{{slot}, {slot / 2}}, {});
      rankings[gpu_works ? 1 : 0].push_back(engine->ranking(kSlots));
    }
  }
  EXPECT_EQ(rankings[0], rankings[1]);
}

TEST_F(GpuGtDecode, HeedsAStop) {
  const DecodeCase work({4, 2, 2}, 9);
  const auto engine = make_decode_engine(on_gpu(work.shop));
  EXPECT_GT(engine->full_batch(), 0);
  engine->reset(1);
  EXPECT_TRUE(engine->decode({}, {}, {}));
  stop = true;
  EXPECT_FALSE(engine->decode({}, std::vector<Chromosome>(1), {}));
  EXPECT_EQ(engine->costs(), std::vector{kUndecoded});
}

TEST_F(GpuGtDecode, TheTrialGivesTheCpusTrace) {
  const Shop shop = DecodeCase({10, 9, 8}, 10).shop;
  EXPECT_EQ(gt_decode_trial().trace(on_gpu(shop), 1), gt_decode_trial().trace(on_cpu(shop), 1));
}

}  // namespace
}  // namespace warpshop
