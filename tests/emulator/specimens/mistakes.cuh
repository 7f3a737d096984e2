// Kernels that are right or wrong by their arguments, so that tests can show both.
#pragma once

#undef NDEBUG
#include <cassert>

#include "tests/emulator/specimens/specimen.cuh"

namespace warpshop::specimens {

enum class Wait { kNone, kShuffle, kHalfWarps, kWarp, kBlock };

__device__ void wait_for(Wait wait) {
  if (wait == Wait::kShuffle) __shfl_sync(kFullMask, 0, 0);
  if (wait == Wait::kHalfWarps) __syncwarp(threadIdx.x % 32 < 16 ? 0xffff : 0xffff0000);
  if (wait == Wait::kWarp) __syncwarp();
  if (wait == Wait::kBlock) __syncthreads();
}

/// Each thread reads what the thread `distance` away wrote, and then writes again.
__global__ void swap_values(int* results, int distance, Wait after_write, Wait after_read) {
  __shared__ int values[64];
  values[threadIdx.x] = 0;
  __syncthreads();
  values[threadIdx.x] = threadIdx.x;
  wait_for(after_write);
  results[threadIdx.x] = values[threadIdx.x ^ distance];
  wait_for(after_read);
  values[threadIdx.x] = -1;
}

inline void swap(int distance, Wait after_write, Wait after_read = Wait::kBlock) {
  swap_values<<<1, 64>>>(zeros(64), distance, after_write, after_read);
}

/// The last lane to read is the one that writes, so its own read must not hide the others'.
__global__ void overwrite_broadcast(int* values) {
  values[1 + threadIdx.x] = values[0];
  if (threadIdx.x == 31) values[0] = 1;
}

__global__ void reread_through_cache(int* values) {
  values[threadIdx.x] = 1;
  __syncthreads();
  values[2 + threadIdx.x] = __ldg(values + 1 - threadIdx.x);
}

__global__ void store_block_index(int* value) { *value = blockIdx.x; }
__global__ void __launch_bounds__(128) store_at(int* values, int index) { values[index] = 1; }
__global__ void increment(int* values) { ++values[threadIdx.x]; }
__global__ void copy_value(int* to, const int* from) { *to = *from; }

__global__ void use_shared(int* result, int written, int read) {
  __shared__ int fixed[8];
  extern __shared__ int dynamic[];
  fixed[written] = dynamic[written] = 1;
  *result = fixed[read] + dynamic[read];
}

__global__ void use_local(int* result, int index) {
  volatile int values[8] = {};
  *result = values[index];
}

struct Table {
  int values[8];
};
__global__ void use_parameter(int* result, const __grid_constant__ Table table, int index) {
  *result = table.values[index];
}

__global__ void wait_apart() {
  if (threadIdx.x < 32) {
    asm volatile("bar.sync 0;");
  } else {
    asm volatile("bar.sync 1;");
  }
}

__global__ void leave_lane_behind() {
  if (threadIdx.x != 5) __syncwarp();
  __syncthreads();
}

__global__ void poll_for_ever(const volatile int* flag) {
  while (*flag == 0) continue;
}

__global__ void take_sine(float* value) { *value = __sinf(*value); }

__global__ void saturate(int* value) { asm("add.sat.s32 %0, %0, %0;" : "+r"(*value)); }

__global__ void divide_by(int* value) { *value = 7 / *value; }
__global__ void insist(int value) { assert(value > 0); }
__global__ void give_up() { __trap(); }

inline void launch_with_shared(int opted_in_bytes, int bytes) {
  if (opted_in_bytes > 0) {
    cudaFuncSetAttribute(use_shared, cudaFuncAttributeMaxDynamicSharedMemorySize, opted_in_bytes);
  }
  use_shared<<<1, 1, bytes>>>(zeros(1), 0, 0);
}

inline int* freed() {
  int* const memory = zeros(1);
  cudaFree(memory);
  return memory;
}

inline int* misaligned() { return reinterpret_cast<int*>(reinterpret_cast<char*>(zeros(2)) + 2); }

inline void copy_uninitialised() {
  int* const copy = zeros(1);
  copy_value<<<1, 1>>>(copy, uninitialised<int>(1));
  downloaded(copy, 1);
}

}  // namespace warpshop::specimens
