// Specimens that print what the settings change.
#pragma once

#include "tests/emulator/specimens/mistakes.cuh"
#include "tests/emulator/specimens/specimen.cuh"

namespace warpshop::specimens {

__global__ void take_ticket(int* queue) {
  queue[1 + atomicAdd(queue, 1)] = blockIdx.x * blockDim.x + threadIdx.x;
}

/// The order in which the threads of 4 blocks of 4 warps arrive.
inline void arrivals() {
  constexpr int kCount = 4 * 128;
  int* const queue = zeros(1 + kCount);
  take_ticket<<<4, 128>>>(queue);
  for (const int thread : downloaded(queue + 1, kCount)) std::printf("%d ", thread);
}

inline void card() {
  int count = 0;
  if (const cudaError_t status = cudaGetDeviceCount(&count); status != cudaSuccess) {
    std::puts(cudaGetErrorName(status));
    return;
  }
  cudaDeviceProp properties;
  cudaGetDeviceProperties(&properties, 0);
  cudaFuncAttributes attributes;
  cudaFuncGetAttributes(&attributes, use_shared);
  int blocks = 0;
  cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, use_shared, 64, 20000);
  std::printf("%d of %s, %d multiprocessors, %zu shared; PTX %d, %zu static, %d resident\n", count,
              properties.name, properties.multiProcessorCount, properties.sharedMemPerBlockOptin,
              attributes.ptxVersion, attributes.sharedSizeBytes, blocks);
}

/// Two rounds of an allocation, a launch and a wait, with the status of each.
inline void statuses() {
  for (int round = 0; round < 2; ++round) {
    void* memory = nullptr;
    std::printf("%d ", cudaMalloc(&memory, 1000));
    cudaGetLastError();
    insist<<<2, 32, 16>>>(1);
    std::printf("%d ", cudaGetLastError());
    std::printf("%d ", cudaDeviceSynchronize());
  }
}

inline void increments() {
  int* const values = uploaded<int>({10, 20});
  increment<<<1, 2>>>(values);
  int* const copy = uninitialised<int>(2);
  cudaMemcpy(copy, values, 2 * sizeof(int), cudaMemcpyDeviceToDevice);
  compare(copy, {11, 21});
}

}  // namespace warpshop::specimens
