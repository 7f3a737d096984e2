// Correct kernels whose threads work together, against plain loops.
#pragma once

#include <algorithm>

#include "tests/emulator/specimens/specimen.cuh"

namespace warpshop::specimens {

inline constexpr int kThreads = 96;
inline constexpr int kExchanges = 16;

__host__ __device__ int value_of(int thread) { return thread * 37 % 11 - 4; }

__global__ void exchange(int* results) {
  const int value = value_of(threadIdx.x);
  const int lane = threadIdx.x % 32;
  int* next = results + threadIdx.x * kExchanges;
  *next++ = __shfl_sync(kFullMask, value, lane * 3, 16);
  *next++ = __shfl_up_sync(kFullMask, value, 3, 8);
  *next++ = __shfl_down_sync(kFullMask, value, 5);
  *next++ = __shfl_xor_sync(kFullMask, value, 9);
  *next++ = __ballot_sync(kFullMask, value > 0);
  *next++ = __match_any_sync(kFullMask, value);
  *next++ = __all_sync(kFullMask, value > -4) + 2 * __any_sync(kFullMask, value > 5);
  *next++ = __syncthreads_count(value > 0);
  *next++ = (__syncthreads_or(threadIdx.x == 70) != 0) + 2 * (__syncthreads_and(value > 0) != 0);
  if (lane % 2 == 0) {
    *next++ = __shfl_xor_sync(0x55555555, value, 2);
  } else {
    *next++ = __ballot_sync(0xaaaaaaaa, value < 0);
  }
#if __CUDA_ARCH__ >= 800
  *next++ = __reduce_add_sync(kFullMask, value);
  *next++ = __reduce_min_sync(kFullMask, value);
  *next++ = __reduce_max_sync(kFullMask, static_cast<unsigned>(value));
#else
  int sum = 0, least = value;
  unsigned most = 0;
  for (int other = 0; other < 32; ++other) {
    const int theirs = __shfl_sync(kFullMask, value, other);
    sum += theirs;
    least = min(least, theirs);
    most = max(most, static_cast<unsigned>(theirs));
  }
  *next++ = sum;
  *next++ = least;
  *next++ = most;
#endif
  if (lane >= 20) return;  // Nothing waits for a thread that has exited.
  __syncthreads();
  *next++ = __ballot_sync(kFullMask, 1);
}

inline std::vector<int> expected_exchanges(int thread, int positive_in_block) {
  const int lane = thread % 32;
  const auto at = [&](int other) { return value_of(thread - lane + other); };
  const auto ballot = [&](auto holds) {
    unsigned lanes = 0;
    for (int other = 0; other < 32; ++other) lanes |= unsigned{holds(at(other))} << other;
    return static_cast<int>(lanes);
  };
  int sum = 0, least = at(0);
  unsigned most = 0;
  for (int other = 0; other < 32; ++other) {
    sum += at(other);
    least = std::min(least, at(other));
    most = std::max(most, static_cast<unsigned>(at(other)));
  }
  return {at(lane / 16 * 16 + lane * 3 % 16),
          at(lane % 8 < 3 ? lane : lane - 3),
          at(lane + 5 < 32 ? lane + 5 : lane),
          at(lane ^ 9),
          ballot([](int value) { return value > 0; }),
          ballot([&](int value) { return value == at(lane); }),
          (least > -4) + 2 * (ballot([](int value) { return value > 5; }) != 0),
          positive_in_block,
          1,
          lane % 2 == 0 ? at(lane ^ 2) : ballot([](int value) { return value < 0; }) & ~0x55555555,
          sum,
          least,
          static_cast<int>(most),
          lane < 20 ? 0xfffff : 0};
}

inline void collectives() {
  int* const results = zeros(kThreads * kExchanges);
  exchange<<<1, kThreads>>>(results);
  int positive = 0;
  for (int thread = 0; thread < kThreads; ++thread) positive += value_of(thread) > 0;
  std::vector<int> expected;
  for (int thread = 0; thread < kThreads; ++thread) {
    for (const int value : expected_exchanges(thread, positive)) expected.push_back(value);
    expected.resize((thread + 1) * kExchanges);
  }
  compare(results, expected);
}

__global__ void accumulate(int* totals) {
  const int thread = blockIdx.x * blockDim.x + threadIdx.x;
  atomicAdd(totals, thread);
  atomicMin(totals + 1, -thread);
  atomicMax(totals + 2, thread);
  atomicOr(totals + 3, 1 << thread % 8);
  atomicInc(reinterpret_cast<unsigned*>(totals + 4), 99);
  for (int seen = 0, old; (old = atomicCAS(totals + 5, seen, seen + 2)) != seen;) seen = old;
}

inline void atomics() {
  int* const totals = zeros(6);
  accumulate<<<2, 64>>>(totals);
  compare(totals, {127 * 64, -127, 127, 255, 28, 256});
}

/// Each thread polls for the next one's message, within its warp and across warps.
__global__ void relay(int* result, int first_sender) {
  __shared__ volatile int ready[kThreads];
  __shared__ int messages[kThreads];
  const int thread = threadIdx.x;
  ready[thread] = 0;
  __syncthreads();
  int message = 0;
  if (thread != first_sender) {
    while (ready[(thread + 1) % kThreads] == 0) continue;
    __threadfence_block();
    message = messages[(thread + 1) % kThreads];
  }
  messages[thread] = message + 1;
  __threadfence_block();
  ready[thread] = 1;
  if (thread == 0) *result = message + 1;
}

inline void polling() {
  int* const result = zeros(1);
  relay<<<1, kThreads>>>(result, kThreads - 1);
  compare(result, {kThreads});
}

struct alignas(16) Padded {
  long long wide;
  char narrow;
};

__global__ void copy_padded(Padded* values) {
  __shared__ Padded staged[32];
  staged[threadIdx.x].wide = threadIdx.x;
  staged[threadIdx.x].narrow = 1;
  __syncwarp();
  values[threadIdx.x] = staged[31 - threadIdx.x];
}

inline void padding() {
  Padded* const values = uninitialised<Padded>(32);
  copy_padded<<<1, 32>>>(values);
  std::puts(downloaded(values, 32)[0].wide == 31 ? "equal" : "unequal");
}

/// Neighbouring bytes, and one value that all threads store, are no races.
__global__ void store_side_by_side(char* bytes) {
  bytes[threadIdx.x] = 7;
  bytes[blockDim.x] = 7;
}

inline void harmless_stores() {
  char* const bytes = uninitialised<char>(kThreads + 1);
  store_side_by_side<<<1, kThreads>>>(bytes);
  compare(bytes, std::vector<char>(kThreads + 1, 7));
}

}  // namespace warpshop::specimens
