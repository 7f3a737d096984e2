#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "algorithms/factory/aims.hpp"
#include "algorithms/factory/rules.hpp"
#include "backend/factory/factory_engine.hpp"
#include "model/factory/flatten_factory.hpp"
#include "model/objective_names.hpp"
#include "tests/support/factories.hpp"
#include "tests/support/refusal.hpp"
#include "warpshop/check.hpp"
#include "warpshop/solve.hpp"

namespace warpshop {
namespace {

/// Tries every order and machine, and asks the checker for the objectives.
class EveryPlan {
 public:
  explicit EveryPlan(const Problem& problem)
      : problem_(problem),
        next_(problem.jobs.size()),
        ends_(problem.jobs.size(), INT32_MIN),
        last_(problem.machines.size()) {
    extend();
  }

  std::map<std::string, Time> optima;  // Empty if the pins cannot hold.

 private:
  struct Last {
    Time end;
    int family;
  };

  Time setup(int machine, int family) const {
    const std::optional<Last> last = last_[machine];
    Time duration = 0;
    for (const Changeover& one : problem_.setups) {  // A machine's own come later.
      const bool follows =
          last ? one.from != kNoFamily && one.from == last->family : one.from == kNoFamily;
      if (follows && one.to == family && (one.machine == machine || one.machine == kEveryMachine))
        duration = one.duration;
    }
    return duration;
  }

  void place(int job, Operation way) {
    const OperationDetails& details = problem_.jobs[job].details[next_[job]];
    Time start = std::max(ends_[job], problem_.jobs[job].release);
    const std::optional<Last> last = last_[way.machine];
    if (way.duration > 0)
      start = std::max(start, stepped_end(problem_, way.machine, last ? last->end : 0,
                                          setup(way.machine, details.family)));
    if (start > details.start.value_or(start)) return;
    start = details.start.value_or(start);
    const Time end = stepped_end(problem_, way.machine, start, way.duration);
    const Time job_end = std::exchange(ends_[job], end);
    if (way.duration > 0) last_[way.machine] = {end, details.family};
    plan_.rows.push_back({job, next_[job]++, way.machine, start, end});
    extend();
    plan_.rows.pop_back();
    --next_[job];
    last_[way.machine] = last;
    ends_[job] = job_end;
  }

  void extend() {
    bool whole = true;
    for (int job = 0; job < std::ssize(problem_.jobs); ++job) {
      if (next_[job] == std::ssize(problem_.jobs[job].operations)) continue;
      whole = false;
      for_each_way(problem_.jobs[job], next_[job], [&](Operation way) { place(job, way); });
    }
    if (!whole || !seen_.insert(ends_).second) return;
    const Verdict verdict = check(problem_, plan_);
    ASSERT_TRUE(verdict.feasible()) << verdict.violations.front().message;
    for (const auto& [name, value] : verdict.objectives)
      optima[name] = std::min(optima.try_emplace(name, value).first->second, value);
  }

