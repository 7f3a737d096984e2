#include "backend/gpu.hpp"

#include "backend/cuda/devices.hpp"

namespace warpshop {

GpuList list_gpus() {
  if constexpr (kHasCuda) return list_cuda_devices();
  return {.why_none = "this build has no CUDA; put nvcc on the PATH and run CMake again"};
}

}  // namespace warpshop
