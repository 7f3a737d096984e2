// The calls to the CUDA runtime that engines need. All throw GpuFailure, and work on the calling
// thread's stream, so that searches in one process do not wait for each other.
#pragma once

#include <cstddef>
#include <cstdint>

#include "backend/gpu.hpp"
#include "kernels/cuda/kernel.hpp"

namespace warpshop {

/// A thread must call this before any of the others.
void use_gpu(const Gpu& gpu);

/// What an engine may plan to allocate: half of what is free.
std::size_t spare_device_memory();

/// As many of the wanted items as that holds; at least 1.
int as_memory_allows(int wanted, std::size_t bytes_each);

void* allocate_on_device(std::size_t bytes);
void free_on_device(void* memory) noexcept;
void copy_to_device(const void* from, std::size_t bytes, void* to);
void copy_from_device(const void* from, std::size_t bytes, void* to);
void zero_on_device(void* memory, std::size_t bytes);

struct BlockShape {
  int threads;
  std::size_t shared_bytes = 0;  // Dynamic.
};

/// Whether the shared-memory form of a kernel can have this much for a block.
bool fits_shared_memory(const Gpu& gpu, KernelEntry kernel, std::size_t bytes);

/// How many such blocks the whole device runs at once; at least 1.
int blocks_at_once(const Gpu& gpu, KernelEntry kernel, BlockShape shape);

void launch_entry(KernelEntry kernel, int blocks, BlockShape shape, void* arguments);

/// Only queues it. No blocks is no launch.
template <class Arguments>
void launch(Kernel<Arguments> kernel, int blocks, BlockShape shape, Arguments arguments) {
  launch_entry(kernel, blocks, shape, &arguments);
}

void wait_for_launches();

}  // namespace warpshop
