// Proven lower bounds on a sum over jobs.
#pragma once

#include <atomic>

#include "model/shop.hpp"

namespace warpshop {

/// The most by which one machine must raise the cost above that of jobs that never wait. Once
/// `stop` is set it returns less.
Time cost_of_queueing(const Shop& shop, const std::atomic<bool>& stop);

}  // namespace warpshop
