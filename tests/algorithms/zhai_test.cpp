#include "algorithms/zhai/zhai.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <map>
#include <string>

#include "algorithms/zhai/bottlenecks.hpp"
#include "algorithms/zhai/genes.hpp"
#include "algorithms/zhai/part_decoder.hpp"
#include "algorithms/zhai/rolling_schedule.hpp"
#include "tests/support/shops.hpp"
#include "warpshop/check.hpp"
#include "warpshop/solve.hpp"

namespace warpshop::zhai {
namespace {

using testing::ElementsAre;
using Settings = std::map<std::string, std::string>;

/// The paper's kind of shop.
Problem tardy_problem(int jobs, int machines, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  Problem problem = make_problem(machines, std::vector<std::vector<Operation>>(jobs));
  for (Job& job : problem.jobs) {
    Time work = 0;
    for (int machine = 0; machine < machines; ++machine) {
      job.operations.push_back({machine, draw(random, 1, 100)});
      work += job.operations.back().duration;
      std::swap(job.operations.back(), job.operations[draw(random, 0, machine)]);
    }
    job.due = work * 3 / 2;
  }
  return problem;
}

Problem odd_problem(std::mt19937_64& random, int jobs, int machines, Time unit = 1) {
  Problem problem = random_problem(random, jobs, machines);
  for (Job& job : problem.jobs) {
    job.release = draw(random, 0, 9);
    job.due = draw(random, -10, 30) * unit;
    job.weight = draw(random, 0, 4);
    for (Operation& operation : job.operations) operation.duration *= unit;
  }
  return problem;
}

Options dh_mb_with(Settings settings = {}) {
  settings.insert({{"samples", "20"}, {"population", "10"}, {"patience", "3"}});
  return {.objective = "weighted-tardiness",
          .algorithm = "dh-mb",
          .parameters = settings,
          .workers = 1,
          .device = "cpu"};
}

Options dispatch_with(const Settings& settings, const std::string& objective = "makespan") {
  return {.objective = objective, .algorithm = "dispatch", .parameters = settings, .workers = 1};
}

std::vector<Time> starts_in(const Result& result) {
  std::vector<Time> starts(result.schedule.rows.size());
  std::ranges::transform(result.schedule.rows, starts.begin(), &ScheduleRow::start);
  return starts;
}

std::vector<Time> starts_in_index_order(const Part& part) {
  std::vector<Time> starts;
  std::vector<Time> job_free = job_releases(part.shop);
  std::vector<Time> machine_free = part.dates.machine_releases;
  for (const auto [job, machine, duration] : part.shop.operations) {
    starts.push_back(std::max(job_free[job], machine_free[machine]));
    job_free[job] = machine_free[machine] = starts.back() + duration;
  }
  return starts;
}

// The paper gives the loads and the counts of its figure 2; these durations fit them.
TEST(DhMb, CutsSubproblemsAsInFigure2) {
  const Shop shop = flatten(make_problem(4, {{{0, 4}, {1, 6}, {2, 9}, {3, 7}},
                                             {{1, 4}, {0, 2}, {3, 3}, {2, 3}},
                                             {{2, 6}, {3, 3}, {1, 4}, {0, 5}}}));
  RollingSchedule schedule(shop, 3, std::vector<Time>(shop.size()));
  std::vector<std::vector<int>> cuts;
  while (schedule.unfixed() > 0) {
    schedule.next_subproblem();
    const Part part = schedule.subproblem();
    cuts.push_back(part.in_whole);
    schedule.fix(part, starts_in_index_order(part), kLargest<Time>);
  }
  EXPECT_THAT(cuts, ElementsAre(ElementsAre(0, 1, 4, 8), ElementsAre(2, 5, 6, 9, 10),
                                ElementsAre(3, 7, 11)));
}

TEST(DhMb, SolvesAgainWhatStartsAfterTheFirstJobIsThrough) {
  const Shop shop =
      flatten(make_problem(2, {{{0, 3}, {1, 3}}, {{0, 4}, {1, 4}}, {{0, 5}, {1, 5}}}));
  RollingSchedule schedule(shop, 2, std::vector<Time>(shop.size()));
  schedule.next_subproblem();
  const Part first = schedule.subproblem();
  const std::vector<Time> starts{0, 3, 7};
  ASSERT_EQ(schedule.first_job_through(first, starts), 3);
  schedule.fix(first, starts, 3);
  schedule.next_subproblem();
  const Part second = schedule.subproblem();
  EXPECT_THAT(second.in_whole, ElementsAre(1, 3, 4));
  EXPECT_THAT(job_releases(second.shop), ElementsAre(3, 7, 0));
  EXPECT_THAT(second.dates.machine_releases, ElementsAre(7, 0));
}

TEST(DhMb, CountsTheOperationsOfALongestPath) {
  const Shop shop = flatten(make_problem(3, {{{0, 2}, {1, 5}}, {{2, 1}, {1, 3}, {0, 4}}}));
  EXPECT_THAT(critical_counts(shop, {0, 2, 1, 3, 4}), ElementsAre(2, 2, 0));
  EXPECT_THAT(critical_counts(shop, {0, 2, 3, 1, 4}), ElementsAre(0, 2, 1));
}

TEST(DhMb, RanksMachinesByMeanOverVariance) {
  CriticalTally tally(4);
  tally.add({2, 9, 0, 3});
  tally.add({4, 1, 0, 3});
  EXPECT_THAT(tally.possibilities(), ElementsAre(3.0 / 2, 5.0 / 32, 0, 12));
  EXPECT_THAT(likeliest_machines({1, 8, 0, 9, 7, 1, 1}, 0.3), ElementsAre(3, 1));
  EXPECT_THAT(likeliest_machines({1, 8, 0, 9, 7, 1, 1}, 1), ElementsAre(3, 1, 4));
  EXPECT_THAT(likeliest_machines({2}, 0.3), ElementsAre(0));
}

TEST(DhMb, CrossesInLinearOrderAndKeepsRoutes) {
  Genes child = linear_order_crossover({0, 1, 2, 3, 4, 5}, {5, 3, 1, 4, 2, 0}, 2, 4);
  EXPECT_THAT(child, ElementsAre(5, 1, 2, 3, 4, 0));
  put_in_route_order(child, {0, 0, 2, 3, 3, 3});
  EXPECT_THAT(child, ElementsAre(3, 0, 2, 4, 5, 1));
}

TEST(DhMb, RemembersTheCostsThatTheKernelWouldGive) {
  const Shop shop = flatten(tardy_problem(6, 3, 1), {Objective::kTotalTardiness});
  ThreadPool pool(1);
  const std::atomic<bool> stop{false};
  const Workplace workplace{shop, pool, stop};
  RollingSchedule schedule(shop, 3, std::vector<Time>(shop.size()));
  schedule.next_subproblem();
  const Part part = schedule.all_unfixed();
  const DecodeRules rules{{ChoiceRule::kPriority, ChoiceRule::kMod, ChoiceRule::kPriority}};
  PartDecoder remembering(workplace, part, rules, 1);
  Random random(1);
  const int length = static_cast<int>(remembering.first_of_job().size());
  int remembered = 0;
  for (int trial = 0; trial < 200; ++trial) {
    Individual individual{shuffled_genes(length, random)};
    put_in_route_order(individual.genes, remembering.first_of_job());
    remembered += remembering.rate({&individual, 1}) ? 0 : 1;
    const Time cost = individual.cost;
    PartDecoder fresh(workplace, part, rules, 1);
    fresh.rate({&individual, 1});
    ASSERT_EQ(cost, schedule.completed(part, fresh.best_starts()).cost);
  }
  EXPECT_GT(remembered, 0);
}

TEST(DhMb, FindsTheBestOrderOfOneMachine) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 10; ++trial) {
    Problem problem = tardy_problem(5, 1, trial);
    for (Job& job : problem.jobs) job.weight = draw(random, 1, 4);
    const Shop shop = flatten(problem, {Objective::kWeightedTardiness});
    Order order{0, 1, 2, 3, 4};
    Time best = cost_of(shop, order);
    while (std::ranges::next_permutation(order).found) best = std::min(best, cost_of(shop, order));
    const Options options = dh_mb_with({{"population", "50"}, {"patience", "20"}});
    EXPECT_EQ(solve(problem, options).value, best * shop.unit);
  }
}

