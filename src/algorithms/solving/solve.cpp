#include "warpshop/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "algorithms/replanning.hpp"
#include "algorithms/search.hpp"
#include "algorithms/solving/flat_problem.hpp"
#include "algorithms/solving/flat_search.hpp"
#include "algorithms/solving/freezing.hpp"
#include "algorithms/solving/options_check.hpp"
#include "algorithms/solving/watch.hpp"
#include "model/job_terms.hpp"
#include "model/labels.hpp"
#include "model/validate.hpp"
#include "warpshop/check.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

void require_sound_plan(const Problem& problem, const Schedule& plan) {
  const std::vector<Violation> faults = own_faults(problem, plan);
  if (faults.empty()) return;
  throw InputError({}, "the warm start is infeasible: " + faults.front().message,
                   "correct it, or solve without it");
}

/// Trusts nothing that the search says about its schedule.
void verify(const Problem& problem, const Options& options, const Result& result) {
  const Verdict verdict = check(problem, result.schedule);
  if (!verdict.feasible()) {
    throw std::logic_error("the search made a bad schedule: " + verdict.violations.front().message);
  }
  if (verdict.objectives.at(options.objective) != result.value ||
      result.value < result.lower_bound) {
    throw std::logic_error("the search misjudged its schedule or its bound");
  }
}

/// The search always takes a machine on which an operation needs no time, and a plan need not.
void keep_if_better(const Schedule& plan, const Verdict& verdict, const Options& options,
                    Result& result) {
  const auto value = verdict.objectives.find(options.objective);
  if (value == verdict.objectives.end() || value->second >= result.value) return;
  result.value = value->second;
  result.schedule = plan;
  std::ranges::sort(result.schedule.rows, {},
                    [](const ScheduleRow& row) { return std::pair(row.job, row.operation); });
}

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  return solve_watched(problem, options, {});
}

Result solve_watched(const Problem& problem, const Options& options, const Watch& watch) {
  const Clock::time_point start = Clock::now();
  check_options(options);
  validate(problem);
  const Objective objective = chosen_objective(options.objective);
  const Verdict of_initial = options.initial ? check(problem, *options.initial) : Verdict{};
  if (!of_initial.feasible()) require_sound_plan(problem, *options.initial);
  std::optional<Frozen> frozen;
  if (options.freeze_until) frozen = frozen_until(*options.freeze_until, problem, *options.initial);
  const Problem& to_solve = frozen ? frozen->problem : problem;
  require_suited(options, to_solve);
  require_measurable(to_solve, objective);

  const auto flat =
      make_flat(to_solve, objective, std::max<Time>(options.freeze_until.value_or(0), 0));
  Result result = search_flat(to_solve, *flat, options, watch, start);
  if (!of_initial.feasible()) {
    result.warnings.push_back(describe_changes(problem, *options.initial, of_initial));
  } else if (options.initial) {
    keep_if_better(*options.initial, of_initial, options, result);
  }
  if (frozen && frozen->delayed > 0) {
    result.warnings.push_back(fmt::format("the changes delay {} of the frozen plan",
                                          counted(frozen->delayed, "operation")));
  }
  if (result.optimal()) result.stopped_by = StopReason::kOptimal;
  verify(to_solve, options, result);
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace warpshop
