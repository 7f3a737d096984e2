// The runtime's entry points for devices, their properties and errors.
#include <algorithm>
#include <cstdio>

#include "tests/emulator/fault.hpp"
#include "tests/emulator/runtime.hpp"

namespace emulator = warpshop::emulator;

namespace warpshop::emulator {

cudaError_t& last_error() {
  thread_local cudaError_t error = cudaSuccess;
  return error;
}

Runtime& runtime() {
  // Never destroyed: the product's static objects may call the runtime as they go.
  static auto* const kRuntime = new Runtime;
  return *kRuntime;
}

cudaError_t availability() {
  if (!settings().has_driver) return cudaErrorInsufficientDriver;
  return settings().devices > 0 ? cudaSuccess : cudaErrorNoDevice;
}

namespace {

thread_local int current_device = 0;

/// Questions about the cards are still answered after a launch has failed.
cudaError_t check_device(int device) {
  cudaError_t status = availability();
  if (status == cudaSuccess && (device < 0 || device >= settings().devices)) {
    status = cudaErrorInvalidDevice;
  }
  if (status != cudaSuccess) last_error() = status;
  return status;
}

cudaDeviceProp card_properties(int device) {
  const Card& card = settings().card;
  cudaDeviceProp properties{};
  std::snprintf(properties.name, sizeof properties.name, "emulated sm_%d", card.arch);
  properties.major = card.arch / 10;
  properties.minor = card.arch % 10;
  properties.pciBusID = device;
  properties.totalGlobalMem = settings().memory;
  properties.totalConstMem = 64 << 10;
  properties.l2CacheSize = 4 << 20;
  properties.memoryBusWidth = 256;
  properties.unifiedAddressing = 1;
  properties.multiProcessorCount = settings().multiprocessors;
  properties.warpSize = kWarpSize;
  properties.regsPerBlock = properties.regsPerMultiprocessor = 64 << 10;
  properties.sharedMemPerBlock = std::min(kSharedBytesWithoutOptIn, card.shared_per_block);
  properties.sharedMemPerBlockOptin = card.shared_per_block;
  properties.sharedMemPerMultiprocessor = card.shared_per_multiprocessor;
  properties.reservedSharedMemPerBlock = card.reserved_shared_per_block();
  properties.maxThreadsPerBlock = kMostThreadsPerBlock;
  properties.maxThreadsPerMultiProcessor = card.warps_per_multiprocessor * kWarpSize;
  properties.maxBlocksPerMultiProcessor = card.blocks_per_multiprocessor;
  properties.maxThreadsDim[0] = properties.maxThreadsDim[1] = kMostThreadsPerBlock;
  properties.maxThreadsDim[2] = kMostBlockDepth;
  properties.maxGridSize[0] = kMostGridWidth;
  properties.maxGridSize[1] = properties.maxGridSize[2] = kMostGridHeight;
  return properties;
}

int attribute_of(const cudaDeviceProp& card, cudaDeviceAttr attribute) {
  const std::pair<cudaDeviceAttr, std::size_t> known[] = {
      {cudaDevAttrComputeCapabilityMajor, card.major},
      {cudaDevAttrComputeCapabilityMinor, card.minor},
      {cudaDevAttrMultiProcessorCount, card.multiProcessorCount},
      {cudaDevAttrWarpSize, card.warpSize},
      {cudaDevAttrMaxThreadsPerBlock, card.maxThreadsPerBlock},
      {cudaDevAttrMaxThreadsPerMultiProcessor, card.maxThreadsPerMultiProcessor},
      {cudaDevAttrMaxBlocksPerMultiprocessor, card.maxBlocksPerMultiProcessor},
      {cudaDevAttrMaxBlockDimX, card.maxThreadsDim[0]},
      {cudaDevAttrMaxBlockDimY, card.maxThreadsDim[1]},
      {cudaDevAttrMaxBlockDimZ, card.maxThreadsDim[2]},
      {cudaDevAttrMaxGridDimX, card.maxGridSize[0]},
      {cudaDevAttrMaxGridDimY, card.maxGridSize[1]},
      {cudaDevAttrMaxGridDimZ, card.maxGridSize[2]},
      {cudaDevAttrMaxSharedMemoryPerBlock, card.sharedMemPerBlock},
      {cudaDevAttrMaxSharedMemoryPerBlockOptin, card.sharedMemPerBlockOptin},
      {cudaDevAttrMaxSharedMemoryPerMultiprocessor, card.sharedMemPerMultiprocessor},
      {cudaDevAttrReservedSharedMemoryPerBlock, card.reservedSharedMemPerBlock},
      {cudaDevAttrMaxRegistersPerBlock, card.regsPerBlock},
      {cudaDevAttrMaxRegistersPerMultiprocessor, card.regsPerMultiprocessor},
      {cudaDevAttrL2CacheSize, card.l2CacheSize},
      {cudaDevAttrGlobalMemoryBusWidth, card.memoryBusWidth},
      {cudaDevAttrUnifiedAddressing, card.unifiedAddressing},
      {cudaDevAttrClockRate, 1'000'000},
      {cudaDevAttrMemoryClockRate, 1'000'000},
      {cudaDevAttrComputeMode, cudaComputeModeDefault},
      {cudaDevAttrKernelExecTimeout, 0},
      {cudaDevAttrIntegrated, 0},
      {cudaDevAttrCooperativeLaunch, 0}};
  for (const auto& [key, value] : known) {
    if (key == attribute) return static_cast<int>(value);
  }
  fault("unknown attribute", "cudaDeviceAttr " + std::to_string(attribute));
}

struct ErrorWords {
  cudaError_t error;
  const char* name;
  const char* text;
};

ErrorWords words_for(cudaError_t error) {
  static constexpr ErrorWords kWords[] = {
      {cudaSuccess, "cudaSuccess", "no error"},
      {cudaErrorInvalidValue, "cudaErrorInvalidValue", "invalid argument"},
      {cudaErrorMemoryAllocation, "cudaErrorMemoryAllocation", "out of memory"},
      {cudaErrorInsufficientDriver, "cudaErrorInsufficientDriver",
       "CUDA driver version is insufficient for CUDA runtime version"},
      {cudaErrorNoDevice, "cudaErrorNoDevice", "no CUDA-capable device is detected"},
      {cudaErrorInvalidDevice, "cudaErrorInvalidDevice", "invalid device ordinal"},
      {cudaErrorNoKernelImageForDevice, "cudaErrorNoKernelImageForDevice",
       "no kernel image is available for execution on the device"},
      {cudaErrorLaunchFailure, "cudaErrorLaunchFailure", "unspecified launch failure"}};
  for (const ErrorWords& words : kWords) {
    if (words.error == error) return words;
  }
  return {error, "unrecognized error code", "unrecognized error code"};
}

}  // namespace
}  // namespace warpshop::emulator

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

