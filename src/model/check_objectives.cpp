#include "model/check_objectives.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>

#include "model/ticks.hpp"

namespace warpshop {

void add_objectives(const Problem& problem, const std::vector<Time>& completions,
                    Verdict& verdict) {
  using Value = WideTime;
  Value makespan = 0;
  Value flowtime = 0;
  std::optional<Value> most_late;
  Value tardiness = 0;
  Value weighted = 0;
  Value tardy = 0;
  for (std::size_t index = 0; index < problem.jobs.size(); ++index) {
    const Job& job = problem.jobs[index];
    const Value completion = completions[index];
    makespan = std::max(makespan, completion);
    flowtime += completion - job.release;
    if (!job.due) continue;
    const Value late = completion - *job.due;
    most_late = std::max(most_late.value_or(late), late);
    if (late <= 0) continue;
    tardiness += late;
    weighted += late * job.weight;
    ++tardy;
  }
  const auto add = [&](const char* name, Value value) {
    if (value <= std::numeric_limits<Time>::max())
      verdict.objectives[name] = static_cast<Time>(value);
  };
  add("makespan", makespan);
  add("flowtime", flowtime);
  if (!most_late) return;
  add("max-lateness", *most_late);
  add("total-tardiness", tardiness);
  add("weighted-tardiness", weighted);
  add("tardy-jobs", tardy);
}

}  // namespace warpshop
