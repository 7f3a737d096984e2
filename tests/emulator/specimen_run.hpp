// Runs a specimen in a process of its own, since a fault ends the process.
#pragma once

#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdio>
#include <string>

#include "tests/emulator/fault.hpp"

namespace warpshop::emulator {

struct SpecimenRun {
  int exit_code = -1;
  std::string output;  // Standard output and standard error.
};

inline SpecimenRun run_specimen(const std::string& name, const std::string& settings = "") {
  const std::string command =
      "WARPSHOP_EMULATOR='" + settings + "' '" WARPSHOP_SPECIMENS "' " + name + " 2>&1";
  SpecimenRun run;
  std::FILE* const pipe = popen(command.c_str(), "r");
  if (!pipe) return run;
  for (int letter = 0; (letter = std::fgetc(pipe)) != EOF;) run.output += static_cast<char>(letter);
  const int status = pclose(pipe);
  if (WIFEXITED(status)) run.exit_code = WEXITSTATUS(status);
  return run;
}

inline std::string output_of(const std::string& name, const std::string& settings = "") {
  const SpecimenRun run = run_specimen(name, settings);
  EXPECT_EQ(run.exit_code, 0) << name << " with " << settings << ": " << run.output;
  return run.output;
}

inline constexpr const char* kEveryOrder[] = {"order=forward", "order=reverse", "order=shuffle"};

inline void expect_output(const std::string& name, const std::string& output) {
  for (const char* const order : kEveryOrder) EXPECT_EQ(output_of(name, order), output) << name;
}

inline void expect_fault(const std::string& name, const std::string& kind,
                         const std::string& detail = "", const std::string& settings = "") {
  for (const char* const order : kEveryOrder) {
    const SpecimenRun run = run_specimen(name, settings + "," + order);
    EXPECT_EQ(run.exit_code, kFaultExitCode) << name << " with " << order;
    EXPECT_THAT(run.output, testing::StartsWith("emulator: " + kind + ": ")) << name;
    EXPECT_THAT(run.output, testing::HasSubstr(detail)) << name;
  }
}

}  // namespace warpshop::emulator
