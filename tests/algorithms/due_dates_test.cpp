// Every objective, with releases, due dates and weights.
#include <gtest/gtest.h>

#include "algorithms/catalogue.hpp"
#include "algorithms/propagation/refutation.hpp"
#include "model/bounds.hpp"
#include "model/generators.hpp"
#include "model/job_terms.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/shops.hpp"
#include "warpshop/check.hpp"
#include "warpshop/solve.hpp"

namespace warpshop {
namespace {

Problem dated_taillard(int jobs, int machines) {
  Problem problem = generate_taillard(jobs, machines, 3);
  set_due_dates(problem, {13, 1});
  set_4_2_1_weights(problem);
  for (int job = 0; job < jobs; ++job) problem.jobs[job].release = 5 + job % 4 * 20;
  return problem;
}

/// Tries every way to interleave the jobs, and asks the checker for each value.
Time optimum_by_the_checker(const Problem& problem, const std::string& objective) {
  const Shop shop = flatten(problem);
  Time best = std::numeric_limits<Time>::max();
  for_every_order(shop, [&](const Order& order) {
    best =
        std::min(best, check(problem, to_schedule(problem, shop, order)).objectives.at(objective));
  });
  return best;
}

class EveryObjective : public testing::TestWithParam<std::string_view> {
 public:
  static Options brief_run(const std::string& algorithm, int iterations) {
    Options options{.objective = std::string(GetParam()),
                    .algorithm = algorithm,
                    .iterations = iterations,
                    .workers = 1};
    if (algorithm != "sweep") options.parameters = {{"walk", "100"}, {"population", "4"}};
    return options;
  }

  static bool sums() { return objective_named(GetParam())->sums(); }
};
using ThreadedObjective = EveryObjective;

INSTANTIATE_TEST_SUITE_P(Solve, EveryObjective, testing::ValuesIn(kObjectiveNames));
INSTANTIATE_TEST_SUITE_P(Solve, ThreadedObjective,
                         testing::Values("max-lateness", "flowtime", "tardy-jobs"));

TEST_P(EveryObjective, AutoSolvesTinyShopsAndClaimsNoFalseBound) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Problem problem = with_random_terms(random_problem(random, 4, 3), random);
    if (flatten(problem).size() > 8) continue;
    const Time optimum = optimum_by_the_checker(problem, std::string(GetParam()));
    const Result result = solve(problem, brief_run("auto", sums() ? 100 : 8));
    EXPECT_LE(result.lower_bound, optimum) << trial;
    EXPECT_EQ(result.value, optimum) << trial;
  }
}

TEST_P(EveryObjective, EachOfOurMethodsImprovesOnDispatch) {
  const Problem problem = dated_taillard(14, 8);
  for (const auto& [algorithm, iterations] :
       {std::pair{"auto", 20}, {"sweep", 1000}, {"tabu", 20}}) {
    EXPECT_LT(solve(problem, brief_run(algorithm, iterations)).value,
              solve(problem, brief_run(algorithm, 0)).value)
        << algorithm;
  }
}

TEST_P(EveryObjective, ValuesFollowAChangeOfUnitAndOrigin) {
  constexpr Time kUnit = 1 << 20;
  constexpr Time kOrigin = (Time{1} << 40) + 1;
  const Problem small = dated_taillard(6, 4);
  Problem large = small;
  for (Job& job : large.jobs) {
    for (Operation& step : job.operations) step.duration *= kUnit;
    job.release = job.release * kUnit + kOrigin;
    job.due = *job.due * kUnit + kOrigin;
  }
  const Time value = solve(small, brief_run("auto", 5)).value;
  const Time scaled =
      GetParam() == "tardy-jobs" ? value : value * kUnit + (GetParam() == "makespan" ? kOrigin : 0);
  EXPECT_EQ(solve(large, brief_run("auto", 5)).value, scaled);

  large.jobs[0].operations[0].duration += 1;  // Leaves no common divisor, and so needs 64 bits.
  for (const char* algorithm : {"auto", "sweep", "tabu"}) {
    EXPECT_LE(solve(large, brief_run(algorithm, 40)).value,
              solve(large, brief_run(algorithm, 0)).value);
  }
}

TEST_P(EveryObjective, ReachesATargetWithNoBudget) {
  const Problem problem = dated_taillard(10, 6);
  Options options = brief_run("auto", 3);
  options.target = solve(problem, options).value;
  options.iterations.reset();
  options.seed = 2;
  EXPECT_LE(solve(problem, options).value, *options.target);
}

TEST_P(ThreadedObjective, GivesOneScheduleOnAnyNumberOfWorkers) {
  for (const int size : {7, 80}) {
    const Problem problem = dated_taillard(size, size);
    Options options = brief_run("auto", 20);
    const Result alone = solve(problem, options);
    options.workers = 3;
    EXPECT_TRUE(solve(problem, options).schedule == alone.schedule) << size;
    EXPECT_EQ(alone.iterations, 20);
  }
}

TEST(DueDates, ALatenessMayBeNegativeAndOptimal) {
  Problem problem = make_problem(1, {{{0, 4}}, {{0, 2}}, {{0, 6}}});
  problem.jobs[0].due = 20;
  problem.jobs[1].due = 10;
  const Result result = solve(problem, {.objective = "max-lateness"});
  EXPECT_EQ(result.value, -8);
  EXPECT_EQ(result.stopped_by, StopReason::kOptimal);
}