cudaError_t cudaGetDeviceCount(int* count) {
  if (emulator::settings().has_driver) *count = emulator::settings().devices;
  return emulator::check_device(0);
}

cudaError_t cudaGetDevice(int* device) {
  *device = emulator::current_device;
  return emulator::check_device(*device);
}

cudaError_t cudaSetDevice(int device) {
  const cudaError_t status = emulator::check_device(device);
  if (status == cudaSuccess) emulator::current_device = device;
  return status;
}

cudaError_t cudaSetDeviceFlags(unsigned) { return emulator::check_device(0); }

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int device) {
  const cudaError_t status = emulator::check_device(device);
  if (status == cudaSuccess) *properties = emulator::card_properties(device);
  return status;
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int device) {
  const cudaError_t status = emulator::check_device(device);
  if (status != cudaSuccess) return status;
  *value = emulator::attribute_of(emulator::card_properties(device), attribute);
  return cudaSuccess;
}

cudaError_t cudaDriverGetVersion(int* version) {
  *version = emulator::settings().has_driver ? CUDART_VERSION : 0;
  return cudaSuccess;
}

cudaError_t cudaRuntimeGetVersion(int* version) {
  *version = CUDART_VERSION;
  return cudaSuccess;
}

cudaError_t cudaDeviceSynchronize() {
  return emulator::on_device([](emulator::Runtime& state) { return state.synchronise(); });
}

cudaError_t cudaStreamSynchronize(cudaStream_t) { return cudaDeviceSynchronize(); }

cudaError_t cudaPeekAtLastError() {
  emulator::on_device([](emulator::Runtime&) { return cudaSuccess; });  // Renews a sticky error.
  return emulator::last_error();
}

cudaError_t cudaGetLastError() {
  const cudaError_t error = cudaPeekAtLastError();
  emulator::last_error() = cudaSuccess;
  return error;
}

const char* cudaGetErrorName(cudaError_t error) { return emulator::words_for(error).name; }
const char* cudaGetErrorString(cudaError_t error) { return emulator::words_for(error).text; }
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
