#include <cstdint>

#include "kernels/cuda/gt_decode.hpp"
#include "kernels/cuda/lanes.cuh"
#include "kernels/decode/giffler_thompson.hpp"
#include "kernels/lanes.hpp"

namespace warpshop {
namespace {

constexpr int kMostDecodeThreads = kMostDecodeWarps * kWarpSize;

/// This allows 64 registers. Left to itself, ptxas spills a few to fit more blocks.
constexpr int kDecodeBlocksAtOnce = 8;

template <class Tick, Residence Where>
__global__ void __launch_bounds__(kMostDecodeThreads, kDecodeBlocksAtOnce)
    decode_chromosomes(const DecodeLaunch<Tick> launch) {
  constexpr bool kShared = Where == Residence::kShared;
  const WarpLanes lanes;
  const DecodeView<Tick>& view = launch.view;
  const int warp = threadIdx.x / kWarpSize;
  const int index = blockIdx.x * (blockDim.x / kWarpSize) + warp;
  if (index >= launch.count) return;

  const int words = static_cast<int>(frontier_words(view.jobs, view.machines));
  Tick* const resting = launch.frontiers + index * launch.frontier_stride;
  Tick* const frontier =
      kShared ? reinterpret_cast<Tick*>(shared_memory()) + warp * words : resting;
  const Chromosome chromosome = launch.chromosomes[index];
  const Decoding<Tick> state(view, chromosome, frontier);

  if (launch.first_step == 0) {
    begin_decoding(lanes, view, state);
  } else if (kShared) {
    copy_elements(lanes, resting, words, frontier);
    lanes.sync();
  }
  decode_steps(lanes, view, state, launch.steps);
  if (launch.first_step + launch.steps == view.operations) {
    const std::int64_t cost = cost_of_starts(lanes, view, state.starts);
    if (lanes.index() == 0) view.costs[chromosome.slot] = cost;
  } else {
    if (kShared) copy_elements(lanes, frontier, words, resting);
    if (lanes.index() == 0) view.costs[chromosome.slot] = kUndecoded;
  }
}

}  // namespace

template <class Tick>
Kernel<DecodeLaunch<Tick>> gt_decode_kernel(Residence residence) {
  return {"gt-decode", residence == Residence::kShared
                           ? decode_chromosomes<Tick, Residence::kShared>
                           : decode_chromosomes<Tick, Residence::kGlobal>};
}

template Kernel<DecodeLaunch<std::int32_t>> gt_decode_kernel(Residence);
template Kernel<DecodeLaunch<std::int64_t>> gt_decode_kernel(Residence);

}  // namespace warpshop
