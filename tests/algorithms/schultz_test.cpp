#include <gtest/gtest.h>

#include <atomic>
#include <random>
#include <string>
#include <vector>

#include "algorithms/schultz/simulation.hpp"
#include "algorithms/schultz/thermostat.hpp"
#include "algorithms/schultz/virtual_factory.hpp"
#include "model/flatten.hpp"
#include "model/generators.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/shops.hpp"
#include "warpshop/solve.hpp"

namespace warpshop::schultz {
namespace {

constexpr Objective kLateness{Objective::kMaxLateness};
const std::atomic<bool> kNoStop{false};

/// Job 1 is urgent, and reaches machine 0 just after job 0 could have taken it.
Problem urgent_latecomer() {
  Problem problem = make_problem(2, {{{0, 10}}, {{1, 1}, {0, 2}}});
  problem.jobs[0].due = 20;
  problem.jobs[1].due = 3;
  return problem;
}

Problem with_random_dates(Problem problem, std::mt19937_64& random) {
  for (Job& job : problem.jobs) {
    job.release = draw(random, 0, 8);
    job.due = draw(random, -10, 30);
  }
  return problem;
}

Options on_one_cpu(const std::string& algorithm) {
  return {.objective = "max-lateness", .algorithm = algorithm, .workers = 1, .device = "cpu"};
}

Options short_anneal(int iterations) {
  Options options = on_one_cpu("vf-sa");
  options.parameters = {{"steps", "500"}, {"passes", "3"}, {"hot-passes", "3"}};
  options.iterations = iterations;
  return options;
}

std::vector<Time> starts_of(const Result& result) {
  std::vector<Time> starts(result.schedule.rows.size());
  std::ranges::transform(result.schedule.rows, starts.begin(), &ScheduleRow::start);
  return starts;
}

TEST(VirtualFactory, RevisesSlackByTheQueueingDownstream) {
  Problem problem = make_problem(3, {{{0, 2}, {1, 3}, {2, 5}}, {{1, 1}}});
  problem.jobs[0].due = 100;
  problem.jobs[1].due = -7;
  problem.jobs[1].release = 4;
  const Shop shop = flatten(problem, kLateness);
  const std::vector<Time> queueing = queueing_times(shop, {3, 16, 41, 7});
  EXPECT_EQ(queueing, (std::vector<Time>{1, 10, 20, 2}));
  EXPECT_EQ(revised_slacks(shop, queueing, SlackRule::kFinish),
            (std::vector<Time>{72, 95, 100, -7}));
  EXPECT_EQ(revised_slacks(shop, queueing, SlackRule::kStart), (std::vector<Time>{60, 72, 95, -8}));
  EXPECT_EQ(revised_slacks(flatten(problem), queueing, SlackRule::kFinish),
            (std::vector<Time>{-28, -5, 0, 0}));
}

TEST(VirtualFactory, KeepsAMachineIdleOnlyForAHotJobWithLessSlack) {
  const Shop shop = flatten(urgent_latecomer(), kLateness);
  const auto finishes = [&](const std::vector<Time>& slacks, bool hot) {
    return finish_times(shop, simulate(shop, slacks, {false, hot}, kNoStop).value());
  };
  EXPECT_EQ(finishes({20, 1, 3}, false), (std::vector<Time>{10, 1, 12}));
  EXPECT_EQ(finishes({20, 1, 3}, true), (std::vector<Time>{13, 1, 3}));
  EXPECT_EQ(finishes({2, 1, 3}, true), (std::vector<Time>{10, 1, 12}));
  EXPECT_FALSE(simulate(shop, {2, 1, 3}, {false, true}, std::atomic<bool>{true}));
}

TEST(VirtualFactory, HotPassesReachWhatNoNonDelayScheduleCan) {
  Options options = on_one_cpu("virtual-factory");
  EXPECT_EQ(solve(urgent_latecomer(), options).value, 0);
  options.parameters = {{"hot-passes", "0"}};
  const Result plain = solve(urgent_latecomer(), options);
  EXPECT_EQ(plain.value, 9);
  EXPECT_EQ(plain.iterations, 100);
  EXPECT_EQ(plain.stopped_by, StopReason::kFinished);
}

TEST(VirtualFactory, EveryPassSchedulesAnyShopAndKnowsItsCost) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Problem problem = with_random_dates(random_problem(random), random);
    const Shop shop = flatten(problem, trial % 2 == 0 ? kLateness : Objective{});
    if (shop.size() == 0) continue;
    VirtualFactory factory(shop, {.passes = 2, .hot_passes = 3, .hot_margin = trial % 5 * 2.0});
    while (!factory.done()) {
      const Solution solution = factory.next_pass(kNoStop).value();
      ASSERT_TRUE(is_order_of(shop, solution.order));
      ASSERT_EQ(solution.cost, cost_of(shop, solution.order));
    }
  }
}