TEST(DhMb, EveryVariantSchedulesOddShopsFromItsFirstIteration) {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 96; ++trial) {
    const Problem problem = odd_problem(random, 6, 4, trial % 3 == 0 ? Time{1} << 40 : 1);
    Options options = dh_mb_with({{"ef-pgso", trial % 2 == 0 ? "on" : "off"},
                                  {"dpo-as", trial % 4 < 2 ? "on" : "off"},
                                  {"mod", std::array{"job", "mixed", "operation"}.at(trial / 32)}});
    if (trial % 8 < 4) options.iterations = 1;
    const Result result = solve(problem, options);
    EXPECT_TRUE(check(problem, result.schedule).feasible());
    EXPECT_THAT(result.warnings, testing::IsEmpty());
  }
}

TEST(DhMb, BeatsThePapersRulesAndNeedsBothStrategies) {
  const Problem problem = tardy_problem(25, 10, 4);
  const Result whole = solve(problem, dh_mb_with());
  EXPECT_EQ(whole.stopped_by, StopReason::kFinished);
  for (const std::string rule : {"edd", "mdd", "sl"}) {
    EXPECT_LT(whole.value,
              solve(problem, dispatch_with({{"rule", rule}}, "total-tardiness")).value);
  }
  EXPECT_LT(whole.value, solve(problem, dh_mb_with({{"ef-pgso", "off"}})).value);
  EXPECT_LT(whole.value, solve(problem, dh_mb_with({{"dpo-as", "off"}})).value);
}

