// A round of doasa-parallel: all subsets of a schedule are annealed at once, and joined.
#pragma once

#include <optional>

#include "algorithms/task.hpp"
#include "algorithms/zhang/decomposition.hpp"
#include "algorithms/zhang/settings.hpp"

namespace warpshop::zhang {

/// Cuts an order into about so many subsets, at places that differ from call to call.
Subsets recut(Order order, int subsets, Random& random);

/// The schedule is never later than that of the subsets' order. Gives nothing after a stop.
std::optional<Solution> anneal_round(const Shop& shop, const Subsets& subsets,
                                     const Settings& settings, Task& task);

}  // namespace warpshop::zhang
