// One pass of the Virtual Factory: the shop, run event by event.
#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "model/shop.hpp"

namespace warpshop::schultz {

/// A free machine takes the waiting operation of least slack, but stays idle if that would hold up
/// a hot job that is on its way there with less. `slacks` is for each operation and `hot` for each
/// job. Gives up once `stop` is set.
std::optional<Order> simulate(const Shop& shop, const std::vector<Time>& slacks,
                              const std::vector<bool>& hot, const std::atomic<bool>& stop);

}  // namespace warpshop::schultz
