// Proven lower bounds on the makespan.
#pragma once

#include <atomic>

#include "model/shop.hpp"

namespace warpshop {

/// The work of the longest job or of the busiest machine.
Time work_bound(const Shop& shop);

/// Each machine alone, with interruptions allowed and its operations' job work before and after
/// them (Jackson's preemptive schedule). Once `stop` is set it returns a weaker bound.
Time one_machine_bound(const Shop& shop, const std::atomic<bool>& stop);

}  // namespace warpshop
