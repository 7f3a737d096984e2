#pragma once

#include "kernels/cuda/kernel.hpp"
#include "kernels/sweep/batch.hpp"

namespace warpshop {

/// A block of whole warps for each stretch.
template <class Tick>
Kernel<SweepBatch<Tick>> sweep_kernel(Residence residence);

}  // namespace warpshop
