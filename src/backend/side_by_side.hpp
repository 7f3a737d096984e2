// Engines in which the CPU works beside a GPU. The last items of a batch go to the CPU, which gives
// them as many steps as it can while the GPU takes the others. So results depend on timing.
#pragma once

#include <memory>

#include "backend/neighbourhood/tabu_engine.hpp"
#include "backend/sweep/sweep_engine.hpp"

namespace warpshop {

/// One worker drives the GPU.
inline int workers_beside_gpu(const Workplace& workplace) {
  return workplace.gpu && !workplace.repeatable ? workplace.pool.workers() - 1 : 0;
}

// Both need a worker beside the GPU. If that fails, the CPU's items are still brought up to date.

std::unique_ptr<SweepEngine> sweep_side_by_side(const Workplace& workplace, Cutting gpu_cutting,
                                                SweepLayout cpu_layout);

std::unique_ptr<TabuEngine> walk_side_by_side(const Workplace& workplace);

}  // namespace warpshop