  const Problem& problem_;
  std::vector<int> next_;
  std::vector<Time> ends_;
  std::vector<std::optional<Last>> last_;
  std::set<std::vector<Time>> seen_;
  Schedule plan_;
};

class FactoryMix : public testing::TestWithParam<int> {};

TEST_P(FactoryMix, AutoEqualsBruteForce) {
  const int mix = GetParam();
  std::mt19937_64 random(mix);
  int solvable = 0;
  for (int turn = 0; turn < 6; ++turn) {
    const Problem problem = random_factory(
        random, {(mix & 1) != 0, (mix & 2) != 0, (mix & 4) != 0, (mix & 8) != 0}, 6, 2);
    const std::map<std::string, Time> optima = EveryPlan(problem).optima;
    if (optima.empty()) {
      EXPECT_THROW(static_cast<void>(solve(problem, {.iterations = 5, .workers = 1})), InputError);
      continue;
    }
    ++solvable;
    for (const auto& [objective, optimum] : optima) {
      const Result result = solve(
          problem, {.objective = objective, .iterations = 400, .target = optimum, .workers = 1});
      EXPECT_EQ(result.value, optimum) << objective << " in turn " << turn;
      EXPECT_LE(result.lower_bound, optimum) << objective << " in turn " << turn;
    }
  }
  EXPECT_GT(solvable, 1);
}

INSTANTIATE_TEST_SUITE_P(Every, FactoryMix, testing::Range(1, 16));

TEST(Factory, PassesThroughAFamilyThatShortensTheSetupBetweenTwoPins) {
  Problem problem = make_problem(1, {{{0, 2}}, {{0, 2}}, {{0, 1}}});
  problem.families = {"a", "b", "c"};
  problem.setups = {{kEveryMachine, 0, 1, 50}};
  problem.jobs[0].details = {{.family = 0, .start = 3}};
  problem.jobs[1].details = {{.family = 1, .start = 8}};
  problem.jobs[2].details = {{.family = 2}};
  EXPECT_EQ(solve(problem, {.iterations = 20}).schedule.rows[2].start, 5);
}

TEST(Factory, KeepsPinsInTheMiddleOfRoutesThatDispatchMisses) {
  Problem problem = generate_factory(60, 12, 6, 1);
  const Schedule plan = solve(problem, {.objective = "flowtime", .iterations = 1}).schedule;
  for (std::size_t at = 2; at < plan.rows.size(); at += 7) {
    const ScheduleRow& row = plan.rows[at];
    Job& job = problem.jobs[row.job];
    if (job.operations[row.operation].machine == row.machine)
      job.details[row.operation].start = row.start;
  }
  EXPECT_GE(
      dispatch(flatten_factory(problem), classic_rules({}).front(), std::atomic<bool>())->cost,
      kInfeasible);
  EXPECT_TRUE(check(problem, solve(problem, {.iterations = 1}).schedule).feasible());
}

TEST(Factory, SaysSoIfItCannotKeepThePins) {
  Problem problem = make_problem(3, {{{0, 4}, {1, 1}}, {{0, 4}, {2, 1}}});
  for (Job& job : problem.jobs) details_to_set(job, 1).start = 5;
  expect_input_error([&] { static_cast<void>(solve(problem, {.iterations = 5})); },
                     {0, "", "no schedule that keeps every pin", "later"});
}

TEST(Factory, OneAlternativeLeavesAShopAsWellPlannedAsAPlainOne) {
  Problem problem = generate_taillard(60, 60, 1);
  const Time plain = solve(problem, {.iterations = 200}).value;
  const Operation first = problem.jobs[0].operations[0];
  details_to_set(problem.jobs[0], 0).alternatives = {{(first.machine + 1) % 60, first.duration}};
  EXPECT_LT(solve(problem, {.iterations = 200}).value, plain * 102 / 100);
}

TEST(ThreadedFactory, CountedRunsDoNotDependOnTheWorkers) {
  for (const int jobs : {5, 45}) {
    const Problem problem = generate_factory(jobs, 6, 4, 2);
    Options options{.objective = "flowtime", .iterations = 12, .workers = 1};
    const Result alone = solve(problem, options);
    options.workers = 3;
    EXPECT_EQ(solve(problem, options).schedule, alone.schedule);
    EXPECT_EQ(alone.iterations, 12);
  }
}

TEST(Factory, SweepsKeepToLimitsThatTheChainMeets) {
  Problem problem = generate_factory(60, 12, 6, 3);
  for (Changeover& setup : problem.setups) setup.duration = 20 + setup.duration / 2;
  const Factory factory = flatten_factory(problem, {Objective::kFlowtime});
  ThreadPool pool(1);
  const std::atomic<bool> never{false};
  const Solution start = *dispatch(factory, {}, never);
  std::vector<FactoryChain> chains{{start, start, 1, leg_finishes(factory, start.order)}};
  make_factory_engine({factory.shop, pool, never}, factory)
      ->advance(chains, std::vector(10, 1.0), TargetUse::kLimits);
  EXPECT_THAT(chains[0].leg_finishes, testing::Pointwise(testing::Le(), chains[0].targets));
  EXPECT_LT(chains[0].best.cost, start.cost);
}

TEST(Factory, OtherMethodsAndFlowShopsRefuseItsFeatures) {
  Problem problem = generate_taillard_flow(3, 3, 1);
  problem.downtimes = {{0, 5, 9}};
  expect_input_error([&] { static_cast<void>(solve(problem)); },
                     {0, "", "cannot have calendars", "job shop"});
  problem.permutation = false;
  expect_input_error([&] { static_cast<void>(solve(problem, {.algorithm = "cbsa"})); },
                     {0, "cbsa", "cannot heed calendars", "auto"});
}

class Replanning : public testing::TestWithParam<bool> {
 public:
  Replanning() : problem(GetParam() ? generate_factory(8, 6, 4, 1) : generate_taillard(8, 4, 1)) {
    plan = solve(problem, {.iterations = 3}).schedule;
  }

