// Constraint propagation (Zhang 2013, section 3.2).
#pragma once

#include <functional>
#include <optional>

#include "algorithms/propagation/fixed_arcs.hpp"
#include "model/shop.hpp"

namespace warpshop {

using Spent = std::function<bool()>;

/// Adds arcs that hold in every schedule that obeys the given ones and is no later than the bound.
/// Gives nothing if it finds that there is no such schedule. It ends early once time is spent.
std::optional<FixedArcs> propagate(const Shop& shop, FixedArcs arcs, Time most_lateness,
                                   const Spent& spent);

}  // namespace warpshop
