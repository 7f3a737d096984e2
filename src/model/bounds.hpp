// Proven lower bounds on a shop's cost.
#pragma once

#include <atomic>

#include "model/shop.hpp"

namespace warpshop {

/// From the work of each job and of each machine, in linear time.
Time work_bound(const Shop& shop);

/// Each machine alone, with interruptions allowed and its operations' job work before and after
/// them. Once `stop` is set it returns a weaker bound.
Time one_machine_bound(const Shop& shop, const std::atomic<bool>& stop);

}  // namespace warpshop
