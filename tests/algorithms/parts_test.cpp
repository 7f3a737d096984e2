#include <gtest/gtest.h>

#include <queue>

#include "algorithms/banded_queue.hpp"
#include "algorithms/budget.hpp"
#include "algorithms/dispatch.hpp"
#include "algorithms/job_shop/relinking.hpp"
#include "algorithms/sweep_layout.hpp"
#include "algorithms/trials/bench.hpp"
#include "model/bounds.hpp"
#include "model/flatten.hpp"
#include "model/generators.hpp"
#include "tests/support/shops.hpp"

namespace warpshop {
namespace {

const std::atomic<bool> kRunning{false};

TEST(BandedQueue, GivesWhatAHeapGives) {
  for (const int drift : {-3, 0, 3}) {
    Random random(derive_seed(7, drift + 3));
    BandedQueue<std::pair<int, int>> queue;
    std::priority_queue<std::pair<int, int>> heap;
    for (int step = 0; step < 6000 || !heap.empty(); ++step) {
      if (step < 6000 && (heap.empty() || random.below(3) > 0)) {
        const std::pair item(random.below(500) + drift * step, step);
        queue.push(item);
        heap.push(item);
      } else {
        ASSERT_EQ(queue.take_greatest(), heap.top());
        heap.pop();
      }
      ASSERT_EQ(queue.empty(), heap.empty());
    }
  }
}

TEST(Dispatch, NeverLeavesAMachineIdleWhileWorkWaits) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Shop shop = random_shop(random);
    Random leads(trial);
    const Solution solution = dispatch(shop, by_random_leads(shop, leads), kRunning).value();
    ASSERT_TRUE(is_order_of(shop, solution.order));
    EXPECT_EQ(solution.cost, cost_of(shop, solution.order));
    const std::vector<Time> ends = finish_times(shop, solution.order);
    for (const std::vector<int>& sequence : sequences_of(shop, solution.order)) {
      Time free = 0;
      Time idle_until = 0;
      for (const int index : sequence) {
        const ShopOperation& operation = shop.operations[index];
        if (ends[index] - operation.duration > free) idle_until = ends[index] - operation.duration;
        EXPECT_GE(index == shop.job_begin[operation.job] ? 0 : ends[index - 1], idle_until);
        free = ends[index];
      }
    }
  }
}

TEST(Relinking, SwapsJustThePairsThatDifferAndEachOnce) {
  std::mt19937_64 random(4);
  for (int trial = 0; trial < 100; ++trial) {
    const Shop shop = random_shop(random);
    const Member from(shop, evaluate(shop, random_order(shop, random)));
    const Member to(shop, evaluate(shop, random_order(shop, random)));
    Member last(shop, relink(shop, from, to, 0));
    EXPECT_EQ(distance(last, from), 0);
    for (const double share : {0.25, 0.5, 0.75, 1.0}) {
      const Member next(shop, relink(shop, from, to, share));
      ASSERT_TRUE(is_order_of(shop, next.solution.order));
      for (const std::vector<int>& sequence : sequences_of(shop, to.solution.order)) {
        for (auto a = sequence.begin(); a != sequence.end(); ++a) {
          for (auto b = a + 1; b != sequence.end(); ++b) {
            EXPECT_TRUE(last.places[*a] > last.places[*b] || next.places[*a] < next.places[*b]);
          }
        }
      }
      last = next;
    }
    EXPECT_EQ(distance(last, to), 0);
  }
}

TEST(Relinking, SurvivorsAreTheBestThatKeepTheirDistance) {
  const auto makespans_kept = [](double spacing) {
    std::vector<Member> candidates(4);
    const int places[] = {0, 1, 5, 9};
    for (int at = 0; at < 4; ++at) {
      candidates[at].solution.cost = 10 + at;
      candidates[at].places = {places[at]};
    }
    const std::vector<Member> survivors = pick_survivors(candidates, 2, spacing, kRunning);
    return std::vector<Time>{survivors.at(0).solution.cost, survivors.at(1).solution.cost};
  };
  EXPECT_EQ(makespans_kept(0), (std::vector<Time>{10, 11}));
  EXPECT_EQ(makespans_kept(3), (std::vector<Time>{10, 12}));
  EXPECT_EQ(makespans_kept(50), (std::vector<Time>{10, 13}));
}

TEST(Layout, KeepsTheWorkersBusyWithDeepWindows) {
  for (const auto& [jobs, machines] : {std::pair{5, 5}, {100, 100}, {10, 1000}, {1000, 200}}) {
    const Shop shop = flatten(generate_taillard(jobs, machines, 1));
    for (int workers = 1; workers <= 64; ++workers) {
      const SweepLayout layout = plan_layout(shop, workers);
      EXPECT_LT(workers - layout.chains * layout.cutting.stretches, layout.cutting.stretches);
      EXPECT_TRUE(layout.cutting.windows() == 1 || jobs / layout.cutting.windows() >= 32);
    }
  }
}

TEST(Budget, ARoundFollowsItsIterationsUnlessTimeRunsShort) {
  const auto progress = [](Limits limits, std::optional<std::int64_t> length, double seconds) {
    Search search(limits, Clock::now(), 0);
    const Round round = length ? Round(search, *length) : Round::last(search);
    search.count(9);
    return round.progress(1, seconds);
  };
  EXPECT_EQ(progress({.iterations = 100}, std::nullopt, 0), 0.1);
  EXPECT_EQ(progress({.iterations = 100}, 20, 0), 0.5);
  EXPECT_EQ(progress({.seconds = 1e6, .iterations = 100}, std::nullopt, 9e6), 0.1);
  EXPECT_NEAR(progress({.seconds = 1e6}, 100, 0.9e6), 0.8, 1e-3);
  EXPECT_NEAR(progress({.seconds = 1e6}, std::nullopt, 0.4e6), 0.4, 1e-3);
}

TEST(ThreadedBench, HasOneSignatureThatFollowsTheSeed) {
  const Problem problem = generate_taillard(12, 8, 1);
  const std::vector<KernelSpeed> speeds = bench_kernel("sweep", problem, {0.001, 2, 1});
  ASSERT_EQ(speeds.size(), 3);
  for (const KernelSpeed& speed : speeds) EXPECT_EQ(speed.signature, speeds[0].signature);
  EXPECT_NE(bench_kernel("sweep", problem, {0.001, 1, 2})[0].signature, speeds[0].signature);
}

}  // namespace
}  // namespace warpshop
