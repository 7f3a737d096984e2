#include "warpshop/check.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "model/generators.hpp"
#include "tests/support/problems.hpp"

namespace warpshop {
namespace {

using testing::ElementsAre;
using testing::Pair;
using Rows = std::vector<ScheduleRow>;

Problem small_shop() { return make_problem(2, {{{0, 3}, {1, 2}}, {{1, 4}}}); }

bool overlap(const ScheduleRow& a, const ScheduleRow& b) {
  return a.machine == b.machine && std::max(a.start, b.start) < std::min(a.end, b.end);
}

/// The definition, pair by pair. Every row must name an operation of the problem.
bool is_feasible_by_definition(const Problem& problem, const Rows& rows) {
  std::size_t operations = 0;
  for (const Job& job : problem.jobs) operations += job.operations.size();
  for (const ScheduleRow& a : rows) {
    const Operation& wanted = problem.jobs[a.job].operations[a.operation];
    if (a.start < 0 || a.end - a.start != wanted.duration || a.machine != wanted.machine) {
      return false;
    }
    for (const ScheduleRow& b : rows) {
      if (&a == &b) continue;
      if (overlap(a, b)) return false;
      if (a.job == b.job && a.operation == b.operation) return false;
      if (a.job == b.job && a.operation < b.operation && a.end > b.start) return false;
    }
  }
  return rows.size() == operations;
}

void shift(ScheduleRow& row, Time by) {
  row.start += by;
  row.end += by;
}

void expect_only_violation(const std::function<void(Rows&)>& damage, const std::string& message,
                           const std::vector<std::size_t>& rows) {
  Schedule schedule = job_by_job_schedule(small_shop());
  damage(schedule.rows);
  const Verdict verdict = check(small_shop(), schedule);
  ASSERT_EQ(verdict.violations.size(), 1U) << message;
  EXPECT_THAT(verdict.violations[0].message, testing::HasSubstr(message));
  EXPECT_EQ(verdict.violations[0].rows, rows) << message;
  EXPECT_TRUE(verdict.objectives.empty());
}

TEST(Checker, GivesTheObjectivesOfAFeasibleSchedule) {
  EXPECT_THAT(check(small_shop(), job_by_job_schedule(small_shop())).objectives,
              ElementsAre(Pair("flowtime", 14), Pair("makespan", 9)));
}

TEST(Checker, NamesEachKindOfViolation) {
  expect_only_violation([](Rows& r) { r.pop_back(); }, "job 1 operation 0 is missing", {});
  expect_only_violation([](Rows& r) { r.push_back(r[0]); }, "scheduled twice", {0, 3});
  expect_only_violation([](Rows& r) { r.push_back({.job = 2}); }, "does not have", {3});
  expect_only_violation([](Rows& r) { r.push_back({.operation = 2}); }, "is unknown", {3});
  expect_only_violation([](Rows& r) { r[2].machine = 0; }, "needs machine 1", {2});
  expect_only_violation([](Rows& r) { r[2].machine = -1; }, "an unknown machine", {2});
  expect_only_violation([](Rows& r) { r[2].end = INT64_MIN; }, "its duration is 4", {2});
  expect_only_violation([](Rows& r) { shift(r[0], -1); }, "before time 0", {0});
  expect_only_violation([](Rows& r) { shift(r[1], -1); }, "before operation 0 of its job", {0, 1});
  expect_only_violation([](Rows& r) { shift(r[2], -1); },
                        "job 1 operation 0 (4 to 8) overlaps job 0 operation 1 (3 to 5)", {1, 2});
}

TEST(Checker, DurationOf0NeedsNoMachineButKeepsItsPlace) {
  const Problem problem = make_problem(1, {{{0, 4}}, {{0, 0}, {0, 0}}});
  EXPECT_TRUE(check(problem, {{{0, 0, 0, 0, 4}, {1, 0, 0, 2, 2}, {1, 1, 0, 2, 2}}}).feasible());
  EXPECT_FALSE(check(problem, {{{0, 0, 0, 0, 4}, {1, 0, 0, 2, 2}, {1, 1, 0, 1, 1}}}).feasible());
}

TEST(Checker, LeavesOutAFlowTimeThatOverflows) {
  Schedule schedule = job_by_job_schedule(small_shop());
  for (ScheduleRow& row : schedule.rows) shift(row, INT64_MAX - 9);
  EXPECT_THAT(check(small_shop(), schedule).objectives, ElementsAre(Pair("makespan", INT64_MAX)));
}

TEST(Checker, AgreesWithTheDefinitionOnDamagedSchedules) {
  constexpr int kTrials = 3000;
  std::mt19937_64 random(4);
  int feasible = 0;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Problem problem = random_problem(random);
    Rows rows = job_by_job_schedule(problem).rows;
    std::ranges::shuffle(rows, random);
    const int damage = draw(random, 0, 7);
    if (damage == 0) rows.back().end += draw(random, -1, 1);
    if (damage == 1) rows.back().machine = draw(random, 0, 2);
    if (damage == 2) rows.back() = rows.front();
    if (damage == 3) rows.pop_back();
    if (damage > 3) shift(rows.back(), draw(random, -4, 4));
    const bool expected = is_feasible_by_definition(problem, rows);
    ASSERT_EQ(check(problem, {rows}).feasible(), expected) << "trial " << trial;
    if (expected) ++feasible;
  }
  EXPECT_GT(feasible, kTrials / 10);
  EXPECT_LT(feasible, kTrials / 2);
}

// So many rows on one machine take the radix sort.
TEST(Checker, NamesEveryRowThatOverlapsOnABusyMachine) {
  std::mt19937_64 random(5);
  for (const Time spread : {Time{200}, Time{30'000}, Time{1} << 50}) {
    const Problem problem = generate_taillard(200, 1, 1);
    Schedule schedule = job_by_job_schedule(problem);
    for (ScheduleRow& row : schedule.rows) {
      shift(row, static_cast<Time>(random() % spread) - row.start);
    }
    std::set<std::size_t> expected;
    for (std::size_t a = 0; a < schedule.rows.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        if (overlap(schedule.rows[a], schedule.rows[b])) expected.insert({a, b});
      }
    }
    std::set<std::size_t> named;
    for (const Violation& violation : check(problem, schedule).violations) {
      named.insert(violation.rows.begin(), violation.rows.end());
    }
    EXPECT_EQ(named, expected);
  }
}

}  // namespace
}  // namespace warpshop
