// Constraint propagation (section 3.2).
#pragma once

#include <optional>

#include "algorithms/zhang/cooling.hpp"
#include "algorithms/zhang/fixed_arcs.hpp"
#include "model/shop.hpp"

namespace warpshop::zhang {

/// Adds arcs that hold in every schedule that obeys the given ones and is no later than the bound.
/// Gives nothing if it finds that there is no such schedule. It ends early with the allowance.
std::optional<FixedArcs> propagate(const Shop& shop, FixedArcs arcs, Time most_lateness,
                                   const Allowance& allowance);

}  // namespace warpshop::zhang
