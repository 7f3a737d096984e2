// The kernel gt-decode: a warp for each chromosome, with lanes over jobs.
#pragma once

#include <cstddef>

#include "kernels/cuda/kernel.hpp"
#include "kernels/decode/decoding.hpp"

namespace warpshop {

inline constexpr int kMostDecodeWarps = 4;  // In a block.

/// Some steps of each chromosome. The first step begins it, and the last gives its cost.
template <class Tick>
struct DecodeLaunch {
  DecodeView<Tick> view;
  const Chromosome* chromosomes;
  int count;
  int first_step;
  int steps;
  Tick* frontiers;  // Where they rest between launches, or live if shared memory is too small.
  std::size_t frontier_stride;
};

template <class Tick>
Kernel<DecodeLaunch<Tick>> gt_decode_kernel(Residence residence);

}  // namespace warpshop
