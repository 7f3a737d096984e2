// Annealing on a sum over jobs, for small shops. A move shifts whole jobs in time, and a few sweeps
// against the shifted finishes repair the schedule.
#pragma once

#include "algorithms/task.hpp"

namespace warpshop {

/// Counts a move in every chain as an iteration.
void move_jobs(Task& task);

}  // namespace warpshop
