#include "warpshop/solve.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <optional>
#include <stdexcept>
#include <thread>

#include "algorithms/solving/watch.hpp"
#include "model/flatten.hpp"
#include "model/generators.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/shops.hpp"
#include "warpshop/check.hpp"
#include "warpshop/read.hpp"

namespace warpshop {
namespace {

class EveryAlgorithm : public testing::TestWithParam<std::string> {
 protected:
  /// About the same small effort for each of them.
  static Options brief(int effort = 1) {
    Options options{.algorithm = GetParam(), .iterations = 400 * effort, .workers = 1};
    if (GetParam() != "sweep") {
      options.iterations = 8 * effort;
      options.parameters = {{"walk", "300"}, {"population", "4"}};
    }
    return options;
  }
};
using ThreadedAlgorithm = EveryAlgorithm;

const auto kNames = testing::Values("auto", "sweep", "tabu");
INSTANTIATE_TEST_SUITE_P(Solve, EveryAlgorithm, kNames);
INSTANTIATE_TEST_SUITE_P(Solve, ThreadedAlgorithm, kNames);

TEST_P(EveryAlgorithm, SolvesTinyShopsAndClaimsNoFalseBound) {
  std::mt19937_64 random(1);
  int misses = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const Problem problem = random_problem(random, 4, 3);
    const Shop shop = flatten(problem);
    if (shop.size() == 0 || shop.size() > 10) continue;
    const Time optimum = brute_force_cost(shop) * shop.unit;
    const Result result = solve(problem, brief());
    ASSERT_TRUE(check(problem, result.schedule).feasible());
    EXPECT_LE(result.lower_bound, optimum);
    EXPECT_EQ(result.stopped_by == StopReason::kOptimal, result.value == result.lower_bound);
    misses += result.value == optimum ? 0 : 1;
  }
  // Adjacent swaps alone cannot always lift an operation over a job's repeated visits.
  EXPECT_LE(misses, GetParam() == "sweep" ? 3 : 0);
}

TEST_P(EveryAlgorithm, ComesCloseOnFt10) {
  EXPECT_LE(solve(read_problem(instance_path("ft10")), brief(10)).value, 930 * 105 / 100);
}

TEST_P(EveryAlgorithm, HandlesTimesUpToTheLimit) {
  const Problem small = read_problem(instance_path("ft06"));
  for (const int shift : {14, 17, 22, 23, 24, 42, 52}) {
    Problem problem = small;
    for (Job& job : problem.jobs) {
      for (Operation& operation : job.operations) operation.duration <<= shift;
    }
    problem.jobs[0].operations[0].duration -= 1;  // Leaves no common divisor.
    EXPECT_LE(solve(problem, brief(2)).value, Time{57} << shift);
  }
}

TEST_P(EveryAlgorithm, HandlesOneGiantAmongTinyOperations) {
  for (const Time giant : {Time{1} << 28, (Time{1} << 29) - 20'000, Time{1} << 58}) {
    Problem problem = generate_taillard(20, 10, 1);
    problem.jobs[3].operations[4].duration = giant;
    problem.jobs[7].operations[2] = {problem.jobs[3].operations[4].machine, giant};
    EXPECT_LT(solve(problem, brief()).value, 2 * giant + 2000);
  }
}

TEST_P(EveryAlgorithm, RunsExactlyItsIterations) {
  const Problem problem = read_problem(instance_path("ft10"));
  for (const int iterations : {0, 1, 2, 5, 27, 101}) {
    Options options = brief();
    options.iterations = iterations;
    const Result result = solve(problem, options);
    EXPECT_EQ(result.iterations, iterations);
    EXPECT_EQ(result.stopped_by, StopReason::kIterations);
  }
}

TEST_P(EveryAlgorithm, NeverWorsensAWarmStart) {
  const Problem problem = read_problem(instance_path("ft10"));
  const Result good = solve(problem, brief(4));
  Options options = brief();
  options.initial = good.schedule;
  options.seed = 2;
  for (const int iterations : {0, 1, 30}) {
    options.iterations = iterations;
    EXPECT_LE(solve(problem, options).value, good.value);
  }
  options.initial = job_by_job_schedule(problem);
  EXPECT_LT(solve(problem, options).value, 1100);
}

TEST_P(EveryAlgorithm, ReachesATargetWithNoBudget) {
  const Result result =
      solve(read_problem(instance_path("ft10")), {.algorithm = GetParam(), .target = 970});
  EXPECT_LE(result.value, 970);
  EXPECT_EQ(result.stopped_by, StopReason::kTarget);
}

TEST_P(ThreadedAlgorithm, GivesOneScheduleOnAnyNumberOfWorkers) {
  // The second meets its bound on the way, and the third is cut into windows.
  for (const auto& [jobs, machines] : {std::pair{8, 8}, {20, 7}, {80, 80}}) {
    const Problem problem = generate_taillard(jobs, machines, 5);
    Options options = brief();
    if (jobs == 80) options.iterations = GetParam() == "tabu" ? 5 : 50;
    const Result alone = solve(problem, options);
    options.workers = 3;
    options.time_limit = 1e6;
    const Result together = solve(problem, options);
    EXPECT_TRUE(together.schedule == alone.schedule) << jobs;
    EXPECT_EQ(together.iterations, alone.iterations);
  }
}

TEST_P(ThreadedAlgorithm, StopsWhenTheCallbackSaysSo) {
  for (const int size : {12, 80}) {
    std::vector<Progress> reports;
    const auto on_progress = [&, caller = std::this_thread::get_id()](const Progress& progress) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      reports.push_back(progress);
      return reports.size() < 4;
    };
    const Result result = solve(
        generate_taillard(size, size, 1),
        {.algorithm = GetParam(), .time_limit = 1e6, .workers = 2, .on_progress = on_progress});
    EXPECT_EQ(result.stopped_by, StopReason::kInterrupt);
    EXPECT_TRUE(std::ranges::is_sorted(reports, std::greater{}, &Progress::value));
    EXPECT_EQ(result.value, reports.back().value);
  }
}

TEST_P(ThreadedAlgorithm, StopsByTheClock) {
  const Problem problem = read_problem(instance_path("ft10"));
  EXPECT_EQ(solve(problem, {.algorithm = GetParam(), .time_limit = 0.05}).stopped_by,
            StopReason::kTimeLimit);
  const Result stalled = solve(problem, {.algorithm = GetParam(), .stall = 0.05});
  EXPECT_EQ(stalled.stopped_by, StopReason::kStall);
  EXPECT_GE(stalled.seconds, 0.05);
}

TEST(ThreadedSolve, AnImmigrantIsNeverLostInAnyKindOfShop) {
  Problem line = generate_taillard_flow(30, 10, 1);
  line.permutation = true;
  const std::vector<std::pair<Problem, std::string>> cases{
      {generate_taillard(15, 15, 1), "makespan"},
      {generate_taillard(46, 46, 1), "makespan"},
      {generate_zhai(12, 6, 1), "total-tardiness"},
      {generate_factory(30, 6, 4, 1), "flowtime"},
      {line, "makespan"}};
  for (const auto& [problem, objective] : cases) {
    std::optional<Solution> migrant;
    const auto copy_best = [&](Search& search, const FlatProblem&, const Solution&) {
      migrant = search.best_below(std::numeric_limits<Time>::max());
    };
    const auto bring_in = [&](Search& search, const FlatProblem&, const Solution&) {
      search.welcome(*migrant);
    };
    Options options{.objective = objective, .time_limit = 0.3, .workers = 2, .device = "cpu"};
    const Time elsewhere = solve_watched(problem, options, {.on_tick = copy_best}).value;
    options.time_limit = 0.1;
    options.seed = 2;
    EXPECT_LE(solve_watched(problem, options, {.on_tick = bring_in}).value, elsewhere);
  }
}

TEST(ThreadedSolve, PassesOnTheCallbacksException) {
  const auto fail = [](const Progress&) -> bool { throw std::range_error("from the caller"); };
  EXPECT_THROW(
      std::ignore = solve(generate_taillard(12, 12, 1), {.stall = 1e6, .on_progress = fail}),
      std::range_error);
}

TEST(Solve, FollowsTheSeed) {
  const Problem problem = generate_taillard(15, 15, 1);
  EXPECT_FALSE(solve(problem, {.algorithm = "sweep", .iterations = 50, .seed = 1}).schedule ==
               solve(problem, {.algorithm = "sweep", .iterations = 50, .seed = 2}).schedule);
}

TEST(Solve, AWeakWarmStartDoesNotHoldBackAShortRun) {
  const Problem problem = generate_taillard(60, 60, 1);
  Options options{.algorithm = "sweep", .iterations = 12};
  options.initial = solve(problem, options).schedule;
  options.iterations = 300;
  const Time warm = solve(problem, options).value;
  options.initial.reset();
  EXPECT_LT(warm, solve(problem, options).value * 101 / 100);
}

TEST(Solve, RefusesMoreSchedulesThanFitInMemory) {
  const Options options{.parameters = {{"chains", "1024"}}, .iterations = 1};
  expect_input_error([&] { std::ignore = solve(generate_taillard(450, 450, 1), options); },
                     {0, "chains=1024", "memory", "at most 987"});
}

TEST(Solve, TakesAShopWithoutWork) {
  const Result result = solve(make_problem(2, {{{0, 0}, {1, 0}}}));
  EXPECT_EQ(result.value, 0);
  EXPECT_EQ(result.stopped_by, StopReason::kOptimal);
}

TEST(Solve, RefusesBadOptions) {
  const Problem problem = make_problem(1, {{{0, 2}}, {{0, 3}}});
  const auto expect_refused = [&](const Options& options, const Refusal& refusal) {
    expect_input_error([&] { std::ignore = solve(problem, options); }, refusal);
  };
  expect_refused({.algorithm = "magic"}, {0, "magic", "algorithm", "auto, sweep, tabu, "});
  expect_refused({.objective = "cost"}, {0, "cost", "objective", "makespan"});
  expect_refused({.algorithm = "tabu", .parameters = {{"hot", "1"}}}, {0, "hot", "", "population"});
  for (const std::string value : {"", "nan", "1.5", "0", "2x", "1e99"}) {
    expect_refused({.parameters = {{"chains", value}}}, {0, value, "chains", "whole number"});
  }
  expect_refused({.time_limit = -1}, {0, "-1", "time limit", "seconds"});
  expect_refused({.iterations = -1}, {0, "-1", "iteration", "0 or more"});
  expect_refused({.workers = 100'000}, {0, "100000", "workers", "1 to 1024"});
  expect_refused({.device = "cuda:x"}, {0, "cuda:x", "device", "cpu"});
  expect_refused({.initial = Schedule{{{0, 0, 0, 0, 2}, {1, 0, 0, 1, 4}}}},
                 {0, "", "infeasible", ""});
  EXPECT_THROW(std::ignore = solve(problem, {.device = "cuda:99"}), EnvironmentError);
}

}  // namespace
}  // namespace warpshop