TEST(VirtualFactory, RevisionAndThenAnnealingGainOnThePapersFamily) {
  const Problem problem = generate_schultz(30, 10, 7, 100, 1);
  Options options = on_one_cpu("virtual-factory");
  options.iterations = 1;
  const Time first_pass = solve(problem, options).value;
  options.iterations.reset();
  options.parameters = {{"passes", "3"}, {"hot-passes", "3"}};
  const Time revised = solve(problem, options).value;
  EXPECT_LT(revised, first_pass);
  EXPECT_LT(solve(problem, short_anneal(10)).value, revised);
}

TEST(VfSa, CoolsUntilFrozenAndThenReheatsFromTheBest) {
  Thermostat thermostat({.temperature = 8, .frozen_after = 2, .ratio = 0.5}, 100);
  const auto expect_after = [&](Time best, int changes, double temperature, bool from_best) {
    thermostat.cool_or_reheat({.best_cost = best, .cost_changes = changes});
    const ChainCommand command = thermostat.take_command();
    EXPECT_EQ(command.temperature, temperature);
    EXPECT_EQ(command.from_best, from_best);
    EXPECT_FALSE(thermostat.take_command().from_best);
  };
  expect_after(100, 0, 4, false);
  expect_after(90, 5, 2, false);  // A change starts the count again.
  expect_after(90, 5, 1, false);
  expect_after(90, 5, 8, true);
  EXPECT_FALSE(thermostat.spent());
  expect_after(90, 7, 4, false);
  expect_after(90, 7, 2, false);
  expect_after(90, 7, 8, true);
  EXPECT_TRUE(thermostat.spent());
}

TEST(VfSa, EndsByItselfAtTheOptimumOfTinyShops) {
  std::mt19937_64 random(2);
  Options options = short_anneal(0);
  options.iterations.reset();
  options.parameters["temperature"] = "5";
  options.parameters["steps"] = "200";
  for (int trial = 0; trial < 50; ++trial) {
    const Problem problem = with_random_dates(random_problem(random, 4, 3), random);
    const Shop shop = flatten(problem, kLateness);
    if (shop.size() == 0 || shop.size() > 8) continue;
    EXPECT_EQ(solve(problem, options).value,
              CostScale(problem, shop).value_of(brute_force_cost(shop)));
  }
}

TEST(VfSa, NeverLosesAWarmStart) {
  const Problem problem = generate_schultz(20, 10, 7, 100, 2);
  const Result good = solve(problem, short_anneal(10));
  Options options = short_anneal(1);
  options.initial = good.schedule;
  EXPECT_LE(solve(problem, options).value, good.value);
}

TEST(VfSa, RefusesAContradictoryNeighbourhood) {
  Options options = short_anneal(1);
  options.parameters["most-interchanges"] = "1";
  EXPECT_EQ(solve(urgent_latecomer(), options).value, 0);
  options.parameters["interchanges"] = "2";
  expect_input_error([&] { static_cast<void>(solve(urgent_latecomer(), options)); },
                     {.text = "interchanges=2", .cause = "contradict"});
}

TEST(VfSaThreaded, WorkersChangeNoScheduleButSeedsDo) {
  const Problem problem = generate_zhai(15, 10, 3);
  Options options = short_anneal(4);
  options.parameters["chains"] = "4";
  const Result alone = solve(problem, options);
  EXPECT_EQ(alone.iterations, 4);
  options.workers = 3;
  EXPECT_EQ(starts_of(solve(problem, options)), starts_of(alone));
  options.seed = 2;
  EXPECT_NE(starts_of(solve(problem, options)), starts_of(alone));
}

}  // namespace
}  // namespace warpshop::schultz
