// The relaxation's plans for a factory. They are made for a plain shop with the best schedule's
// machines and mean setups.
#pragma once

#include <vector>

#include "algorithms/task.hpp"

namespace warpshop {

/// When each operation should start, to lower a sum over jobs. Empty if the search stops.
std::vector<Time> planned_starts(Task& task, int rounds);

/// For makespan or lateness: plans, anneals the plain shop, and offers its order.
void offer_planned_order(Task& task, int rounds);

}  // namespace warpshop
