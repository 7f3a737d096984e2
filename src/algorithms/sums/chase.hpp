// Sweep annealing of a sum over jobs, against moving targets.
#pragma once

#include "algorithms/task.hpp"

namespace warpshop {

/// Counts each pair of sweeps as an iteration.
void chase_targets(Task& task);

}  // namespace warpshop
