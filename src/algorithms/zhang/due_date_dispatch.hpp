// The EDD rule under precedence constraints (section 4.2, steps 1 and 4). In the shared dispatch(),
// an operation waits only for its job.
#pragma once

#include <atomic>
#include <optional>

#include "algorithms/propagation/fixed_arcs.hpp"
#include "model/shop.hpp"

namespace warpshop::zhang {

/// A free machine takes the job that is due first, of those that the arcs allow. Ties go to the
/// most work remaining. The arcs must close no cycle. Gives up once `stop` is set.
std::optional<Solution> dispatch_by_due_date(const Shop& shop, const FixedArcs& arcs,
                                             const std::atomic<bool>& stop);

}  // namespace warpshop::zhang
