#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "algorithms/trials/trial.hpp"
#include "model/flatten.hpp"
#include "tests/gpu/gpu_test.hpp"
#include "tests/support/anneal_cases.hpp"

namespace warpshop {
namespace {

class GpuAnnealChains : public GpuTest {
 public:
  void expect_as_on_cpu(const std::vector<Subproblem>& pieces, const AnnealSettings& settings,
                        AnnealPlan plan) {
    place.workplace.gpu = nullptr;
    const AnnealOutcome wanted = anneal_twice(place.workplace, pieces, settings, plan);
    place.workplace.gpu = &gpu;
    EXPECT_TRUE(anneal_twice(place.workplace, pieces, settings, plan) == wanted)
        << "move " << static_cast<int>(settings.move) << ", objective " << settings.objective.kind;
  }

  /// Each move gets an objective that is a maximum, and one that sums.
  void expect_all_moves_as_on_cpu(Time scale) {
    const std::vector<Subproblem> pieces{bordered(ragged_shop(random, 4, 2, 4), random, scale),
                                         bordered(ragged_shop(random, 6, 4, 3), random, scale)};
    const AnnealPlan plan{
        .chains_each = 1, .steps = 80, .temperature = 3.0 * static_cast<double>(scale)};
    expect_as_on_cpu(pieces, {{Objective::kMaxLateness}, AnnealMove::kActiveSwap}, plan);
    expect_as_on_cpu(pieces, {{Objective::kFlowtime}, AnnealMove::kNonDelaySwap}, plan);
    expect_as_on_cpu(pieces, {{Objective::kMakespan}, AnnealMove::kInterchange}, plan);
    expect_as_on_cpu(pieces, {{Objective::kWeightedTardiness}, AnnealMove::kInterchange}, plan);
  }

  void expect_both_papers_as_on_cpu(const std::vector<Subproblem>& pieces) {
    const AnnealPlan plan{.chains_each = 1, .steps = 25};
    expect_as_on_cpu(pieces, {{Objective::kMaxLateness}, AnnealMove::kActiveSwap}, plan);
    expect_as_on_cpu(pieces, {{Objective::kTotalTardiness}, AnnealMove::kInterchange}, plan);
  }

  AnnealPlace place;
  std::mt19937_64 random{1};
};

TEST_F(GpuAnnealChains, JobsAroundTheWarpSize) {
  std::vector<Subproblem> pieces;
  for (const int jobs : {1, 31, 32, 33, 100}) {
    pieces.push_back(bordered(ragged_shop(random, jobs, 8, jobs == 100 ? 1 : 2), random));
  }
  expect_both_papers_as_on_cpu(pieces);
}

TEST_F(GpuAnnealChains, MachinesAroundTheWarpSize) {
  std::vector<Subproblem> pieces;
  for (const int machines : {1, 31, 32, 33, 100}) {
    Shop shop = ragged_shop(random, 12, machines, machines == 1 ? 1 : 4);
    for (const int job : {0, 5, 9}) shop.operations[shop.job_begin[job]].machine = machines - 1;
    pieces.push_back(bordered(shop, random));
  }
  expect_both_papers_as_on_cpu(pieces);
}

TEST_F(GpuAnnealChains, InSharedMemory) {
  expect_all_moves_as_on_cpu(1);
  expect_all_moves_as_on_cpu(Time{1} << 33);
}

TEST_F(GpuAnnealChains, InGlobalMemory) {
  gpu.shared_memory = 0;
  expect_all_moves_as_on_cpu(1);
  expect_all_moves_as_on_cpu(Time{1} << 33);
}

TEST_F(GpuAnnealChains, LargeShops) {
  // The first needs more than 48 KiB of shared memory, and the second more than most cards have.
  for (const int jobs : {450, 1000}) {
    Subproblem piece = bordered(ragged_shop(random, jobs, 100, 9), random);
    piece.start = order_by(work_before(piece.shop));
    expect_as_on_cpu({piece}, {{Objective::kMaxLateness}, AnnealMove::kInterchange},
                     {.chains_each = 1, .steps = 5});
  }
}

TEST_F(GpuAnnealChains, ManyChainsWithManyInterchanges) {
  const std::vector<Subproblem> pieces{bordered(ragged_shop(random, 9, 4, 5), random),
                                       bordered(ragged_shop(random, 5, 3, 5), random)};
  expect_as_on_cpu(pieces, {{Objective::kMaxLateness}, AnnealMove::kInterchange, {6, 3, 2}},
                   {.chains_each = 5, .steps = 40, .calls = 2});
}

TEST_F(GpuAnnealChains, TrialTracesAsOnTheCpu) {
  for (const Shop& shop : {flatten(make_problem(1, {{{0, 5}}})), ragged_shop(random, 30, 10, 12)}) {
    Workplace workplace{shop, place.pool, place.stop};
    const Trace wanted = anneal_chains_trial().trace(workplace, 1);
    workplace.gpu = &gpu;
    EXPECT_EQ(anneal_chains_trial().trace(workplace, 1), wanted);
  }
}

TEST_F(GpuAnnealChains, FillsTheDeviceAndHeedsAStop) {
  const Subproblem piece = bordered(ragged_shop(random, 3, 2, 2), random);
  place.workplace.gpu = &gpu;
  place.stop = true;
  const auto engine =
      make_anneal_engine(place.workplace, {&piece, 1}, {{}, AnnealMove::kInterchange});
  EXPECT_GE(engine->chains_to_fill(), gpu.multiprocessors);
  const std::vector<ChainReport> started = engine->start(5, 1);
  EXPECT_TRUE(engine->anneal(std::vector<ChainCommand>(5), 1 << 30) == started);
}

}  // namespace
}  // namespace warpshop
