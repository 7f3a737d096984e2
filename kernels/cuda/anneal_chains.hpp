// The kernel `anneal-chains`: a warp for each chain.
#pragma once

#include <cstddef>

#include "kernels/anneal/batch.hpp"
#include "kernels/anneal/interchanges.hpp"
#include "kernels/anneal/priority_swap.hpp"
#include "kernels/cuda/kernel.hpp"

namespace warpshop {

inline constexpr int kMostChainsPerBlock = 4;

template <class Tick>
using WarpPrioritySwap = PrioritySwap<Tick, true>;
template <class Tick>
using WarpInterchanges = Interchanges<SequenceTimer<Tick, true>>;

struct AnnealLaunch {
  AnnealBatch batch;
  int chains;
  std::size_t scratch_bytes;  // For each chain.
  std::byte* scratch;         // Unless it is in shared memory.
};

Kernel<AnnealLaunch> anneal_chains_kernel(bool wide_times, Residence residence);

}  // namespace warpshop
