#include "warpshop/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "algorithms/solving/options_check.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/files.hpp"
#include "io/schedule_file.hpp"
#include "model/job_terms.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"
#include "report/json.hpp"
#include "report/table.hpp"

namespace warpshop {
namespace {

std::vector<std::string> violations_with_lines(const Verdict& verdict, const ScheduleFile& file) {
  std::vector<std::string> texts;
  for (const Violation& violation : verdict.violations) {
    std::vector<std::size_t> lines;
    for (const std::size_t row : violation.rows) lines.push_back(file.places[row].line);
    std::ranges::sort(lines);
    texts.push_back(lines.empty()
                        ? violation.message
                        : fmt::format("{} (line{} {})", violation.message,
                                      lines.size() > 1 ? "s" : "", fmt::join(lines, ", ")));
  }
  return texts;
}

Json verdict_json(const Problem& problem, const Verdict& verdict, const ScheduleFile& file) {
  Json::Members objectives;
  for (const auto& [name, value] : verdict.objectives) {
    objectives.emplace_back(name, Json::ticks(value, value_scale(problem, name)));
  }
  return Json::object({{"instance", problem.name},
                       {"feasible", Json::boolean(verdict.feasible())},
                       {"violations", Json::array(violations_with_lines(verdict, file))},
                       {"objectives", Json::object(objectives)}});
}

std::string verdict_text(const Problem& problem, const Verdict& verdict, const ScheduleFile& file) {
  if (!verdict.feasible()) {
    return fmt::format("{}: infeasible, with {}\n  {}\n", file.source.file(),
                       counted(verdict.violations.size(), "violation"),
                       fmt::join(violations_with_lines(verdict, file), "\n  "));
  }
  std::vector<TableRow> rows;
  for (const auto& [name, value] : verdict.objectives) {
    rows.push_back({name, format_ticks(value, value_scale(problem, name))});
  }
  return fmt::format("{}: feasible\n{}", file.source.file(), format_table(rows, {.indent = 2}));
}

ExitCode run_check(const Arguments& arguments) {
  const std::string instance = *arguments.text("INSTANCE");
  const std::string schedule = *arguments.text("SCHEDULE");
  forbid_sharing_standard_input(instance, schedule);
  const Problem problem = read_instance(instance, arguments);
  if (const std::optional<std::string> name = arguments.text("--objective")) {
    require_measurable(problem, chosen_objective(*name));
  }
  const ScheduleFile file = read_schedule_file(schedule, problem, read_options(arguments));
  const Verdict verdict = check_file(problem, file);
  if (arguments.has("--json")) {
    print_json(verdict_json(problem, verdict, file));
  } else {
    print(verdict_text(problem, verdict, file));
  }
  return verdict.feasible() ? ExitCode::kDone : ExitCode::kViolations;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .summary = "List a schedule's violations, or give its objectives",
          .groups = {{"Options",
                      {{"INSTANCE", "", "The shop; - reads standard input", kRequired},
                       {"SCHEDULE", "", "A schedule as CSV, JSON or xlsx; - reads standard input",
                        kRequired},
                       {"--objective", "NAME", "Fail if the shop lacks the due dates for this one"},
                       json_flag()}},
                     reading_flags(),
                     planner_flags()},
          .examples = {"shop.txt plan.csv"},
          .run = run_check};
}

}  // namespace warpshop
