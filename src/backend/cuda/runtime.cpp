#include "backend/cuda/runtime.hpp"

#include <cuda_runtime_api.h>
#include <fmt/format.h>

#include <algorithm>
#include <string_view>

namespace warpshop {
namespace {

void check(cudaError_t status, std::string_view action, std::string_view object = "") {
  if (status == cudaSuccess) return;
  cudaGetLastError();  // Or a later launch would be blamed for it.
  throw GpuFailure(fmt::format("{}{} failed: {}", action, object, cudaGetErrorString(status)));
}

std::size_t static_shared_bytes(KernelEntry kernel) {
  cudaFuncAttributes attributes{};
  check(cudaFuncGetAttributes(&attributes, kernel.function), "loading the kernel ", kernel.name);
  return attributes.sharedSizeBytes;
}

/// Always opts in to all that the device has: the setting is shared with other threads' launches.
void allow_shared_memory(KernelEntry kernel, BlockShape shape) {
  constexpr std::size_t kSurelyAllowed = 40 << 10;  // 48 KiB, less any static part.
  if (shape.shared_bytes <= kSurelyAllowed) return;
  int device = 0;
  int most = 0;
  check(cudaGetDevice(&device), "finding the device");
  check(cudaDeviceGetAttribute(&most, cudaDevAttrMaxSharedMemoryPerBlockOptin, device),
        "asking for the size of shared memory");
  check(cudaFuncSetAttribute(kernel.function, cudaFuncAttributeMaxDynamicSharedMemorySize,
                             most - static_cast<int>(static_shared_bytes(kernel))),
        "reserving shared memory for ", kernel.name);
}

void copy(const void* from, std::size_t bytes, void* to, cudaMemcpyKind direction) {
  if (bytes == 0) return;
  check(cudaMemcpyAsync(to, from, bytes, direction, cudaStreamPerThread), "a transfer");
  check(cudaStreamSynchronize(cudaStreamPerThread), "a transfer");
}

}  // namespace

void use_gpu(const Gpu& gpu) { check(cudaSetDevice(gpu.index), "opening the device"); }

std::size_t spare_device_memory() {
  std::size_t free = 0;
  std::size_t total = 0;
  check(cudaMemGetInfo(&free, &total), "asking for the free memory");
  return free / 2;
}

int as_memory_allows(int wanted, std::size_t bytes_each) {
  return static_cast<int>(std::clamp<std::size_t>(spare_device_memory() / bytes_each, 1, wanted));
}

void* allocate_on_device(std::size_t bytes) {
  void* memory = nullptr;
  check(cudaMalloc(&memory, bytes), fmt::format("allocating {} bytes", bytes));
  return memory;
}

void free_on_device(void* memory) noexcept { cudaFree(memory); }

void copy_to_device(const void* from, std::size_t bytes, void* to) {
  copy(from, bytes, to, cudaMemcpyHostToDevice);
}

void copy_from_device(const void* from, std::size_t bytes, void* to) {
  copy(from, bytes, to, cudaMemcpyDeviceToHost);
}

void zero_on_device(void* memory, std::size_t bytes) {
  if (bytes > 0) check(cudaMemsetAsync(memory, 0, bytes, cudaStreamPerThread), "clearing memory");
}

bool fits_shared_memory(const Gpu& gpu, KernelEntry kernel, std::size_t bytes) {
  return bytes + static_shared_bytes(kernel) <= gpu.shared_memory;
}

int blocks_at_once(const Gpu& gpu, KernelEntry kernel, BlockShape shape) {
  allow_shared_memory(kernel, shape);
  int blocks = 0;
  check(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, kernel.function, shape.threads,
                                                      shape.shared_bytes),
        "finding the occupancy of ", kernel.name);
  return std::max(1, blocks * gpu.multiprocessors);
}

void launch_entry(KernelEntry kernel, int blocks, BlockShape shape, void* arguments) {
  if (blocks == 0) return;
  allow_shared_memory(kernel, shape);
  check(cudaLaunchKernel(kernel.function, dim3(blocks), dim3(shape.threads), &arguments,
                         shape.shared_bytes, cudaStreamPerThread),
        "launching the kernel ", kernel.name);
}

void wait_for_launches() { check(cudaStreamSynchronize(cudaStreamPerThread), "a kernel"); }

}  // namespace warpshop
