#include <cstdint>

#include "kernels/cuda/lanes.cuh"
#include "kernels/cuda/sweep.hpp"

namespace warpshop {

template <class Tick, Residence Where>
__global__ void __launch_bounds__(kMostThreads)
    sweep_stretches(const __grid_constant__ SweepBatch<Tick> batch) {
  constexpr bool kStaged = Where == Residence::kShared;
  StretchSweeper<kStaged, BlockLanes, Tick>(batch, blockIdx.x, shared_memory()).run();
}

template <class Tick>
Kernel<SweepBatch<Tick>> sweep_kernel(Residence residence) {
  return {"sweep", residence == Residence::kShared ? sweep_stretches<Tick, Residence::kShared>
                                                   : sweep_stretches<Tick, Residence::kGlobal>};
}

template Kernel<SweepBatch<std::int32_t>> sweep_kernel(Residence);
template Kernel<SweepBatch<std::int64_t>> sweep_kernel(Residence);

}  // namespace warpshop
