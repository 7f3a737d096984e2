// How sweeps share the workers: between chains, and between the stretches of each chain.
#pragma once

#include "backend/sweep/sweep_engine.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// Workers go to one chain for as long as that gains, and then to further chains.
SweepLayout plan_layout(const Shop& shop, int workers);

/// Fills the workplace's GPU, with stretches that fit its shared memory where the shop allows.
SweepLayout plan_gpu_layout(const Workplace& workplace);

/// For results that must not depend on the workers.
SweepLayout plan_fixed_layout(const Shop& shop);

Cutting cut_into(const Shop& shop, int stretches);

}  // namespace warpshop
