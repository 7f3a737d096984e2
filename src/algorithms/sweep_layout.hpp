// How sweeps share the workers: between chains, and between the stretches of each chain.
#pragma once

#include "backend/sweep_engine.hpp"
#include "model/shop.hpp"

namespace warpshop {

struct SweepLayout {
  int chains;
  Cutting cutting;

  /// Between cuts, or between looks at the clock.
  int pairs_at_once() const { return cutting.windows() > 1 ? 24 : 64; }
};

/// Workers go to one chain for as long as that gains, and then to further chains.
SweepLayout plan_layout(const Shop& shop, int workers);

/// For results that must not depend on the workers.
SweepLayout plan_fixed_layout(const Shop& shop);

Cutting cut_into(const Shop& shop, int stretches);

}  // namespace warpshop