  Problem problem;
  Schedule plan;
};

TEST_P(Replanning, KeepsWhatIsFrozenAndStartsNothingElseBeforeIt) {
  const Time now = plan.rows[plan.rows.size() / 2].start;
  problem.jobs[0].details.clear();
  for (ScheduleRow& row : plan.rows) row.job = row.job == 0 ? -1 : row.job;
  const Result result = solve(problem, {.iterations = 5, .initial = plan, .freeze_until = now});
  for (std::size_t at = 0; at < plan.rows.size(); ++at) {
    if (plan.rows[at].job >= 0 && plan.rows[at].start < now) {
      EXPECT_EQ(result.schedule.rows[at], plan.rows[at]);
    } else {
      EXPECT_GE(result.schedule.rows[at].start, now);
    }
  }
  EXPECT_THAT(result.warnings,
              testing::ElementsAre(testing::HasSubstr("4 operations added, and 4 removed")));
}

TEST_P(Replanning, IsNeverWorseThanAFeasiblePlanAndTakesAnOutdatedOne) {
  const Time before = check(problem, plan).objectives.at("makespan");
  EXPECT_LE(solve(problem, {.iterations = 0, .initial = plan}).value, before);
  EXPECT_LE(solve(problem, {.iterations = 0, .initial = plan, .freeze_until = before / 2}).value,
            before);
  problem.downtimes.push_back({kEveryMachine, plan.rows[5].start + 1, plan.rows[5].start + 30});
  EXPECT_THAT(solve(problem, {.iterations = 1, .initial = plan}).warnings,
              testing::ElementsAre(testing::HasSubstr("only its order was kept")));
}

INSTANTIATE_TEST_SUITE_P(PlainAndFactory, Replanning, testing::Bool());

TEST(Freezing, DelaysWhatABreakdownHeldUpAndSetsUpNothingNewInThePast) {
  Problem problem = make_problem(3, {{{0, 10}, {1, 10}}, {{0, 10}}, {{2, 5}}, {{2, 1}}});
  problem.families = {"x", "y"};
  problem.setups = {{2, 0, 1, 4}};
  problem.jobs[2].details = {{.family = 0}};
  problem.jobs[3].details = {{.family = 1}};
  problem.downtimes = {{0, 5, 6}};
  const Schedule plan{{{0, 0, 0, 0, 10}, {0, 1, 1, 10, 20}, {1, 0, 0, 10, 20}, {2, 0, 2, 0, 5}}};
  const Result result = solve(problem, {.iterations = 2, .initial = plan, .freeze_until = 12});
  EXPECT_EQ(result.schedule, (Schedule{{{0, 0, 0, 0, 11},
                                        {0, 1, 1, 11, 21},
                                        {1, 0, 0, 11, 21},
                                        {2, 0, 2, 0, 5},
                                        {3, 0, 2, 16, 17}}}));
  EXPECT_THAT(result.warnings,
              testing::Contains("the changes delay 2 operations of the frozen plan"));
  problem.jobs[0].operations.erase(problem.jobs[0].operations.begin());
  expect_input_error(
      [&] { static_cast<void>(solve(problem, {.initial = plan, .freeze_until = 12})); },
      {0, "", "are not numbered", "10, 20, 30"});
}

TEST(Freezing, KeepsThePastOfAnyFeasiblePlanAndCopesWithAnyBreakdown) {
  std::mt19937_64 random(5);
  for (int turn = 0; turn < 60; ++turn) {
    Problem problem = random_factory(random, {true, true, true, false}, 9);
    const Result before = solve(problem, {.iterations = 1, .workers = 1});
    const Options options{.iterations = 2,
                          .workers = 1,
                          .initial = before.schedule,
                          .freeze_until = draw(random, 0, 30)};
    const Result after = solve(problem, options);
    EXPECT_LE(after.value, before.value);
    for (std::size_t at = 0; at < after.schedule.rows.size(); ++at) {
      const ScheduleRow& row = after.schedule.rows[at];
      EXPECT_TRUE(before.schedule.rows[at].start < options.freeze_until
                      ? row == before.schedule.rows[at]
                      : row.start >= options.freeze_until);
    }
    problem.downtimes.push_back({draw(random, 0, 2), 4, draw(random, 5, 12)});
    ++problem.jobs[0].operations[0].duration;
    EXPECT_TRUE(check(problem, solve(problem, options).schedule).feasible());
  }
}

TEST(FlowShopReplanning, KeepsOneOrderWhenJobsAreAdded) {
  const Problem problem = generate_taillard_flow(6, 3, 1);
  Schedule plan = solve(problem, {.iterations = 1}).schedule;
  plan.rows.resize(12);
  EXPECT_TRUE(
      check(problem, solve(problem, {.iterations = 0, .initial = plan}).schedule).feasible());
}

}  // namespace
}  // namespace warpshop
