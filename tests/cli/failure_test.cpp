#include <sys/stat.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "tests/support/program.hpp"

namespace warpshop {
namespace {

using BadInput = CliTest;
using FailedEnvironment = CliTest;

TEST_F(BadInput, BadFlagsFailBeforeTheInstanceIsRead) {
  for (const std::string flag :
       {"--time-limit -1", "--time-limit nan", "--time-limit inf", "--time-limit 5x", "--stall ''",
        "--iterations 1.5", "--iterations -3", "--workers 0", "--workers 4294967297", "--seed -1",
        "--seed 18446744073709551616", "--target soon", "--set heat", "--colour"}) {
    expect_refusal("solve absent.txt " + flag, 2, flag.substr(0, flag.find(' ')));
  }
  expect_refusal("solve absent.txt --algorithm magic", 2, "tabu");
  expect_refusal("solve absent.txt --objective beauty", 2, "makespan");
  expect_refusal("solve absent.txt --set magic=1", 2, "magic");
  expect_refusal("solve absent.txt --output plan.doc", 2, ".csv");
}

TEST_F(BadInput, InstanceErrorHasItsPlaceTextAndFix) {
  folder.write("bad.txt", "2 2\n0 3 1 2\n1 -4 0 1\n");
  for (const std::string words : {"bad.txt:3", "-4", "fix: "}) {
    expect_refusal("solve bad.txt --json", 2, words);
  }
  expect_refusal("solve absent.txt", 2, "absent.txt");
}

TEST_F(BadInput, InfeasibleWarmStartHasItsPlaceTextAndFix) {
  folder.write("plan.csv", kOverlappingPlan);
  const Outcome refused = run("solve easy.txt --initial plan.csv");
  EXPECT_EQ(refused.exit_code, 2);
  EXPECT_THAT(refused.err,
              AllOf(testing::ContainsRegex("plan.csv:[34]"),
                    testing::ContainsRegex("0,1,1,3,5|1,0,1,0,4"), HasSubstr("fix: ")));
}

TEST_F(BadInput, TheInstanceIsNeverOverwritten) {
  folder.write("shop.csv", kEasyShop);
  std::filesystem::create_symlink("shop.csv", folder / "link.csv");
  expect_refusal("solve shop.csv --output ./shop.csv", 2, "overwrite");
  expect_refusal("solve shop.csv --output link.csv", 2, "overwrite");
  expect_refusal("solve - --output shop.csv < shop.csv", 2, "overwrite");
  expect_refusal("convert shop.csv shop.csv", 2, "overwrite");
  EXPECT_EQ(folder.read("shop.csv"), kEasyShop);
}

TEST_F(BadInput, AStandardStreamServesOnePurpose) {
  expect_refusal("solve - --initial -", 2, "standard input");
  expect_refusal("check - -", 2, "standard input");
  expect_refusal("solve easy.txt --output - --json", 2, "standard output");
}

TEST_F(FailedEnvironment, UnwritableOutputFailsBeforeTheSearch) {
  expect_refusal("solve ft10.txt --time-limit 1h --output absent/plan.csv", 3, "absent/plan.csv");
}

TEST_F(FailedEnvironment, MissingDeviceIsNoFallback) {
  expect_refusal("solve easy.txt --device cuda:99", 3, "cuda");
}

TEST_F(FailedEnvironment, OneLostOutputDoesNotCostTheOthers) {
  std::filesystem::create_directory(folder / "gone");
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  Program program(folder, "solve pipe --output gone/a.csv --output b.csv --json");
  std::ofstream instance(folder / "pipe");  // Opens once the outputs have passed their check.
  std::filesystem::remove(folder / "gone");
  instance << kEasyShop;
  instance.close();
  const Outcome outcome = program.finish();
  EXPECT_EQ(outcome.exit_code, 3);
  EXPECT_THAT(outcome.err, HasSubstr("gone/a.csv"));
  EXPECT_EQ(outcome.json("/outputs"), R"(["b.csv"])");
  EXPECT_EQ(folder.read("b.csv"), kEasyPlan);
}

TEST_F(FailedEnvironment, FullDiskIsReported) {
  expect_refusal("solve easy.txt --quiet --json > /dev/full", 3, "stdout");
}

TEST_F(FailedEnvironment, ClosedPipeIsReported) {
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  // Descriptor 3 is the pipe's only reader, and is closed once standard output is open.
  expect_refusal("algorithms 3<> pipe > pipe 3<&-", 3, "stdout");
}

TEST_F(FailedEnvironment, FileSizeLimitKeepsTheOldFile) {
  const Outcome outcome =
      Program(folder, "generate taillard --jobs 99 --machines 99 --output easy.txt", "ulimit -f 1")
          .finish();
  EXPECT_EQ(outcome.exit_code, 3);
  EXPECT_EQ(folder.read("easy.txt"), kEasyShop);
}

TEST_F(FailedEnvironment, LostProgressDoesNotCostTheSchedule) {
  EXPECT_EQ(run("solve easy.txt --output plan.csv 2> /dev/full").exit_code, 0);
  EXPECT_EQ(folder.read("plan.csv"), kEasyPlan);
}

#ifndef WARPSHOP_SANITIZED  // Sanitizers cannot start under a limit on address space.
TEST_F(FailedEnvironment, ExhaustedMemoryIsReported) {
  const Outcome outcome =
      Program(folder, "generate taillard --jobs 7000 --machines 7000", "ulimit -v 100000").finish();
  EXPECT_EQ(outcome.exit_code, 3);
  EXPECT_THAT(outcome.err, HasSubstr("out of memory"));
}
#endif

}  // namespace
}  // namespace warpshop
