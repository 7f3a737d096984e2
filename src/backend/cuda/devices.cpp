#include "backend/cuda/devices.hpp"

#include <cuda_runtime_api.h>
#include <fmt/format.h>

#include <string>

namespace warpshop {
namespace {

constexpr int kLeastCapability = 75;

std::string version_text(int version) {
  return fmt::format("{}.{}", version / 1000, version % 1000 / 10);
}

std::string explain_no_devices(cudaError_t status) {
  if (status == cudaSuccess || status == cudaErrorNoDevice) {
    return "the driver shows no GPU; check nvidia-smi and CUDA_VISIBLE_DEVICES";
  }
  if (status != cudaErrorInsufficientDriver) {
    return fmt::format("the CUDA driver does not start ({}); check nvidia-smi",
                       cudaGetErrorString(status));
  }
  int driver = 0;
  cudaDriverGetVersion(&driver);
  const std::string needed = version_text(CUDART_VERSION / 1000 * 1000);
  if (driver == 0) return "no NVIDIA driver is installed; install one for CUDA " + needed;
  return fmt::format("the NVIDIA driver is for CUDA {}; install one for CUDA {} or later",
                     version_text(driver), needed);
}

Gpu describe(int index) {
  cudaDeviceProp properties{};
  if (const cudaError_t status = cudaGetDeviceProperties(&properties, index)) {
    return {.index = index,
            .unusable = fmt::format("it does not answer ({}); check nvidia-smi",
                                    cudaGetErrorString(status))};
  }
  Gpu gpu{.index = index,
          .name = properties.name,
          .capability = 10 * properties.major + properties.minor,
          .multiprocessors = properties.multiProcessorCount,
          .memory = properties.totalGlobalMem,
          .shared_memory = properties.sharedMemPerBlockOptin};
  if (gpu.capability < kLeastCapability) {
    gpu.unusable =
        fmt::format("it is sm_{}; use a card of sm_{} or later", gpu.capability, kLeastCapability);
  }
  return gpu;
}

}  // namespace

GpuList list_cuda_devices() {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status != cudaSuccess || count == 0) return {.why_none = explain_no_devices(status)};
  GpuList list;
  for (int index = 0; index < count; ++index) list.gpus.push_back(describe(index));
  return list;
}

}  // namespace warpshop
