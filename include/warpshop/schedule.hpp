#pragma once

#include <vector>

#include "warpshop/problem.hpp"

namespace warpshop {

/// Where and when one operation runs. The first three members are indices into the problem.
struct ScheduleRow {
  int job = 0;
  int operation = 0;  ///< Its place in the job's route.
  int machine = 0;
  Time start = 0;
  Time end = 0;

  friend bool operator==(const ScheduleRow&, const ScheduleRow&) = default;
};

struct Schedule {
  std::vector<ScheduleRow> rows{};  ///< solve() lists them job by job, in route order.

  friend bool operator==(const Schedule&, const Schedule&) = default;
};

}  // namespace warpshop
