// What lets one kernel body compile for both CPU and GPU.
#pragma once

#include <cstdint>

#ifdef __CUDACC__
#define WARPSHOP_HD __host__ __device__ __forceinline__
#define WARPSHOP_UNROLL
#else
// Inlining gives a body the instruction set of the back end that calls it.
#define WARPSHOP_HD [[gnu::always_inline]] inline
#define WARPSHOP_UNROLL _Pragma("GCC unroll 4")
#endif

namespace warpshop {

/// Kernels treat both directions of time alike: going backward, heads are tails.
enum Direction : int { kForward = 0, kBackward = 1 };

WARPSHOP_HD constexpr Direction opposite(Direction direction) {
  return direction == kForward ? kBackward : kForward;
}

WARPSHOP_HD constexpr int step_of(Direction direction) { return direction == kForward ? 1 : -1; }

/// The largest value of a time type, which is std::int32_t or std::int64_t.
template <class Tick>
inline constexpr Tick kLargest = static_cast<Tick>(~std::uint64_t{0} >> (65 - 8 * sizeof(Tick)));

template <class Number>
WARPSHOP_HD constexpr Number larger(Number a, Number b) {
  return a > b ? a : b;
}

template <class Number>
WARPSHOP_HD constexpr Number smaller(Number a, Number b) {
  return a < b ? a : b;
}

/// `condition ? a : b`, for conditions so erratic that a branch would cost more than both sides.
template <class Number>
WARPSHOP_HD constexpr Number blend(bool condition, Number a, Number b) {
  return b ^ ((a ^ b) & -static_cast<Number>(condition));
}

WARPSHOP_HD void prefetch([[maybe_unused]] const void* address) {
#ifndef __CUDA_ARCH__
  __builtin_prefetch(address);
#endif
}

}  // namespace warpshop
