// The GPU's groups of lanes. SerialLanes describes the members.
#pragma once

#include <cub/util_ptx.cuh>
#include <cub/warp/warp_reduce.cuh>
#include <cub/warp/warp_scan.cuh>
#include <cuda/functional>
#include <cuda/std/functional>

#include "kernels/cuda/kernel.hpp"

namespace warpshop {

struct PolledWords {
  template <class Word>
  __device__ static Word peek(const Word& word) {
    return *static_cast<const volatile Word*>(&word);
  }
  template <class Word>
  __device__ static void post(Word& word, Word value) {
    *static_cast<volatile Word*>(&word) = value;
  }
};

/// A whole warp of a one-dimensional block.
struct WarpLanes : PolledWords {
  static constexpr bool kSerial = false;
  static constexpr unsigned kAll = ~0U;

  __host__ __device__ static constexpr int width() { return kWarpSize; }
  __device__ static int index() { return static_cast<int>(threadIdx.x % kWarpSize); }
  __device__ static void sync() { __syncwarp(); }

  __device__ static bool any(bool condition) { return __any_sync(kAll, condition) != 0; }
  __device__ static bool sync_any(bool condition) {
    sync();
    return any(condition);
  }

  __device__ static int count(bool condition) { return __popc(__ballot_sync(kAll, condition)); }
  __device__ static int count_before(bool condition) {
    return __popc(__ballot_sync(kAll, condition) & ((1U << index()) - 1));
  }

  template <class Value>
  __device__ static Value least(Value value) {
    return reduce(value, cuda::minimum<>{});
  }
  template <class Value>
  __device__ static Value most(Value value) {
    return reduce(value, cuda::maximum<>{});
  }
  template <class Value>
  __device__ static Value sum(Value value) {
    return reduce(value, cuda::std::plus<>{});
  }
  template <class Value>
  __device__ static Value from_lane(int lane, Value value) {
    return cub::ShuffleIndex<kWarpSize>(value, lane, kAll);
  }

  template <class Value, class Join>
  __device__ static Value scan(Value value, Join join) {
    typename cub::WarpScan<Value>::TempStorage unused;  // A full warp needs only shuffles.
    cub::WarpScan<Value>(unused).InclusiveScan(value, value, join);
    return value;
  }

 private:
  template <class Value, class Join>
  __device__ static Value reduce(Value value, Join join) {
    typename cub::WarpReduce<Value>::TempStorage unused;
    return from_lane(0, cub::WarpReduce<Value>(unused).Reduce(value, join));
  }
};

/// A one-dimensional block of whole warps. It has only the members that need no order of lanes.
struct BlockLanes : PolledWords {
  static constexpr bool kSerial = false;

  __device__ static int width() { return static_cast<int>(blockDim.x); }
  __device__ static int index() { return static_cast<int>(threadIdx.x); }
  __device__ static void sync() { __syncthreads(); }
  __device__ static bool sync_any(bool condition) { return __syncthreads_or(condition) != 0; }

  template <class Value>
  __device__ static Value least(Value value) {
    value = WarpLanes::least(value);
    return WarpLanes::least(of_each_warp(value, value));
  }
  template <class Value>
  __device__ static Value most(Value value) {
    return -least(-value);
  }
  template <class Value>
  __device__ static Value sum(Value value) {
    return WarpLanes::sum(of_each_warp(WarpLanes::sum(value), Value{}));
  }

 private:
  /// Gives lane n of every warp the value of warp n. cub::BlockReduce would fix the block's size
  /// when it is compiled.
  template <class Value>
  __device__ static Value of_each_warp(Value own, Value beyond_the_last) {
    __shared__ Value by_warp[kMostThreads / kWarpSize];
    if (WarpLanes::index() == 0) by_warp[index() / kWarpSize] = own;
    sync();
    own = WarpLanes::index() < width() / kWarpSize ? by_warp[WarpLanes::index()] : beyond_the_last;
    sync();
    return own;
  }
};

/// The block's dynamic shared memory.
__device__ inline std::byte* shared_memory() {
  extern __shared__ __align__(16) std::byte dynamic_bytes[];
  return dynamic_bytes;
}

}  // namespace warpshop
