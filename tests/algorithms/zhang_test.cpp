#include "algorithms/zhang/zhang.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "algorithms/operation_ga/genes.hpp"
#include "algorithms/propagation/propagation.hpp"
#include "algorithms/zhang/due_date_dispatch.hpp"
#include "algorithms/zhang/gantt_chart.hpp"
#include "algorithms/zhang/policy.hpp"
#include "algorithms/zhang/preprocessor.hpp"
#include "algorithms/zhang/rounds.hpp"
#include "backend/anneal/subproblem_cutter.hpp"
#include "tests/support/shops.hpp"
#include "warpshop/read.hpp"
#include "warpshop/solve.hpp"

namespace warpshop::zhang {
namespace {

using Arcs = std::vector<std::pair<int, int>>;

/// A task without limits.
struct Bench {
  explicit Bench(const Shop& shop)
      : task{.shop = shop,
             .workplace = {.shop = shop, .pool = pool, .stop = search.stop_flag()},
             .search = search,
             .parameters = {},
             .random = Random(1),
             .dispatched = {},
             .warm_start = {}} {}

  Search search{{}, Clock::now(), Objective{Objective::kMaxLateness}.of_no_jobs()};
  ThreadPool pool{1};
  Allowance endless{search, 1};
  Task task;
};

Shop lateness_shop(const Problem& problem) { return flatten(problem, {Objective::kMaxLateness}); }

/// With revisits, releases and negative due dates.
Problem dated_problem(std::mt19937_64& random, int jobs, int machines, int most_steps) {
  std::vector<std::vector<Operation>> routes(jobs);
  for (auto& route : routes) {
    route.resize(draw(random, std::max(1, most_steps - 1), most_steps));
    for (Operation& step : route) step = {draw(random, 0, machines - 1), draw(random, 1, 9)};
  }
  Problem problem = make_problem(machines, routes);
  for (Job& job : problem.jobs) {
    job.release = draw(random, 0, 6);
    job.due = draw(random, -3, 20);
  }
  return problem;
}

/// Jobs of one operation on one machine, each given as release, duration and due date.
Shop one_machine_shop(const std::vector<std::vector<Time>>& jobs) {
  Problem problem = make_problem(1, {});
  for (const auto& job : jobs) {
    problem.jobs.push_back({.operations = {{0, job[1]}}, .release = job[0], .due = job[2]});
  }
  return lateness_shop(problem);
}

/// Figure 1. The paper counts operations from 1, and gives no durations.
Shop figure_shop() {
  return lateness_shop(make_problem(
      3, {{{0, 1}, {1, 1}, {2, 1}}, {{1, 1}, {2, 1}, {0, 1}}, {{1, 1}, {0, 1}, {2, 1}}}));
}

FixedArcs figure_arcs(const Shop& shop) {
  FixedArcs arcs(shop);
  for (const auto& [from, to] : Arcs{{1, 8}, {4, 2}, {3, 5}, {6, 8}, {3, 9}}) {
    arcs.add(from - 1, to - 1);
  }
  return arcs;
}

Policy figure_policy() { return {0, 1, 1, 0, 1, 2, 1, 1, 2}; }

std::vector<Solution> every_schedule(const Shop& shop) {
  std::vector<int> turns;
  for (const ShopOperation& operation : shop.operations) turns.push_back(operation.job);
  std::vector<Solution> all;
  do {
    std::vector<int> next = shop.job_begin;
    Order order = turns;
    for (int& job : order) job = next[job]++;
    all.push_back(evaluate(shop, order));
  } while (std::next_permutation(turns.begin(), turns.end()));
  return all;
}

bool obeys(const Shop& shop, const FixedArcs& arcs, const Order& order) {
  std::vector<bool> placed(shop.size());
  bool obeyed = true;
  for (const int index : order) {
    placed[index] = true;
    arcs.for_successors(shop, index, [&](int next) { obeyed = obeyed && !placed[next]; });
  }
  return obeyed;
}

bool hold_up_to(const Shop& shop, const FixedArcs& arcs, const std::vector<Solution>& all,
                Time bound) {
  return std::ranges::all_of(
      all, [&](const Solution& one) { return one.cost > bound || obeys(shop, arcs, one.order); });
}

TEST(ZhangPropagation, FixesOnlyArcsThatEveryScheduleWithinTheBoundHas) {
  std::mt19937_64 random(1);
  std::int64_t fixed = 0;
  int refuted = 0;
  for (int trial = 0; trial < 90; ++trial) {
    const Shop shop = lateness_shop(trial % 3 == 0   ? dated_problem(random, 6, 1, 1)
                                    : trial % 3 == 1 ? dated_problem(random, 4, 2, 2)
                                                     : dated_problem(random, 3, 2, 3));
    const std::vector<Solution> all = every_schedule(shop);
    const Time optimum = std::ranges::min(all, {}, &Solution::cost).cost;
    for (const Time bound : {optimum, optimum + 1, optimum + 4}) {
      const auto arcs = propagate(shop, FixedArcs(shop), bound, [] { return false; });
      ASSERT_TRUE(arcs) << trial;
      EXPECT_TRUE(hold_up_to(shop, *arcs, all, bound)) << trial;
      fixed += arcs->count();
    }
    if (!propagate(shop, FixedArcs(shop), optimum - 1, [] { return false; })) ++refuted;
  }
  EXPECT_GT(fixed, 1000);
  EXPECT_GT(refuted, 80);
}

TEST(ZhangPropagation, FindsAnOutputAndAnInputThatNoPairShows) {
  const Shop output = one_machine_shop({{1, 3, 9}, {1, 3, 9}, {0, 4, 30}});
  const auto last = propagate(output, FixedArcs(output), 0, [] { return false; });
  EXPECT_TRUE(last.value().has(0, 2) && last->has(1, 2) && last->count() == 2);

  const Shop input = one_machine_shop({{21, 3, 29}, {21, 3, 29}, {0, 4, 30}});
  const auto first = propagate(input, FixedArcs(input), 0, [] { return false; });
  EXPECT_TRUE(first.value().has(2, 0) && first->has(2, 1) && first->count() == 2);
}

TEST(ZhangPropagation, DelaysAnOperationThatCannotBeFirst) {
  // Operation 2 may run between 0 and 1 but not before both, so 3 starts too late to precede 4.
  Problem problem = make_problem(2, {{{0, 3}}, {{0, 3}}, {{0, 2}, {1, 3}}, {{1, 3}}});
  problem.jobs[0].due = problem.jobs[1].due = 8;
  problem.jobs[2].release = 1;
  problem.jobs[2].due = 30;
  problem.jobs[3].due = 10;
  const Shop shop = lateness_shop(problem);
  const auto arcs = propagate(shop, FixedArcs(shop), 0, [] { return false; });
  EXPECT_TRUE(arcs.value().has(4, 3));
  EXPECT_EQ(arcs->count(), 1);
}

TEST(ZhangPreprocessor, KeepsEveryScheduleThatBeatsItsBestByTheStep) {
  std::mt19937_64 random(2);
  std::int64_t fixed = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Shop shop = lateness_shop(dated_problem(random, 4, 2, 2));
    Bench bench(shop);
    const Preprocessed known =
        preprocess(shop, {.search_steps = 2, .bound_step = 1}, bench.task).value();
    EXPECT_EQ(known.best.cost, cost_of(shop, known.best.order));
    EXPECT_TRUE(hold_up_to(shop, known.arcs, every_schedule(shop), known.best.cost - 1));
    const auto dispatched = dispatch_by_due_date(shop, known.arcs, bench.search.stop_flag());
    EXPECT_TRUE(is_order_of(shop, dispatched.value().order));
    EXPECT_TRUE(obeys(shop, known.arcs, dispatched->order));
    fixed += known.arcs.count();
  }
  EXPECT_GT(fixed, 0);
}

TEST(ZhangPolicy, ScoresThePapersExample) {
  const Shop shop = figure_shop();
  EXPECT_EQ(satisfied_arcs(shop, figure_arcs(shop), figure_policy()), 4);
}

TEST(ZhangPolicy, AnnealingSatisfiesTheExamplesFifthArcAndKeepsTheSums) {
  const Shop shop = figure_shop();
  const FixedArcs arcs = figure_arcs(shop);
  Bench bench(shop);
  const Policy policy =
      anneal_policy(shop, arcs, figure_policy(), {}, bench.endless, bench.task.random);
  EXPECT_EQ(satisfied_arcs(shop, arcs, policy), 5);
  EXPECT_TRUE(std::ranges::is_permutation(policy, figure_policy()));
  for (const int first : {0, 3, 6}) {
    EXPECT_TRUE(std::is_sorted(policy.begin() + first, policy.begin() + first + 3));
  }
}

TEST(ZhangPolicy, ThePapersFirstPolicyAlreadySatisfiesEveryArc) {
  const Shop shop = figure_shop();
  const FixedArcs arcs = figure_arcs(shop);
  const std::vector<Time> dues = modified_dues(shop, arcs);
  EXPECT_EQ(dues, (std::vector<Time>{-6, -5, -4, -6, -3, -2, -2, -1, 0}));
  for (int subsets = 1; subsets < shop.size(); ++subsets) {
    const Policy policy = policy_from(order_by(dues), subset_sizes(shop.size(), subsets));
    EXPECT_EQ(satisfied_arcs(shop, arcs, policy), arcs.count());
  }
}

TEST(ZhangPolicy, SizesAreThePapersAndStaySmallInALargeShop) {
  EXPECT_EQ(subset_sizes(300, 4), (std::vector{60, 60, 60, 120}));
  EXPECT_EQ(subset_sizes(500, 6), (std::vector{71, 71, 71, 71, 71, 145}));
  EXPECT_EQ(subset_sizes(1, 1), std::vector{1});
  const std::vector<int> sizes = subset_sizes(1'000'000, 11'765);
  EXPECT_EQ(std::accumulate(sizes.begin(), sizes.end(), 0), 1'000'000);
  EXPECT_LT(sizes.back(), 3 * 85);
}

TEST(ZhangSubproblem, TheExamplesSecondIsJudgedByOperations3And5And8) {
  const Shop shop = figure_shop();
  const std::vector<Time> numbers{1, 2, 3, 4, 5, 6, 7, 8, 9};
  ShopFront front(shop);
  for (const int index : {0, 3}) front.append(shop.operations[index]);
  const Order subset{6, 7, 1, 2, 4};
  const Subproblem piece = SubproblemCutter(shop, {numbers, numbers}).cut(subset, front);
  std::vector<Time> dues(piece.shop.jobs());
  std::ranges::transform(piece.shop.terms, dues.begin(), &JobTerms::due);
  EXPECT_EQ(dues, (std::vector<Time>{3, 5, 8}));
  EXPECT_EQ(job_releases(piece.shop), (std::vector<Time>{1, 1, 0}));
  EXPECT_EQ(in_shop_numbers(subset, piece.start), subset);
}

TEST(ZhangGanttChart, FillsGaps) {
  const Shop shop = one_machine_shop({{9, 2, 0}, {3, 2, 0}, {0, 4, 0}, {0, 3, 0}, {0, 1, 0}});
  GanttChart chart(shop);
  for (int index = 0; index < shop.size(); ++index) chart.place(index);
  EXPECT_EQ(chart.front().jobs, (std::vector<Time>{11, 5, 9, 3, 12}));
}

TEST(ZhangRound, JoinsToAFeasibleScheduleThatIsNoLater) {
  std::mt19937_64 random(3);
  int gains = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Shop shop = lateness_shop(dated_problem(random, 8, 4, 5));
    Bench bench(shop);
    Solution current = evaluate(shop, random_order(shop, random));
    for (int subsets = 5; subsets > 0; --subsets) {
      const Settings settings{.cooling = {.stages = 2}, .chains = 2};
      const Subsets cut = recut(current.order, subsets, bench.task.random);
      const Solution joined = anneal_round(shop, cut, settings, bench.task).value();
      ASSERT_TRUE(is_order_of(shop, joined.order));
      EXPECT_EQ(joined.cost, cost_of(shop, joined.order));
      EXPECT_LE(joined.cost, current.cost);
      if (joined.cost < current.cost) ++gains;
      current = joined;
    }
  }
  EXPECT_GT(gains, 60);
}

TEST(OperationGa, CrossoverKeepsASegmentAndTheDonorsOrder) {
  const Shop shop = figure_shop();
  const operation_ga::Genes keeper{0, 0, 0, 1, 1, 1, 2, 2, 2};
  const operation_ga::Genes donor{2, 1, 0, 2, 1, 0, 2, 1, 0};
  EXPECT_EQ(operation_ga::linear_order_crossover(shop, keeper, donor, 2, 5),
            (operation_ga::Genes{2, 0, 0, 1, 1, 2, 0, 2, 1}));
  EXPECT_EQ(operation_ga::places_of(shop, donor), (std::vector{2, 5, 8, 1, 4, 7, 0, 3, 6}));
}

TEST(OperationGa, FindsTheOptimumOfTinyShopsUnderEveryObjective) {
  std::mt19937_64 random(4);
  for (const std::string_view name : kObjectiveNames) {
    const Problem problem = dated_problem(random, 3, 2, 3);
    const Shop shop = flatten(problem, *objective_named(name));
    const Time optimum = std::ranges::min(every_schedule(shop), {}, &Solution::cost).cost;
    const Result result = solve(problem, {.objective = std::string(name),
                                          .algorithm = "operation-ga",
                                          .parameters = {{"start", "random"}, {"patience", "20"}},
                                          .workers = 1});
    EXPECT_EQ(result.value, CostScale(problem, shop).value_of(optimum)) << name;
  }
}

TEST(ZhangMethodsThreaded, GiveOneScheduleOnAnyNumberOfWorkers) {
  const Problem problem = read_problem(instance_path("ft10"));
  for (const char* algorithm : {"doasa", "doasa-parallel", "operation-ga"}) {
    Options options{.algorithm = algorithm, .iterations = 3, .workers = 1, .device = "cpu"};
    const Result alone = solve(problem, options);
    options.workers = 3;
    EXPECT_EQ(solve(problem, options).schedule.rows, alone.schedule.rows) << algorithm;
    EXPECT_EQ(alone.iterations, 3);
    EXPECT_TRUE(alone.warnings.empty());
  }
}

TEST(ZhangMethods, EndByThemselvesOnOddShopsWithEverySetting) {
  std::mt19937_64 random(5);
  const std::vector<std::map<std::string, std::string>> settings{
      {{"stages", "3"}},
      {{"stages", "3"}, {"subproblems", "1"}, {"decoder", "non-delay"}},
      {{"stages", "3"}, {"subproblems", "1000"}, {"first-policy", "routes"}},
      {{"stages", "3"}, {"chains", "5"}, {"first-policy", "schedule"}}};
  for (int trial = 0; trial < 40; ++trial) {
    Problem problem = random_problem(random, 8, 4);
    for (Job& job : problem.jobs) {
      const int shift = trial % 5 == 0 ? 40 : 0;
      job.due = Time{draw(random, -9, 30)} * (Time{1} << shift) + 1;
      for (Operation& step : job.operations) step.duration <<= shift;
    }
    for (const char* algorithm : {"doasa", "doasa-parallel"}) {
      const Result result = solve(problem, {.objective = "max-lateness",
                                            .algorithm = algorithm,
                                            .parameters = settings[trial % settings.size()],
                                            .workers = 1});
      EXPECT_TRUE(result.optimal() || result.stopped_by == StopReason::kFinished);
      EXPECT_TRUE(result.warnings.empty());
    }
  }
}

}  // namespace
}  // namespace warpshop::zhang
