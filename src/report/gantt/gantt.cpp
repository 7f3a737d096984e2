#include "report/gantt/gantt.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "io/output_file.hpp"
#include "io/text.hpp"
#include "model/dates.hpp"
#include "model/job_terms.hpp"
#include "model/labels.hpp"
#include "model/objective_names.hpp"
#include "report/figures.hpp"
#include "warpshop/check.hpp"

namespace warpshop {
namespace {

/// M2 comes before M10.
std::vector<int> machines_by_name(const Problem& problem) {
  std::vector<int> machines(problem.machines.size());
  std::iota(machines.begin(), machines.end(), 0);
  std::ranges::stable_sort(machines, {}, [&](int machine) {
    const std::string_view name = problem.machines[machine].name;
    return std::tuple(name.substr(0, name.find_last_not_of("0123456789") + 1), name.size(), name);
  });
  return machines;
}

std::string summary_of(const Gantt& chart, const Schedule& schedule) {
  const Problem& problem = chart.problem;
  const Verdict verdict = check(problem, schedule);
  std::string text;
  if (const auto value = verdict.objectives.find(chart.objective);
      value != verdict.objectives.end()) {
    text = chart.objective + ' ' + format_value(problem, chart.objective, value->second);
  }
  if (problem.start) text += " \u00B7 done " + format_moment(problem, chart.facts.makespan);
  if (has_due_dates(problem)) {
    text += fmt::format(" \u00B7 {} of {} late", verdict.objectives.at("tardy-jobs"),
                        counted(problem.jobs.size(), "job"));
  }
  return text;
}

std::vector<Gantt::Span> find_down_times(const Gantt& chart, int machine) {
  constexpr std::size_t kMostSpans = 10'000;
  const Calendars& calendars = chart.facts.calendars;
  const auto lost_until = [&](Time time) { return time - calendars.clock_at(machine, time); };
  const Time last = chart.last;
  std::vector<Gantt::Span> spans;
  for (Time now = chart.first; now < last && lost_until(last) > lost_until(now);
       now = spans.back().end) {
    if (spans.size() == kMostSpans) return {};
    Time start = now;  // The last time at which nothing more is lost.
    for (Time beyond = last; beyond - start > 1;) {
      const Time middle = start + (beyond - start) / 2;
      (lost_until(middle) == lost_until(now) ? start : beyond) = middle;
    }
    spans.push_back(
        {start, std::min(last, calendars.start_at(machine, calendars.clock_at(machine, start)))});
  }
  return spans;
}

}  // namespace

void add_if_gain(const Progress& progress, std::vector<ProgressPoint>& curve) {
  if (progress.feasible && (curve.empty() || progress.value < curve.back().value))
    curve.push_back({progress.seconds, progress.value});
}

Gantt::Gantt(const Problem& own_problem, const Schedule& schedule, std::string objective_name,
             std::vector<ProgressPoint> search)
    : problem(own_problem),
      rows(schedule.rows),
      objective(std::move(objective_name)),
      progress(std::move(search)),
      facts(problem, schedule),
      critical(facts.critical_rows(objective_named(objective).value())),
      utilisations(facts.utilisations()),
      machines(machines_by_name(problem)) {
  for (const ScheduleRow& row : rows) first = std::min(first, row.start);
  last = std::max(facts.makespan, first + 1);
  summary = summary_of(*this, schedule);
}

bool Gantt::is_late(int job) const {
  return facts.job_ends[job] > problem.jobs[job].due.value_or(INT64_MAX);
}

const std::vector<Gantt::Span>& Gantt::down_times(int machine) const {
  const Calendar& own = facts.calendars.of_machine[machine];
  const auto [entry, is_new] =
      down_times_by_calendar.try_emplace({own.weekly.first, own.single.first + own.single.count});
  if (is_new) entry->second = find_down_times(*this, machine);
  return entry->second;
}

bool is_gantt_path(const std::filesystem::path& path) {
  const std::string ending = ending_of(path);
  return ending == ".svg" || ending == ".html";
}

void write_gantt(const std::filesystem::path& path, const Gantt& chart) {
  const bool is_page = ending_of(path) == ".html";
  write_file(path,
             [&](TextWriter& out) { (is_page ? write_gantt_page : write_gantt_svg)(out, chart); });
}

}  // namespace warpshop
