#include "report/solve_report.hpp"

#include <fmt/format.h>

#include <optional>
#include <stdexcept>
#include <string_view>

#include "model/dates.hpp"
#include "model/job_terms.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"
#include "report/figures.hpp"
#include "report/table.hpp"

namespace warpshop {
namespace {

struct StopWords {
  std::string_view key;
  std::string_view phrase;
};

StopWords stop_words(StopReason reason) {
  switch (reason) {
    case StopReason::kOptimal:
      return {"optimal", "no schedule is better"};
    case StopReason::kTimeLimit:
      return {"time-limit", "stopped at the time limit"};
    case StopReason::kIterations:
      return {"iterations", "stopped at the iteration limit"};
    case StopReason::kStall:
      return {"stall", "stopped because the search stalled"};
    case StopReason::kTarget:
      return {"target", "stopped at the target"};
    case StopReason::kInterrupt:
      return {"interrupt", "interrupted"};
    case StopReason::kDeviceFailure:
      return {"device-failure", "stopped because the GPU failed"};
    case StopReason::kFinished:
      return {"finished", "the method came to its end"};
  }
  throw std::logic_error("a stop reason has no name");
}

}  // namespace

std::string_view stop_key(StopReason reason) { return stop_words(reason).key; }

std::string_view status_word(const Result& result) {
  return result.optimal() ? "optimal" : "feasible";
}

std::string SolveReport::text() const {
  const Scale scale = value_scale(problem, options.objective);
  return describe_size(problem) + '\n' +
         format_table(
             {{options.objective, format_value(problem, options.objective, result.value)},
              {"lower bound", format_ticks(result.lower_bound, scale)},
              {"gap to bound", format_gap(result.value, result.lower_bound)},
              {"status",
               fmt::format("{} ({})", status_word(result), stop_words(result.stopped_by).phrase)},
              {"time", fmt::format("{} (best found after {})", format_seconds(result.seconds),
                                   format_seconds(result.seconds_to_best))},
              {"search", fmt::format("{} on {}, {}, seed {}, {}", options.algorithm, result.device,
                                     counted(result.workers, "worker") +
                                         (islands > 1 ? " in " + counted(islands, "island") : ""),
                                     options.seed, counted(result.iterations, "iteration"))},
              {"schedule", outputs.empty() ? "not saved; --output plan.csv saves it"
                                           : fmt::format("{}", fmt::join(outputs, ", "))}},
             {.indent = 2});
}

Json SolveReport::json() const {
  const Scale scale = value_scale(problem, options.objective);
  const std::optional<double> gap = gap_percent(result.value, result.lower_bound);
  Json::Members members = size_members(problem);
  members.insert(
      members.end(),
      {{"permutation", Json::boolean(problem.permutation)},
       {"objective", options.objective},
       {"value", Json::ticks(result.value, scale)},
       {"lower_bound", Json::ticks(result.lower_bound, scale)},
       {"gap_percent", gap ? Json::rounded(*gap, 4) : Json::null()},
       {"status", status_word(result)},
       {"algorithm", options.algorithm},
       {"device", result.device},
       {"workers", result.workers},
       {"islands", islands},
       {"seed", options.seed},
       {"seconds", Json::rounded(result.seconds, 3)},
       {"seconds_to_best", Json::rounded(result.seconds_to_best, 3)},
       {"iterations", result.iterations},
       {"stopped_by", stop_key(result.stopped_by)},
       {"unit", problem.unit_seconds == 0 ? Json::null() : unit_name(problem.unit_seconds)},
       {"outputs", Json::array(outputs)},
       {"warnings", Json::array(result.warnings)}});
  return Json::object(members);
}

}  // namespace warpshop
