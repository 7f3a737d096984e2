// The state behind the CUDA runtime's entry points. Every call finishes before it returns.
#pragma once

#include <cuda_runtime_api.h>

#include <cstdint>
#include <mutex>

#include "tests/emulator/block.hpp"

namespace warpshop::emulator {

/// What a thread will get from cudaGetLastError.
cudaError_t& last_error();

struct Runtime {
  std::mutex mutex;
  Machine machine;
  std::uint64_t allocations = 0;
  std::uint64_t launches = 0;
  cudaError_t unreported_failure = cudaSuccess;
  cudaError_t sticky_failure = cudaSuccess;

  /// A failed launch shows only when the host waits for the device, and from then on at every call.
  cudaError_t synchronise() { return sticky_failure = unreported_failure; }
};

Runtime& runtime();

/// Why there is no device to use, or cudaSuccess.
cudaError_t availability();

/// Runs the body of an entry point under the lock, if the device works, and notes its error.
template <class Body>
cudaError_t on_device(Body body) {
  cudaError_t status = availability();
  if (status == cudaSuccess) {
    Runtime& state = runtime();
    const std::scoped_lock lock(state.mutex);
    status = state.sticky_failure != cudaSuccess ? state.sticky_failure : body(state);
  }
  if (status != cudaSuccess) last_error() = status;
  return status;
}

}  // namespace warpshop::emulator
