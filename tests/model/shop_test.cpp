#include "model/shop.hpp"

#include <gtest/gtest.h>

#include "model/bounds.hpp"
#include "model/flatten.hpp"
#include "tests/support/shops.hpp"
#include "warpshop/check.hpp"

namespace warpshop {
namespace {

const std::atomic<bool> kNeverStop{false};

TEST(FlatShop, DropsWhatTakesNoTimeAndTheCommonDivisor) {
  const Shop shop = flatten(make_problem(4, {{{3, 6}, {0, 0}, {1, 9}}, {{2, 0}}, {{1, 3}}}));
  EXPECT_EQ(shop.size(), 3);
  EXPECT_EQ(shop.jobs(), 2);
  EXPECT_EQ(shop.machines, 2);
  EXPECT_EQ(shop.unit, 3);
  EXPECT_EQ(shop.total_work, 6);
}

TEST(FlatShop, EveryOrderIsAFeasibleScheduleAndComesBackFromIt) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Problem problem = random_problem(random);
    const Shop shop = flatten(problem);
    const Order order = random_order(shop, random);
    Schedule schedule = to_schedule(problem, shop, order);
    const Verdict verdict = check(problem, schedule);
    ASSERT_TRUE(verdict.feasible());
    EXPECT_EQ(verdict.objectives.at("makespan"), cost_of(shop, order) * shop.unit);
    std::ranges::reverse(schedule.rows);
    EXPECT_EQ(sequences_of(shop, to_order(problem, shop, schedule)), sequences_of(shop, order));
  }
}

/// The preemptive optimum is the largest sum of a set's least head, work and least tail.
Time best_subset_bound(const Shop& shop) {
  const std::vector<Time> heads = work_before(shop);
  const std::vector<Time> tails = work_after(shop);
  Time bound = 0;
  for (int a = 0; a < shop.size(); ++a) {
    for (const Time tail : tails) {
      Time work = 0;
      for (int b = 0; b < shop.size(); ++b) {
        const bool shared = shop.operations[b].machine == shop.operations[a].machine;
        if (shared && heads[b] >= heads[a] && tails[b] >= tail) work += shop.operations[b].duration;
      }
      if (work > 0) bound = std::max(bound, heads[a] + work + tail);
    }
  }
  return bound;
}

TEST(Bounds, OneMachineBoundIsThePreemptiveOptimum) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Shop shop = random_shop(random);
    EXPECT_EQ(one_machine_bound(shop, kNeverStop), best_subset_bound(shop));
    EXPECT_LE(work_bound(shop), best_subset_bound(shop));
  }
}

TEST(Bounds, NeverExceedTheOptimum) {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const Shop shop = random_shop(random, 3, 3);
    if (shop.size() > 10) continue;
    EXPECT_LE(one_machine_bound(shop, kNeverStop), brute_force_makespan(shop));
  }
}

TEST(Order, HoldsEachOperationOnceAndInItsRoute) {
  const Shop shop = flatten(make_problem(2, {{{0, 1}, {1, 1}}, {{1, 1}}}));
  EXPECT_TRUE(is_order_of(shop, {0, 2, 1}));
  for (const Order& wrong : {Order{0, 1}, {1, 0, 2}, {0, 0, 2}, {0, 1, 3}, {-1, 0, 1}}) {
    EXPECT_FALSE(is_order_of(shop, wrong));
  }
}

}  // namespace
}  // namespace warpshop
