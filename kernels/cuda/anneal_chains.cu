#include <cstdint>

#include "kernels/anneal/chain.hpp"
#include "kernels/cuda/anneal_chains.hpp"
#include "kernels/cuda/lanes.cuh"

namespace warpshop {
namespace {

template <class Tick, Residence Where>
__global__ void __launch_bounds__(kMostChainsPerBlock* kWarpSize)
    anneal_chains(const AnnealLaunch launch) {
  const unsigned warp = threadIdx.x / kWarpSize;
  const int chain = static_cast<int>(blockIdx.x * (blockDim.x / kWarpSize) + warp);
  if (chain >= launch.chains) return;
  std::byte* scratch = Where == Residence::kShared ? shared_memory() + warp * launch.scratch_bytes
                                                   : launch.scratch + chain * launch.scratch_bytes;
  const auto never = [] { return false; };
  if (launch.batch.rules.move == AnnealMove::kInterchange) {
    anneal_chain<WarpInterchanges<Tick>>(WarpLanes{}, launch.batch, chain, scratch, never);
  } else {
    anneal_chain<WarpPrioritySwap<Tick>>(WarpLanes{}, launch.batch, chain, scratch, never);
  }
}

template <class Tick>
Kernel<AnnealLaunch> anneal_chains_in(Residence residence) {
  return {"anneal-chains", residence == Residence::kShared
                               ? anneal_chains<Tick, Residence::kShared>
                               : anneal_chains<Tick, Residence::kGlobal>};
}

}  // namespace

Kernel<AnnealLaunch> anneal_chains_kernel(bool wide_times, Residence residence) {
  return wide_times ? anneal_chains_in<std::int64_t>(residence)
                    : anneal_chains_in<std::int32_t>(residence);
}

}  // namespace warpshop
