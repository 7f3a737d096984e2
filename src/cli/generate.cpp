#include <cstdint>
#include <string>

#include "cli/command.hpp"
#include "cli/files.hpp"
#include "model/taillard.hpp"

namespace warpshop {
namespace {

ExitCode run_generate(const Arguments& arguments) {
  const std::string family = *arguments.text("FAMILY");
  if (family != "taillard") reject_value("the family", family, "choose taillard");
  const int jobs = *arguments.whole<int>("--jobs", 1);
  const int machines = *arguments.whole<int>("--machines", 1);
  const std::int64_t seed = arguments.whole<std::int64_t>("--seed", 1).value_or(1);
  const auto machine_seed = arguments.whole<std::int64_t>("--machine-seed", 1);
  const InstanceOutput output(arguments.text("--output").value_or("-"),
                              arguments.text("--format").value_or(""), arguments);
  output.write(generate_taillard(jobs, machines, seed, machine_seed));
  return ExitCode::kDone;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write an instance of a published family",
      .groups = {{"Shop",
                  {{"FAMILY", "", "taillard: the random job shops of Taillard (1993)", kRequired},
                   {"--jobs", "N", "The number of jobs (required)", kRequired},
                   {"--machines", "N", "The number of machines (required)", kRequired},
                   {"--seed", "N", "Seed of the durations (default: 1)"},
                   {"--machine-seed", "N", "Seed of the routes (default: derived from --seed)"}}},
                 {"Writing",
                  {{"--output", "FILE", "The new file (default: standard output)"},
                   output_format_flag("--format"),
                   json_flag()}}},
      .examples = {"taillard --jobs 100 --machines 20 --output shop.txt",
                   "taillard --jobs 15 --machines 15 --seed 840612802 \\\n"
                   "      --machine-seed 398197754 --output ta01.txt"},
      .run = run_generate};
}

}  // namespace warpshop
