// How host code, which nvcc never sees, gets hold of a compiled kernel.
#pragma once

#include <cstddef>

namespace warpshop {

inline constexpr int kWarpSize = 32;
inline constexpr int kMostThreads = 1024;

/// Where a kernel keeps its hot state. Each is compiled apart, so that addresses need no look-up.
enum class Residence { kShared, kGlobal };

struct KernelEntry {
  const char* name;
  const void* function;
};

/// A __global__ function whose only parameter is `Arguments`.
template <class Arguments>
struct Kernel : KernelEntry {
  Kernel(const char* kernel_name, void (*global_function)(Arguments))
      : KernelEntry{kernel_name, reinterpret_cast<const void*>(global_function)} {}
};

}  // namespace warpshop
