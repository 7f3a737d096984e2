#include <string>

#include "tests/support/program.hpp"

namespace warpshop {
namespace {

using DueDateFlags = CliTest;

constexpr const char* kDatedShop = R"({"version": 1, "machines": 1, "jobs": [
  {"due": -1, "weight": 0.5, "operations": [{"machine": 0, "duration": 2}]},
  {"release": 1.25, "due": 3, "weight": 4, "operations": [{"machine": 0, "duration": 2}]}]})";

TEST_F(DueDateFlags, EachObjectiveIsInTheInputsUnits) {
  folder.write("dated.json", kDatedShop);
  for (const auto& [objective, optimum] : {std::pair{"makespan", "4"},
                                           {"max-lateness", "3"},
                                           {"weighted-tardiness", "4.125"},
                                           {"total-tardiness", "4"},
                                           {"tardy-jobs", "2"},
                                           {"flowtime", "4.75"}}) {
    const std::string flags = std::string(" --json --objective ") + objective;
    EXPECT_EQ(run("solve dated.json --iterations 30 --output p.csv" + flags).json("/value"),
              optimum);
    EXPECT_EQ(run("check dated.json p.csv" + flags).json(std::string("/objectives/") + objective),
              optimum);
  }
  EXPECT_EQ(
      run("solve dated.json --json --objective weighted-tardiness --target 4.2").json("/value"),
      "4.125");
}

TEST_F(DueDateFlags, CheckFindsAStartBeforeTheRelease) {
  folder.write("dated.json", kDatedShop);
  folder.write("p.csv", "job,operation,machine,start,end\n0,0,0,3,5\n1,0,0,1,3\n");
  const Outcome checked = run("check dated.json p.csv");
  EXPECT_EQ(checked.exit_code, 1);
  EXPECT_THAT(checked.out, HasSubstr("starts at 1, before its job's release at 1.25 (line 3)"));
}

TEST_F(DueDateFlags, DeriveDatesExactlyAndWeightsByPlace) {
  // In floating point, 1.15 times 100 is just below 115.
  folder.write("five.txt", "5 1\n0 100\n0 7\n0 1\n0 1\n0 1\n");
  EXPECT_THAT(
      run("convert five.txt - --to json --due-factor 1.15 --weights 4-2-1").out,
      AllOf(HasSubstr(R"("due": 115, "weight": 4,)"), HasSubstr(R"("due": 8, "weight": 2,)"),
            HasSubstr(R"("due": 1, "operations")")));
}

TEST_F(DueDateFlags, NothingIsReplacedOrDroppedSilently) {
  folder.write("dated.json", kDatedShop);
  expect_refusal("solve dated.json --due-factor 1.3", 2, "its own due dates");
  expect_refusal("solve dated.json --weights 4-2-1", 2, "its own weights");
  expect_refusal("convert dated.json plain.txt", 2, "cannot hold the jobs' dates");
  expect_refusal("solve ft06.txt --objective max-lateness", 2, "--due-factor");
  expect_refusal("solve ft06.txt --due-factor -1", 2, "such as 1.3");
  expect_refusal("solve ft06.txt --weights 3-2-1", 2, "unit or 4-2-1");
  expect_refusal("generate zhai --jobs 2 --machines 2 --due-range 5", 2, "only the family schultz");
  expect_refusal("generate schultz --jobs 2 --machines 2 --operations 3", 2, "1 to 2 operations");
}

TEST_F(DueDateFlags, APapersMethodEndsByItselfOnAGeneratedShop) {
  ASSERT_EQ(run("generate zhai --jobs 12 --machines 6 --output z.json").exit_code, 0);
  const Outcome solved =
      run("solve z.json --objective total-tardiness --algorithm dispatch --set rule=edd --json");
  EXPECT_EQ(solved.json("/stopped_by"), "finished");
  expect_refusal("solve z.json --algorithm dispatch --set rule=best", 2, "edd");
}

}  // namespace
}  // namespace warpshop
