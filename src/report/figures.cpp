#include "report/figures.hpp"

#include <fmt/format.h>

#include <cstdint>

#include "model/dates.hpp"
#include "model/job_terms.hpp"
#include "model/labels.hpp"
#include "model/routes.hpp"

namespace warpshop {

std::string describe_size(const Problem& problem) {
  return fmt::format("{}{}{}, {}, {}{}", excerpt(problem.name), problem.name.empty() ? "" : ": ",
                     counted(problem.jobs.size(), "job"),
                     counted(problem.machines.size(), "machine"),
                     counted(operation_count(problem), "operation"),
                     problem.permutation ? ", permutation flow shop" : "");
}

std::string format_value(const Problem& problem, std::string_view objective, Time value) {
  const std::string number = format_ticks(value, value_scale(problem, objective));
  const std::string_view unit = objective == "tardy-jobs" ? "" : unit_name(problem.unit_seconds);
  return fmt::format("{}{}{}", number, unit.empty() ? "" : " ", unit);
}

std::optional<double> gap_percent(Time value, Time lower_bound) {
  if (value == lower_bound) return 0;
  if (lower_bound <= 0) return std::nullopt;
  return 100 * static_cast<double>(value - lower_bound) / static_cast<double>(lower_bound);
}

std::string format_gap(Time value, Time lower_bound) {
  const std::optional<double> gap = gap_percent(value, lower_bound);
  if (!gap) return "unknown";
  if (value == lower_bound) return "0%";
  return *gap < 0.01 ? "<0.01%" : fmt::format("{:.2f}%", *gap);
}

std::string format_seconds(double seconds) {
  if (seconds < 10) return fmt::format("{:.2f} s", seconds);
  if (seconds < 1000) return fmt::format("{:.1f} s", seconds);
  const auto whole = static_cast<std::int64_t>(seconds);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string format_rate(double per_second) {
  if (per_second >= 1e9) return fmt::format("{:.2f} billion", per_second / 1e9);
  if (per_second >= 1e6) return fmt::format("{:.1f} million", per_second / 1e6);
  return fmt::format("{:.0f}", per_second);
}

}  // namespace warpshop