TEST(ThreadedZhai, CountedRunsDoNotDependOnWorkers) {
  const Problem problem = tardy_problem(12, 5, 5);
  for (Options options : {dh_mb_with(), dispatch_with({{"rule", "random"}}, "flowtime")}) {
    options.iterations = 150;
    const Result alone = solve(problem, options);
    options.workers = 3;
    EXPECT_EQ(starts_in(solve(problem, options)), starts_in(alone));
    EXPECT_EQ(alone.iterations, 150);
  }
}

TEST(DispatchRules, EachNameTakesItsOwnJobFirst) {
  // All jobs begin on machine 0.
  Problem problem = make_problem(2, {{{0, 5}, {1, 5}},
                                     {{0, 2}, {1, 9}},
                                     {{0, 9}, {1, 2}},
                                     {{0, 3}, {1, 1}},
                                     {{0, 4}, {1, 40}},
                                     {{0, 6}},
                                     {{0, 4}, {1, 1}, {1, 1}}});
  const std::vector<Time> dues{30, 50, 31, 40, 60, 29, 90};
  for (int job = 0; job < std::ssize(dues); ++job) problem.jobs[job].due = dues[job];
  const std::map<std::string, int> first_jobs{{"fcfs", 0}, {"spt", 1},  {"sot", 1},   {"lpt", 2},
                                              {"lwkr", 3}, {"mwkr", 4}, {"fopnr", 5}, {"gopnr", 6},
                                              {"edd", 5},  {"odd", 4},  {"sl", 4},    {"osl", 4},
                                              {"mdd", 5},  {"mod", 4},  {"lft", 4}};
  for (const auto& [rule, job] : first_jobs) {
    const Result result = solve(problem, dispatch_with({{"rule", rule}}, "max-lateness"));
    EXPECT_EQ(std::ranges::min(result.schedule.rows, {}, &ScheduleRow::start).job, job) << rule;
  }
}

TEST(DispatchRules, OnlyAnActiveScheduleWaits) {
  Problem problem = make_problem(1, {{{0, 9}}, {{0, 2}}});
  problem.jobs[1].release = 1;
  EXPECT_THAT(starts_in(solve(problem, dispatch_with({{"rule", "spt"}}))), ElementsAre(3, 1));
  EXPECT_THAT(
      starts_in(solve(problem, dispatch_with({{"rule", "spt"}, {"schedule", "non-delay"}}))),
      ElementsAre(0, 9));
}

TEST(DispatchRules, OnlyTheRandomRuleGoesOnOrHeedsTheSeed) {
  const Problem problem = tardy_problem(8, 4, 6);
  const AlgorithmInfo info = dispatch_method();
  for (const std::string_view rule : info.parameters.front().choices) {
    Options options = dispatch_with({{"rule", std::string(rule)}}, "flowtime");
    const Result once = solve(problem, options);
    options.seed = 2;
    options.iterations = 50;
    const Result limited = solve(problem, options);
    EXPECT_EQ(once.iterations, 1);
    EXPECT_EQ(limited.iterations, rule == "random" ? 50 : 1);
    EXPECT_EQ(starts_in(limited) == starts_in(once), rule != "random") << rule;
  }
}

TEST(DispatchRules, RandomActiveSchedulesIncludeAnOptimum) {
  std::mt19937_64 random(7);
  for (int trial = 0; trial < 40; ++trial) {
    const Problem problem = random_problem(random, 3, 3);
    const Shop shop = flatten(problem);
    if (shop.size() == 0 || shop.size() > 9) continue;
    Options options = dispatch_with({{"rule", "random"}});
    options.iterations = 500;
    EXPECT_EQ(solve(problem, options).value, brute_force_cost(shop) * shop.unit);
  }
}

}  // namespace
}  // namespace warpshop::zhai
