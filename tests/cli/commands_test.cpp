#include <sstream>
#include <string>

#include "tests/support/program.hpp"

namespace warpshop {
namespace {

using Help = CliTest;
using CheckCommand = CliTest;
using ConvertCommand = CliTest;
using GenerateCommand = CliTest;
using AlgorithmsCommand = CliTest;
using BenchCommand = CliTest;
using DevicesCommand = CliTest;

TEST_F(Help, GivesTheVersion) {
  EXPECT_EQ(run("--version").out, "warpshop " WARPSHOP_VERSION "\n");
}

TEST_F(Help, CoversEachCommandWithinEightyColumns) {
  const std::string overview = run("--help").out;
  for (const std::string name : {"solve", "check", "batch", "gantt", "convert", "generate",
                                 "landscape", "algorithms", "bench", "devices"}) {
    EXPECT_THAT(overview, HasSubstr("\n  " + name));
    const Outcome help = run(name + " --help");
    EXPECT_EQ(help.exit_code, 0);
    EXPECT_THAT(help.out, AllOf(HasSubstr("Examples:\n  warpshop " + name), HasSubstr("--json")));
    std::istringstream lines(overview + help.out);
    for (std::string line; std::getline(lines, line);) EXPECT_LE(line.size(), 80U) << line;
  }
}

TEST_F(Help, AnswersAMissingOrUnknownCommand) {
  const Outcome bare = run("");
  EXPECT_EQ(bare.exit_code, 2);
  EXPECT_THAT(bare.err, HasSubstr("solve"));
  expect_refusal("easy.txt", 2, "solve");
  expect_refusal("solve", 2, "INSTANCE");
  expect_refusal("solve easy.txt ft06.txt", 2, "ft06.txt");
}

TEST_F(CheckCommand, GivesTheObjectivesOfAFeasibleSchedule) {
  folder.write("plan.csv", kEasyPlan);
  EXPECT_THAT(run("check easy.txt plan.csv").out,
              AllOf(StartsWith("plan.csv: feasible\n"), testing::ContainsRegex("makespan +6\n")));
  const Outcome checked = run("check easy.txt - --json < plan.csv");
  EXPECT_EQ(checked.exit_code, 0);
  EXPECT_EQ(checked.json("/feasible"), "true");
  EXPECT_EQ(checked.json("/violations"), "[]");
  EXPECT_EQ(checked.json("/objectives/makespan"), "6");
}

TEST_F(CheckCommand, ListsViolationsWithTheirLines) {
  folder.write("plan.csv", kOverlappingPlan);
  const Outcome text = run("check easy.txt plan.csv");
  EXPECT_EQ(text.exit_code, 1);
  EXPECT_THAT(text.out, AllOf(HasSubstr("1 violation\n"), HasSubstr("(lines 3, 4)")));
  const Outcome checked = run("check easy.txt plan.csv --json");
  EXPECT_EQ(checked.exit_code, 1);
  EXPECT_EQ(checked.json("/feasible"), "false");
  EXPECT_THAT(checked.json("/violations/0"), HasSubstr("machine 1"));
  EXPECT_EQ(checked.json("/objectives"), "{}");
}

TEST_F(ConvertCommand, GoesThereAndBack) {
  EXPECT_EQ(run("convert easy.txt easy.json --json").json("/operations"), "4");
  EXPECT_THAT(folder.read("easy.json"), StartsWith("{"));
  EXPECT_EQ(run("convert easy.json -").out, kEasyShop);
}

TEST_F(ConvertCommand, RefusesUnknownFormats) {
  expect_refusal("convert easy.txt out.txt --to runes", 2, "runes");
  expect_refusal("convert easy.txt out.txt --format runes", 2, "runes");
}

TEST_F(GenerateCommand, GivesTaillardsFirstInstanceFromHisSeeds) {
  const std::string ta01 =
      "generate taillard --jobs 15 --machines 15 --seed 840612802 --machine-seed 398197754";
  const std::string text = run(ta01).out;
  EXPECT_THAT(text, StartsWith("15 15\n6 94 12 66 4 10 "));
  EXPECT_THAT(run(ta01 + " --output ta01.txt").out, HasSubstr("225 operations"));
  EXPECT_EQ(folder.read("ta01.txt"), text);
}

TEST_F(GenerateCommand, WritesDueDatesAsJsonUnlessATableIsAskedFor) {
  const std::string zhai = "generate zhai --jobs 2 --machines 2 --json --output ";
  EXPECT_EQ(run(zhai + "shop.txt").json("/format"), "json");
  EXPECT_EQ(run(zhai + "shop.csv").json("/format"), "table");
}

TEST_F(GenerateCommand, RefusesWhatItCannotMake) {
  expect_refusal("generate unknown --jobs 2 --machines 2", 2, "taillard");
  expect_refusal("generate taillard --jobs 2", 2, "--machines");
  expect_refusal("generate taillard --jobs 0 --machines 2", 2, "--jobs");
  expect_refusal("generate taillard --jobs 2000000000 --machines 1000", 2, "operations");
}

TEST_F(AlgorithmsCommand, DescribesEachAlgorithm) {
  EXPECT_THAT(run("algorithms").out,
              AllOf(StartsWith("auto\n"), HasSubstr("\nsweep\n"), HasSubstr("\ntabu\n")));
  const Outcome listed = run("algorithms --json");
  EXPECT_EQ(listed.json("/algorithms/0/name"), "auto");
  EXPECT_EQ(listed.json("/algorithms/0/objectives/0"), "makespan");
}

TEST_F(BenchCommand, MeasuresEachBackEnd) {
  const Outcome measured = run("bench ft10.txt --kernel sweep --seconds 10ms --json");
  for (const std::string row : {"/kernels/0", "/kernels/1", "/kernels/2"}) {
    EXPECT_EQ(measured.json(row + "/kernel"), "sweep");
    EXPECT_EQ(measured.json(row + "/unit"), "operation visits");
    EXPECT_GT(measured.number(row + "/per_second"), 0);
    EXPECT_EQ(measured.json(row + "/signature"), measured.json("/kernels/0/signature"));
  }
}

TEST_F(BenchCommand, HasInstancesOfItsOwn) {
  EXPECT_THAT(run("bench --kernel sweep --size medium --seconds 10ms").out,
              AllOf(HasSubstr("100 jobs, 100 machines"), HasSubstr("cpu-1")));
}

TEST_F(BenchCommand, WritesTheWholeReportWithNamesAsText) {
  folder.write("<b>&.txt", folder.read("ft06.txt"));
  const Outcome measured =
      run("bench '<b>&.txt' --seconds 5ms --output b.svg --output b.json --json");
  EXPECT_EQ(measured.exit_code, 0);
  EXPECT_EQ(folder.read("b.json"), measured.out);
  EXPECT_EQ(measured.json("/races/0/backend"), "cpu");
  EXPECT_THAT(folder.read("b.svg"),
              AllOf(StartsWith("<svg"), HasSubstr("&#60;b&#62;&#38;"), HasSubstr("gt-decode"),
                    HasSubstr("anneal-chains"), HasSubstr("time to a makespan of 5")));
}

TEST_F(BenchCommand, NamesWhatItKnows) {
  expect_refusal("bench --kernel magic", 2, "sweep");
  expect_refusal("bench --size huge", 2, "factory");
  expect_refusal("bench --output chart.png", 2, ".svg");
  ASSERT_EQ(run("convert ft06.txt ft06.json").exit_code, 0);
  expect_refusal("bench ft06.json --output ft06.json", 2, "overwrite");
  expect_refusal("bench --output nowhere/chart.svg", 3, "nowhere");
}

TEST_F(DevicesCommand, ListsTheCpuFirst) {
  const Outcome listed = run("devices --json");
  EXPECT_EQ(listed.exit_code, 0);
  EXPECT_EQ(listed.json("/devices/0/device"), "cpu");
  EXPECT_GE(listed.number("/devices/0/threads"), 1);
  EXPECT_THAT(run("devices").out, HasSubstr("cuda"));
}

}  // namespace
}  // namespace warpshop
