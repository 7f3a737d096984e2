#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <string>

#include "cli/command.hpp"
#include "cli/files.hpp"
#include "cli/instance_output.hpp"
#include "io/text.hpp"
#include "model/generators.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

void require_family_for(const char* flag, const char* family, const Arguments& arguments) {
  if (!arguments.has(flag) || arguments.text("FAMILY") == family) return;
  throw InputError({}, fmt::format("only the family {} has {}", family, flag), "leave it out");
}

Problem generate(const std::string& family, const Arguments& arguments) {
  const int jobs = *arguments.whole<int>("--jobs", 1);
  const int machines = *arguments.whole<int>("--machines", 1);
  const std::int64_t seed = arguments.whole<std::int64_t>("--seed", 1).value_or(1);
  if (family == "zhai") return generate_zhai(jobs, machines, seed);
  if (family == "taillard-flow") return generate_taillard_flow(jobs, machines, seed);
  if (family == "taillard") {
    return generate_taillard(jobs, machines, seed,
                             arguments.whole<std::int64_t>("--machine-seed", 1));
  }
  const int operations = arguments.whole<int>("--operations", 1).value_or(std::min(7, machines));
  if (family == "factory") return generate_factory(jobs, machines, operations, seed);
  return generate_schultz(jobs, machines, operations,
                          arguments.whole<int>("--due-range", 0).value_or(100), seed);
}

ExitCode run_generate(const Arguments& arguments) {
  const std::string family = *arguments.text("FAMILY");
  const bool dated = family == "zhai" || family == "schultz" || family == "factory";
  if (!dated && family != "taillard" && family != "taillard-flow") {
    reject_value("the family", family, "choose taillard, taillard-flow, zhai, schultz or factory");
  }
  require_family_for("--machine-seed", "taillard", arguments);
  if (family != "factory") require_family_for("--operations", "schultz", arguments);
  require_family_for("--due-range", "schultz", arguments);
  const std::string path = arguments.text("--output").value_or("-");
  // The standard layout, which any unknown extension stands for, holds no due dates.
  const bool as_json = dated && !lower_case(path).ends_with(".csv");
  const InstanceOutput output(path, arguments.text("--format").value_or(as_json ? "json" : ""),
                              arguments);
  output.write(generate(family, arguments));
  return ExitCode::kDone;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write an instance of a published family",
      .groups =
          {{"Shop",
            {{"FAMILY",
              "",
              "taillard or taillard-flow (1993), or with due dates zhai (et al. 2014), schultz "
              "(et al. 2004) or factory, which has every feature",
              kRequired,
              {"taillard", "taillard-flow", "zhai", "schultz", "factory"}},
             {"--jobs", "N", "The number of jobs (required)", kRequired},
             {"--machines", "N", "The number of machines (required)", kRequired},
             {"--seed", "N", "Seed of the random numbers (default: 1)"},
             {"--machine-seed", "N", "taillard: seed of the routes (default: derived from --seed)"},
             {"--operations", "N", "schultz, factory: operations of each job (default: 7)"},
             {"--due-range", "PERCENT",
              "schultz: due dates lie between 0 and this share of the mean machine load (default: "
              "100)"}}},
           {"Writing",
            {{"--output", "FILE", "The new file (default: standard output)"},
             output_format_flag("--format"),
             json_flag()}}},
      .examples = {"taillard --jobs 100 --machines 20 --output shop.txt",
                   "taillard --jobs 15 --machines 15 --seed 840612802 \\\n"
                   "      --machine-seed 398197754 --output ta01.txt",
                   "schultz --jobs 1000 --machines 100 --output shop.json"},
      .run = run_generate};
}

}  // namespace warpshop
