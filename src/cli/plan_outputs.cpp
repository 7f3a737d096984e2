#include "cli/plan_outputs.hpp"

#include <map>
#include <optional>
#include <stdexcept>

#include "cli/console.hpp"
#include "cli/files.hpp"
#include "cli/signals.hpp"
#include "io/output_file.hpp"
#include "io/schedule_file.hpp"
#include "io/text.hpp"
#include "model/routes.hpp"
#include "warpshop/write.hpp"

namespace warpshop {

double seconds_to_write_as(const std::string& ending, const Problem& problem) {
  const std::map<std::string, double> microseconds_per_row{
      {".json", 0.6}, {".html", 3}, {".svg", 5}, {".xlsx", 60}};
  const auto known = microseconds_per_row.find(ending);
  const double per_row =
      (known == microseconds_per_row.end() ? 0.35 : known->second) + (problem.start ? 2 : 0);
  return per_row * 1e-6 * static_cast<double>(operation_count(problem));
}

PlanOutputs::PlanOutputs(const Arguments& arguments, const std::string& instance, bool will_write)
    : paths_(arguments.all("--output")) {
  for (std::string& path : paths_) {
    if (path == "-") path = "/dev/stdout";
    forbid_sharing_standard_output(path, arguments);
    forbid_overwriting(instance, path, arguments);
    require_schedule_extension(path, {".svg", ".html"});
  }
  if (!will_write) return;
  for (const std::string& path : paths_) require_writable(path);
}

PlanOutputs PlanOutputs::files_only() const {
  PlanOutputs files = *this;
  std::erase_if(files.paths_, [](const std::string& path) { return is_stream(path); });
  return files;
}

double PlanOutputs::seconds_to_write(const Problem& problem) const {
  double seconds = 0;
  for (const std::string& path : paths_) {
    require_room_for_plan(path, problem);
    seconds += seconds_to_write_as(ending_of(path), problem);
  }
  return seconds;
}

std::vector<std::string> PlanOutputs::write(const Problem& problem, const Schedule& schedule,
                                            const std::string& objective,
                                            const std::vector<ProgressPoint>& progress) const {
  std::optional<Gantt> chart;
  std::vector<std::string> written;
  for (const std::string& path : paths_) {
    try {
      const InterruptibleTransfer transfer(path);
      if (is_gantt_path(path)) {
        if (!chart) chart.emplace(problem, schedule, objective, progress);
        write_gantt(path, *chart);
      } else {
        write_schedule(path, problem, schedule);
      }
      written.push_back(path);
    } catch (const std::runtime_error& error) {
      print_error(error.what());
    }
  }
  return written;
}

}  // namespace warpshop
