#include "plan.hpp"

#include <filesystem>
#include <memory>

#include "algorithms/solving/options_check.hpp"
#include "io/output_file.hpp"
#include "io/planner/planner.hpp"
#include "io/schedule_file.hpp"
#include "io/schedules/schedule_formats.hpp"
#include "model/job_terms.hpp"
#include "report/solve_report.hpp"
#include "warpshop/solve.hpp"
#include "warpshop/write.hpp"

namespace warpshop::python {
namespace {

/// Reading the plan may refine the problem's ticks, so it comes before anything else in ticks.
void read_times(const Reading& keywords, Instance& instance, Options& options) {
  if (const std::string path = keywords.keyword("initial"); !path.empty()) {
    Problem refined = *instance.problem;
    options.initial = read_earlier_plan(path, refined, keywords.options());
    instance.problem = std::make_shared<const Problem>(std::move(refined));
  }
  const Problem& problem = *instance.problem;
  if (keywords.keywords.contains("freeze_until")) {
    options.freeze_until =
        parse_moment("freeze_until", keywords.keyword("freeze_until"), problem, keywords.options());
  }
  check_options(options);
  if (const std::string value = keywords.keyword("target"); !value.empty()) {
    options.target = floor_ticks(value, value_scale(problem, options.objective));
    if (!options.target)
      throw InputError({.file = "target"}, "it is too large", "give a value of the objective");
  }
}

}  // namespace

void Plan::write(const std::string& path) const {
  require_output(instance, path);
  if (!is_gantt_path(path)) return write_schedule(path, *instance.problem, schedule);
  write_gantt(path, Gantt(*instance.problem, schedule, objective, curve));
}

std::string Plan::csv() const {
  return text_of([&](TextWriter& out) { write_csv_schedule(out, *instance.problem, schedule); });
}

std::string Plan::json() const {
  return text_of([&](TextWriter& out) { write_json_schedule(out, *instance.problem, schedule); });
}

std::string Plan::svg() const {
  const Gantt chart(*instance.problem, schedule, objective);
  return text_of([&](TextWriter& out) { write_gantt_svg(out, chart); });
}

void require_output(const Instance& instance, const std::string& path) {
  require_schedule_extension(path, {".svg", ".html"});
  require_room_for_plan(path, *instance.problem);
  require_writable(path);
}

std::pair<Plan, std::string> search(Instance instance, Options options, const Reading& keywords,
                                    const std::function<bool()>& go_on) {
  read_times(keywords, instance, options);
  std::vector<ProgressPoint> curve;
  options.on_progress = [&](const Progress& progress) {
    add_if_gain(progress, curve);
    return go_on();
  };
  Result result = solve(*instance.problem, options);
  curve.push_back({result.seconds, result.value});
  const std::string report = SolveReport{*instance.problem, options, result}.json().text();
  return {{std::move(instance), std::move(result.schedule), options.objective, std::move(curve)},
          report};
}

Findings check_plan(const Instance& instance, const std::string& file,
                    const std::optional<std::string>& text, const Reading& reading) {
  const Problem& problem = *instance.problem;
  const ScheduleFile rows = text ? parse_schedule({file, *text}, problem, reading.options())
                                 : read_schedule_file(file, problem, reading.options());
  const Verdict verdict = check_file(problem, rows);
  Findings findings;
  for (const Violation& violation : verdict.violations) {
    auto& [message, lines] = findings.violations.emplace_back();
    message = violation.message;
    for (const std::size_t row : violation.rows) lines.push_back(rows.places[row].line);
  }
  for (const auto& [name, value] : verdict.objectives)
    findings.objectives[name] = format_ticks(value, value_scale(problem, name));
  return findings;
}

}  // namespace warpshop::python
