#include "warpshop/solve.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "algorithms/solving/watch.hpp"
#include "cli/cluster/island.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/files.hpp"
#include "cli/plan_outputs.hpp"
#include "cli/progress_display.hpp"
#include "cli/refresher.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "io/planner/planner.hpp"
#include "io/schedule_file.hpp"
#include "model/features.hpp"
#include "model/job_terms.hpp"
#include "model/routes.hpp"
#include "report/solve_report.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

const Clock::time_point kProcessStart = Clock::now();

double process_seconds() { return seconds_since(kProcessStart); }

/// Reading the plan may refine the problem's ticks, so it comes before anything else in ticks.
void read_replanning(const Arguments& arguments, const ReadOptions& reading, Problem& problem,
                     Options& options) {
  if (const std::optional<std::string> path = arguments.text("--initial")) {
    const InterruptibleTransfer transfer(*path);
    options.initial = read_earlier_plan(*path, problem, reading);
  }
  if (const std::optional<std::string> time = arguments.text("--freeze-until")) {
    options.freeze_until = parse_moment("--freeze-until", *time, problem, reading);
  }
}

struct Observers {
  const PlanOutputs& outputs;
  bool quiet;
  std::vector<ProgressPoint> curve{};
};

/// solve(), on the process's clock, with progress shown, outputs refreshed and interrupts heeded.
Result search(const Problem& problem, Options options, Cluster& cluster, Observers& observers) {
  std::optional<ProgressDisplay> display;
  if (!observers.quiet && cluster.leads())
    display.emplace(ValueStyle{options.objective, value_scale(problem, options.objective)});
  Watch watch;
  Island island(cluster, problem, options, watch);
  Refresher refresher(observers.outputs, problem, options.objective);
  watch.on_tick = [&](Search& running, const FlatProblem& flat, const Solution& dispatched) {
    island.exchange(running, flat);
    if (cluster.leads()) refresher.refresh_if_due(running, flat, dispatched);
  };
  const double started = process_seconds();
  if (options.time_limit) {
    const double spare = observers.outputs.seconds_to_write(problem) + island.seconds_to_gather();
    options.time_limit = std::max(0.0, *options.time_limit - started - spare);
  }
  std::vector<ProgressPoint>& curve = observers.curve;
  options.on_progress = [&](Progress progress) {
    progress.seconds += started;
    add_if_gain(progress, curve);
    if (display) display->show(progress);
    return !interrupted();
  };
  Result result = solve_watched(problem, options, watch);
  result.seconds_to_best += started;
  island.gather(result);
  curve.push_back({process_seconds(), result.value});
  return result;
}

bool could_be_permutation(const Problem& problem) {
  return !problem.permutation && problem.jobs.size() > 1 &&
         problem.jobs.front().operations.size() > 1 && has_one_route(problem) &&
         !features_of(problem).any();
}

void require_files_for_ranks(const Arguments& arguments) {
  for (const char* flag : {"INSTANCE", "--initial", "--setups", "--calendar"}) {
    if (arguments.text(flag) != "-") continue;
    throw InputError({}, "mpirun gives standard input to only one rank",
                     "name a file that every rank can read");
  }
}

ExitCode solve_on(Cluster& cluster, const Arguments& arguments) {
  const std::string instance = *arguments.text("INSTANCE");
  forbid_sharing_standard_input(instance, arguments.text("--initial").value_or(""));
  if (!cluster.alone()) require_files_for_ranks(arguments);
  Options options = search_options(arguments);
  const PlanOutputs outputs(arguments, instance, cluster.leads());

  std::vector<std::string> notes;
  ReadOptions reading = read_options(arguments);
  reading.on_note = [&](const std::string& remark) {
    if (cluster.leads()) print_error(remark);
    notes.push_back(remark);
  };
  Problem problem = read_instance(instance, arguments, reading);
  read_replanning(arguments, reading, problem, options);
  options.target = target_ticks(arguments, value_scale(problem, options.objective));

  Observers observers{outputs, arguments.has("--quiet")};
  Result result = search(problem, options, cluster, observers);
  if (!cluster.leads()) return ExitCode::kDone;
  if (could_be_permutation(problem)) {
    result.warnings.emplace_back(
        "all jobs share one route, and each machine was given its own order of them; "
        "--permutation gives all machines one order");
  }
  for (const std::string& warning : result.warnings) print_error(warning);
  result.warnings.insert(result.warnings.begin(), notes.begin(), notes.end());
  const SolveReport report{
      problem, options, result,
      outputs.write(problem, result.schedule, options.objective, observers.curve),
      cluster.seat().ranks};
  result.seconds = process_seconds();

  if (arguments.has("--json")) {
    print_json(report.json());
  } else {
    print_beside(outputs.paths(), report.text());
  }
  const bool failed = report.outputs.size() < outputs.paths().size() ||
                      result.stopped_by == StopReason::kDeviceFailure;
  return failed ? ExitCode::kEnvironment : ExitCode::kDone;
}

ExitCode run_solve(const Arguments& arguments) {
  return Cluster::run([&](Cluster& cluster) { return solve_on(cluster, arguments); });
}

}  // namespace

Command solve_command() {
  return {.name = "solve",
          .summary = "Find a schedule; Ctrl-C stops and keeps the best",
          .groups = {{"Files",
                      {{"INSTANCE", "", "The shop; - reads standard input", kRequired},
                       {"--output", "FILE",
                        "Write the schedule as .csv, .json or .xlsx, or draw it as .html or .svg; "
                        "repeatable; - writes CSV to standard output"},
                       {"--initial", "SCHEDULE",
                        "Start from this plan, even if jobs have come or gone; the result is never "
                        "worse than a feasible one"},
                       {"--freeze-until", "TIME",
                        "Keep what that plan starts before this time or date, and start nothing "
                        "else before it"}}},
                     reading_flags(),
                     planner_flags(),
                     stop_flags(),
                     search_flags(),
                     {"Reporting", {json_flag(), {"--quiet", "", "Show no progress"}}}},
          .examples = {"shop.txt --output plan.csv",
                       "shop.txt --time-limit 5m --initial plan.csv --output better.csv",
                       "orders.xlsx --unit minutes --output plan.html",
                       "line.txt --permutation --objective flowtime",
                       "shop.txt --iterations 1000 --seed 7 --json"},
          .run = run_solve};
}

}  // namespace warpshop
