#include "cli/batch/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>
#include <stdexcept>
#include <string_view>
#include <system_error>
#include <utility>

#include "algorithms/solving/watch.hpp"
#include "cli/files.hpp"
#include "cli/plan_outputs.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "io/output_file.hpp"
#include "io/problem_file.hpp"
#include "model/features.hpp"
#include "model/job_terms.hpp"
#include "model/routes.hpp"
#include "report/safe_text.hpp"
#include "report/solve_report.hpp"
#include "warpshop/errors.hpp"
#include "warpshop/write.hpp"

namespace warpshop {
namespace {

void note_problem(const Problem& problem, RunRow& row) {
  row.problem = features_of(problem).alternatives ? "fjsp" : "jsp";
  if (problem.permutation) row.problem = "pfsp";
  row.jobs = std::to_string(problem.jobs.size());
  row.machines = std::to_string(problem.machines.size());
  row.operations = std::to_string(operation_count(problem));
}

void note_result(const Result& result, Scale scale, RunRow& row) {
  row.value = format_ticks(result.value, scale);
  row.lower_bound = format_ticks(result.lower_bound, scale);
  row.status = status_word(result);
  row.stopped_by = stop_key(result.stopped_by);
  row.seconds_to_best = fmt::format("{:.3f}", result.seconds_to_best);
  row.iterations = std::to_string(result.iterations);
  row.device = result.device;
  row.workers = std::to_string(result.workers);
}

void save_schedule(const std::filesystem::path& path, const Problem& problem,
                   const Schedule& schedule) {
  std::error_code error;
  std::filesystem::create_directories(path.parent_path(), error);
  if (error) fail_to_write(path, error.value());
  write_schedule(path, problem, schedule);
}

/// The row takes the fingerprint that the file has now, so the run is repeated once it is mended.
void require_planned_content(std::string_view bytes, const Desk& desk, RunRow& row) {
  const std::string planned = std::exchange(row.fingerprint, fingerprint_of(bytes));
  if (row.fingerprint == planned) return;
  if (desk.lender != nullptr) {
    throw EnvironmentError(fmt::format("it cannot read the {} that rank 0 has", row.file));
  }
  throw InputError({.file = row.file}, "the file changed during the batch", "put it back");
}

Problem read_planned(const PlannedRun& run, const BatchSettings& settings, const Desk& desk,
                     RunRow& row) {
  FileBytes file;
  try {
    file = load_bytes(run.path);
  } catch (const InputError&) {
    require_planned_content("", desk, row);  // It may have been readable when the batch began.
    throw;
  }
  require_planned_content(file.bytes, desk, row);

  ReadOptions reading = read_options(settings.arguments);
  reading.instance = run.part;
  const bool is_first = row.algorithm == settings.common().algorithm &&
                        row.seed == std::to_string(settings.seeds.front());
  if (!is_first) reading.on_note = nullptr;
  Problem problem = parse_problem_file(std::move(file), reading);
  amend_by_flags(problem, run.path.string(), settings.arguments);
  return problem;
}

bool still_holds_its_runs(const Desk& desk) {
  return desk.lender == nullptr || desk.lender->hears_afresh(kLeader);
}

/// Returns false if it was stopped. As for `solve`, the time limit includes reading and writing.
bool fill_row(const PlannedRun& run, const BatchSettings& settings, const Desk& desk,
              const std::atomic<bool>& stop, RunRow& row) {
  const Clock::time_point began = Clock::now();
  const Problem problem = read_planned(run, settings, desk, row);
  note_problem(problem, row);

  const Scale scale = value_scale(problem, row.objective);
  const double started = seconds_since(began);
  Options options = *settings.options_for(row.algorithm);
  options.seed = parse_unsigned(row.seed).value();
  options.workers = desk.workers;
  options.device = desk.device;
  options.target = target_ticks(settings.arguments, scale);
  options.on_progress = [&](const Progress&) { return !stop && !interrupted(); };
  if (options.time_limit) {
    const double spare = settings.output_folder ? seconds_to_write_as(".csv", problem) : 0;
    options.time_limit = std::max(0.0, *options.time_limit - started - spare);
  }
  Result result = solve_watched(problem, options, {.gpu = desk.gpu});
  result.seconds_to_best += started;

  if (settings.output_folder && (interrupted() || still_holds_its_runs(desk))) {
    save_schedule(schedule_path(*settings.output_folder, row), problem, result.schedule);
  }
  if (result.stopped_by == StopReason::kDeviceFailure) {
    throw EnvironmentError(fmt::format("{}", fmt::join(result.warnings, "\n")));
  }
  note_result(result, scale, row);
  return result.stopped_by != StopReason::kInterrupt;
}

}  // namespace

std::filesystem::path schedule_path(const std::string& folder, const RunRow& row) {
  constexpr std::size_t kLongestStem = 200;  // File systems take names of 255 bytes.
  const std::filesystem::path path = std::filesystem::path(folder) / row.instance;
  std::string stem = path.filename().string();
  if (stem.size() > kLongestStem) stem = printable(stem.substr(0, 180)) + fingerprint_of(stem);
  return path.parent_path() / fmt::format("{}_{}_{}.csv", stem, row.algorithm, row.seed);
}

std::optional<RunRow> make_run(const PlannedRun& run, const BatchSettings& settings,
                               const Desk& desk, const std::atomic<bool>& stop) {
  const Clock::time_point began = Clock::now();
  RunRow row = run.row;
  try {
    if (!fill_row(run, settings, desk, stop, row)) return std::nullopt;
  } catch (const InputError& error) {
    if (stop || interrupted())
      return std::nullopt;  // It may have lacked the time to keep its pins.
    row.error = one_line(error.what());
  } catch (const std::bad_alloc&) {
    row.error = kOutOfMemory;
  } catch (const std::logic_error& error) {
    row.error = one_line(fmt::format("internal error: {}", error.what()));
  }
  row.seconds = fmt::format("{:.3f}", seconds_since(began));
  return row;
}

}  // namespace warpshop
