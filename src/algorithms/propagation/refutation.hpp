// A lower bound on the maximum lateness that sees several machines at once.
#pragma once

#include <atomic>

#include "model/shop.hpp"

namespace warpshop {

/// Raises a proven bound past every lateness that propagation refutes for the most urgent jobs
/// alone. Once `stop` is set it returns a weaker bound.
Time bound_by_refutation(const Shop& shop, Time bound, const std::atomic<bool>& stop);

}  // namespace warpshop
