#include "algorithms/landscape.hpp"

#include <cstdint>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/files.hpp"
#include "cli/signals.hpp"
#include "io/output_file.hpp"
#include "report/landscape_report.hpp"

namespace warpshop {
namespace {

LandscapeSettings landscape_settings(const Arguments& arguments) {
  constexpr double kSecondsWithoutALimit = 10;
  constexpr double kShareOfSearches = 0.85;  // The distances take the rest.
  LandscapeSettings settings;
  settings.objective = arguments.text("--objective").value_or(settings.objective);
  settings.searches = arguments.whole<int>("--searches", 1).value_or(settings.searches);
  settings.steps = arguments.whole<int>("--steps", 1);
  settings.workers = arguments.whole<int>("--workers", 1).value_or(settings.workers);
  settings.seed = arguments.whole<std::uint64_t>("--seed", 0).value_or(settings.seed);
  settings.seconds = arguments.seconds("--time-limit");
  if (!settings.seconds && !arguments.has("--searches")) settings.seconds = kSecondsWithoutALimit;
  if (settings.seconds) *settings.seconds *= kShareOfSearches;
  settings.interrupted = interrupted;
  return settings;
}

std::vector<std::string> landscape_outputs(const Arguments& arguments) {
  std::vector<std::string> outputs = arguments.all("--output");
  for (std::string& output : outputs) {
    if (output == "-") output = "/dev/stdout";
    if (!output.ends_with(".csv") && !output.ends_with(".svg") && !is_stream(output)) {
      reject_value("--output", output, "give a file that ends in .csv or .svg");
    }
    forbid_sharing_standard_output(output, arguments);
    forbid_overwriting(*arguments.text("INSTANCE"), output, arguments);
    require_writable(output);
  }
  return outputs;
}

ExitCode run_landscape(const Arguments& arguments) {
  catch_interrupts();
  const LandscapeSettings settings = landscape_settings(arguments);
  const std::vector<std::string> outputs = landscape_outputs(arguments);
  const Problem problem = read_instance(*arguments.text("INSTANCE"), arguments);
  const LandscapeReport report{problem, settings.objective, survey_landscape(problem, settings)};
  for (const std::string& output : outputs) {
    const InterruptibleTransfer transfer(output);
    write_file(output, output.ends_with(".svg") ? report.svg() : report.csv());
  }
  if (arguments.has("--json")) {
    print_json(report.json());
  } else {
    print_beside(outputs, report.text());
  }
  if (outputs.empty() && !arguments.has("--quiet")) {
    print_note("--output optima.csv saves the optima, and --output optima.svg plots them\n");
  }
  return ExitCode::kDone;
}

}  // namespace

Command landscape_command() {
  return {
      .name = "landscape",
      .summary = "Plot distance against cost over many local optima",
      .groups =
          {{"Files",
            {{"INSTANCE", "", "The shop; - reads standard input", kRequired},
             {"--output", "FILE", "Write the optima as .csv, or plot them as .svg; repeatable"}}},
           reading_flags(),
           planner_flags(),
           {"Search",
            {{"--objective", "NAME", "As for solve; a job shop takes makespan or max-lateness"},
             {"--searches", "N", "Local searches from random starts (default: 2500)"},
             {"--steps", "N",
              "Moves of each (default: 12 a job in a flow shop, else 5 an operation)"},
             {"--time-limit", "TIME",
              "Make do with fewer searches (default: 10 s, unless --searches is given)"},
             {"--workers", "N", "CPU threads (default: all that the process may use)"},
             {"--seed", "N", "Seed of the random numbers (default: 1)"}}},
           {"Reporting", {json_flag(), {"--quiet", "", "Show no notes"}}}},
      .examples = {"line.txt --permutation --output optima.svg",
                   "shop.txt --searches 500 --output optima.csv --json"},
      .run = run_landscape};
}

}  // namespace warpshop