TEST(DueDates, RefutationLiftsTheOneMachineBoundButNeverPastTheOptimum) {
  std::mt19937_64 random(3);
  const std::atomic<bool> running{false};
  int lifted = 0;
  for (int trial = 0; trial < 400; ++trial) {
    Shop shop = random_dated_shop(random, 4, 3);
    if (shop.size() > 9) continue;
    shop.objective = {Objective::kMaxLateness};
    const Time weak = one_machine_bound(shop, running);
    const Time strong = bound_by_refutation(shop, weak, running);
    EXPECT_LE(strong, brute_force_cost(shop)) << trial;
    lifted += strong > weak ? 1 : 0;
  }
  EXPECT_GT(lifted, 5);
}

TEST(DueDates, ObjectivesThatCannotBeMeasuredAreRefused) {
  Problem problem = make_problem(1, {{{0, Time{1} << 58}}, {{0, 1}}});
  const auto expect_refused = [&](const Options& options, const Refusal& refusal) {
    expect_input_error([&] { std::ignore = solve(problem, options); }, refusal);
  };
  expect_refused({.objective = "tardy-jobs"}, {0, "", "needs due dates", "--due-factor"});
  problem.jobs[0].due = 0;
  problem.jobs[0].weight = 100;
  expect_refused({.objective = "weighted-tardiness"}, {0, "", "2^62", "smaller weights"});
  expect_refused({.objective = "flowtime", .algorithm = "virtual-factory"},
                 {0, "flowtime", "max-lateness", "auto, sweep, tabu"});
}

std::vector<std::string> papers_methods() {
  std::vector<std::string> names;
  for (const AlgorithmInfo& algorithm : algorithm_catalogue()) {
    if (algorithm.from_a_paper) names.emplace_back(algorithm.name);
  }
  return names;
}

class PapersMethod : public testing::TestWithParam<std::string> {
 public:
  static std::vector<std::string_view> objectives() {
    const std::vector<AlgorithmInfo> all = algorithm_catalogue();
    return std::ranges::find(all, GetParam(), &AlgorithmInfo::name)->objectives;
  }

  static Options one_pass() {
    const bool by_lateness = std::ranges::count(objectives(), "max-lateness") > 0;
    Options options{.objective = by_lateness ? "max-lateness" : "total-tardiness",
                    .algorithm = GetParam(),
                    .iterations = 1,
                    .workers = 1};
    if (GetParam() == "vf-sa") options.parameters = {{"steps", "200"}};
    return options;
  }
};
using ThreadedPapersMethod = PapersMethod;

INSTANTIATE_TEST_SUITE_P(Solve, PapersMethod, testing::ValuesIn(papers_methods()));
INSTANTIATE_TEST_SUITE_P(Solve, ThreadedPapersMethod, testing::ValuesIn(papers_methods()));

TEST_P(PapersMethod, GivesItsOwnScheduleOfOddShopsForEachOfItsObjectives) {
  std::mt19937_64 random(2);
  for (std::size_t trial = 0; trial < 18; ++trial) {
    Problem problem = with_random_terms(random_problem(random), random);
    if (trial % 5 == 0) problem.jobs[0].operations[0].duration = Time{1} << 40;
    Options options = one_pass();
    options.objective = objectives()[trial % objectives().size()];
    const Result result = solve(problem, options);
    EXPECT_EQ(check(problem, result.schedule).objectives.at(options.objective), result.value);
    EXPECT_THAT(result.warnings, testing::IsEmpty());
  }
}

TEST_P(PapersMethod, NeverWorsensAWarmStart) {
  const Problem problem = dated_taillard(8, 5);
  Options options = one_pass();
  const Result good = solve(problem, {.objective = options.objective, .iterations = 4});
  options.initial = good.schedule;
  EXPECT_LE(solve(problem, options).value, good.value);
}

TEST_P(PapersMethod, SaysSoIfItIsStoppedBeforeItHasASchedule) {
  Options options = one_pass();
  options.iterations = 0;
  EXPECT_THAT(solve(dated_taillard(8, 5), options).warnings,
              testing::ElementsAre(testing::HasSubstr("dispatched")));
}

TEST_P(ThreadedPapersMethod, GivesOneScheduleOnAnyNumberOfWorkers) {
  const Problem problem = dated_taillard(7, 5);
  Options options = one_pass();
  const Result alone = solve(problem, options);
  options.workers = 3;
  EXPECT_TRUE(solve(problem, options).schedule == alone.schedule);
}

TEST_P(ThreadedPapersMethod, HeedsTheClockTheStallAndTheTarget) {
  const Problem problem = dated_taillard(10, 8);
  const auto stopped_by = [&](Options limit) {
    limit.objective = one_pass().objective;
    limit.algorithm = GetParam();
    return solve(problem, limit).stopped_by;
  };
  const bool deterministic = GetParam() == "dispatch" || GetParam() == "virtual-factory";
  const auto or_its_end = [&](StopReason reason) {
    return testing::AnyOf(reason, deterministic ? StopReason::kFinished : reason);
  };
  EXPECT_THAT(stopped_by({.time_limit = 0.05}), or_its_end(StopReason::kTimeLimit));
  EXPECT_THAT(stopped_by({.stall = 0.02}), or_its_end(StopReason::kStall));
  EXPECT_EQ(stopped_by({.target = 1'000'000}), StopReason::kTarget);
}

}  // namespace
}  // namespace warpshop
