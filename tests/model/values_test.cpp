// Exact decimals, labels, validation and Taillard's generator.
#include <gmock/gmock.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include "model/generators.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"
#include "model/validate.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/refusal.hpp"

namespace warpshop {
namespace {

TEST(ExactDecimals, TakeEverySpelling) {
  for (const char* text :
       {"1.5", "+1.50", "01.5", "15e-1", "0.015E+2", "1.5000000000000000000000"}) {
    EXPECT_EQ(exact_ticks(parse_decimal(text), 2), 150) << text;
  }
  EXPECT_EQ(parse_whole("3.0"), 3);
  EXPECT_EQ(parse_whole("0e99999999999999999999"), 0);
  EXPECT_EQ(parse_whole("3.5"), std::nullopt);
  EXPECT_EQ(parse_whole("-9223372036854775808"), INT64_MIN);
}

TEST(ExactDecimals, TellTheirFaultsApart) {
  for (const char* text : {"", "-", ".", "1e", "1,5", "1 ", "0x10", "nan", "--1"}) {
    EXPECT_EQ(parse_decimal(text).fault, Decimal::Fault::kNotANumber) << text;
  }
  EXPECT_EQ(parse_decimal("9223372036854775808").fault, Decimal::Fault::kTooLarge);
  EXPECT_EQ(parse_decimal("1e-10").fault, Decimal::Fault::kTooFine);
  EXPECT_EQ(exact_ticks(parse_decimal("1.25"), 1), std::nullopt);
  EXPECT_EQ(exact_ticks(parse_decimal("1e18"), 1), std::nullopt);
}

TEST(ExactDecimals, TargetsRoundDown) {
  EXPECT_EQ(floor_ticks("1.29", 1), 12);
  EXPECT_EQ(floor_ticks("-1.21", 1), -13);
  EXPECT_EQ(floor_ticks("1e30", 0), std::nullopt);
}

TEST(ExactDecimals, SurviveBeingWritten) {
  EXPECT_EQ(format_ticks(150, 2), "1.5");
  EXPECT_EQ(format_ticks(-5, 3), "-0.005");
  std::mt19937_64 random(6);
  for (int trial = 0; trial < 5000; ++trial) {
    const auto bits = static_cast<Time>(random());
    const Time ticks = bits >> draw(random, 0, 63);
    const int decimals = draw(random, 0, kMaxDecimals);
    ASSERT_EQ(exact_ticks(parse_decimal(format_ticks(ticks, decimals)), decimals), ticks);
  }
}

TEST(Labels, ExcerptsAreShortWholeAndPrintable) {
  EXPECT_EQ(excerpt("a\x1B[0m\tb"), "a [0m b");
  const std::string start(99, 'x');
  EXPECT_EQ(excerpt(start + "é"), start + "...");
}

TEST(Validation, NamesTheFaultAndItsFix) {
  const auto expect_invalid = [](const std::function<void(Problem&)>& damage, const char* cause,
                                 const char* fix) {
    Problem problem = make_problem(2, {{{0, 3}, {1, 2}}, {{1, 4}}});
    validate(problem);
    damage(problem);
    expect_input_error([&] { validate(problem); }, {.cause = cause, .fix = fix});
  };
  expect_invalid([](Problem& p) { p.jobs.clear(); }, "no jobs", "add");
  expect_invalid([](Problem& p) { p.machines.clear(); }, "no machines", "add");
  expect_invalid([](Problem& p) { p.decimals = 10; }, "10 decimals", "0 to 9");
  expect_invalid([](Problem& p) { p.jobs[1].operations.clear(); }, "job 1 has no", "remove it");
  expect_invalid([](Problem& p) { p.machines.pop_back(); }, "job 0 operation 1", "add machines");
  expect_invalid([](Problem& p) { p.jobs[1].operations[0].duration = -1; }, "negative", "0 or");
  expect_invalid([](Problem& p) { p.jobs[1].operations[0].duration = INT64_MAX; }, "limit", "unit");
  expect_invalid([](Problem& p) { p.jobs[0].name = p.jobs[1].name = "a"; }, "two jobs", "own");
  expect_invalid([](Problem& p) { p.machines[0].name = "1"; }, "two machines", "own");
  expect_invalid([](Problem& p) { p.jobs[0].name = "a\nb"; }, "control character", "remove");
}

TEST(TaillardGenerator, GivesThePublishedFirstJobOfTa01) {
  const Problem problem = generate_taillard(15, 15, 840612802, 398197754);
  std::vector<Time> durations;
  std::vector<int> machines;
  for (const Operation& operation : problem.jobs[0].operations) {
    durations.push_back(operation.duration);
    machines.push_back(operation.machine + 1);
  }
  EXPECT_EQ(durations,
            (std::vector<Time>{94, 66, 10, 53, 26, 15, 65, 82, 10, 27, 93, 92, 96, 70, 83}));
  EXPECT_EQ(machines, (std::vector<int>{7, 13, 5, 8, 4, 3, 11, 12, 9, 15, 10, 14, 6, 1, 2}));
}

TEST(TaillardGenerator, RefusesBadSizesAndSeeds) {
  const auto expect_refused = [](int jobs, std::int64_t seed, const char* cause, const char* fix) {
    expect_input_error([&] { std::ignore = generate_taillard(jobs, 100, seed); },
                       {.cause = cause, .fix = fix});
  };
  expect_refused(0, 1, "0 jobs", "at least 1 job");
  expect_refused(INT32_MAX, 1, "2147483647 jobs", "50000000 operations");
  expect_refused(5, 0, "seed 0", "from 1 to 2147483646");
  expect_refused(5, INT32_MAX, "seed 2147483647", "from 1 to 2147483646");
}

}  // namespace
}  // namespace warpshop
