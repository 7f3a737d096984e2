#include "model/shop.hpp"

#include <gtest/gtest.h>

#include <set>

#include "model/bounds.hpp"
#include "model/flatten.hpp"
#include "model/generators.hpp"
#include "model/objective_names.hpp"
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
    const Problem problem = with_random_terms(random_problem(random), random);
    const std::string objective(kObjectiveNames[trial % kObjectiveNames.size()]);
    const Shop shop = flatten(problem, *objective_named(objective));
    const Order order = random_order(shop, random);
    Schedule schedule = to_schedule(problem, shop, order);
    const Verdict verdict = check(problem, schedule);
    ASSERT_TRUE(verdict.feasible());
    EXPECT_EQ(verdict.objectives.at(objective),
              CostScale(problem, shop).value_of(cost_of(shop, order)));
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
  for (int trial = 0; trial < 1500; ++trial) {
    const Shop shop = random_dated_shop(random, 5, 2);
    if (shop.size() > 7) continue;
    EXPECT_LE(work_bound(shop), brute_force_cost(shop));
    EXPECT_LE(one_machine_bound(shop, kNeverStop), brute_force_cost(shop));
  }
}

TEST(Order, HoldsEachOperationOnceAndInItsRoute) {
  const Shop shop = flatten(make_problem(2, {{{0, 1}, {1, 1}}, {{1, 1}}}));
  EXPECT_TRUE(is_order_of(shop, {0, 2, 1}));
  for (const Order& wrong : {Order{0, 1}, {1, 0, 2}, {0, 0, 2}, {0, 1, 3}, {-1, 0, 1}}) {
    EXPECT_FALSE(is_order_of(shop, wrong));
  }
}

TEST(Bounds, AreTheOptimumOfOneMachineWithoutReleases) {
  Problem problem = make_problem(1, {{{0, 5}}, {{0, 2}}, {{0, 4}}, {{0, 3}}});
  for (Job& job : problem.jobs) job = {.operations = job.operations, .due = 6, .weight = 3};
  for (int kind = 0; kind <= Objective::kFlowtime; ++kind) {
    const Shop shop = flatten(problem, {static_cast<Objective::Kind>(kind)});
    EXPECT_EQ(one_machine_bound(shop, kNeverStop), brute_force_cost(shop)) << kind;
  }
}

TEST(Generators, SchultzsJobsVisitDistinctMachinesAndAreDueWithinTheRange) {
  const Shop shop = flatten(generate_schultz(400, 20, 7, 60, 1));
  ASSERT_EQ(shop.size(), 2800);
  std::set<std::pair<int, int>> visits;
  for (const ShopOperation& step : shop.operations) visits.emplace(step.job, step.machine);
  EXPECT_EQ(visits.size(), 2800U);
  EXPECT_EQ(std::ranges::max(shop.operations, {}, &ShopOperation::duration).duration, 200);
  const Time range = shop.total_work * 60 / 100 / 20;
  const auto [first, last] = std::ranges::minmax(shop.terms, {}, &JobTerms::due);
  EXPECT_TRUE(first.due >= 0 && first.due < range / 20);
  EXPECT_TRUE(last.due <= range && last.due > range - range / 20);
}

TEST(Generators, ZhaisJobsAreDueAtOneAndAHalfTimesTheirWork) {
  const Shop shop = flatten(generate_zhai(50, 20, 1));
  EXPECT_EQ(std::ranges::max(shop.operations, {}, &ShopOperation::duration).duration, 100);
  for (int job = 0; job < 50; ++job) EXPECT_EQ(shop.terms[job].due, job_work(shop)[job] * 3 / 2);
}

}  // namespace
}  // namespace warpshop
