// The CUDA devices of this machine. This header serves builds without nvcc too.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

namespace warpshop {

/// What backend/cuda defines may be named only under `if constexpr (kHasCuda)`.
#ifdef WARPSHOP_HAS_CUDA
inline constexpr bool kHasCuda = true;
#else
inline constexpr bool kHasCuda = false;
#endif

struct Gpu {
  int index = 0;
  std::string name{};
  int capability = 0;  // 86 is sm_86.
  int multiprocessors = 0;
  std::size_t memory = 0;
  std::size_t shared_memory = 0;  // The most that a block may take; 0 forces global memory.
  std::string unusable{};         // Why, and what to do about it; empty for a usable one.

  std::string label() const { return "cuda:" + std::to_string(index); }
};

struct GpuList {
  std::vector<Gpu> gpus{};
  std::string why_none{};  // With what to do about it.
};

GpuList list_gpus();

/// A CUDA call or a kernel failed. The device may be lost to this process.
class GpuFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A card that computes wrongly must not crash the host, or spoil its best schedule.
inline void require_sound_result(bool sound) {
  if (!sound) throw GpuFailure("a kernel gave a schedule that is not valid");
}

}  // namespace warpshop
