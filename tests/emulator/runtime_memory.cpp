// The runtime's entry points that allocate, fill and copy.
#include <cstdlib>
#include <cstring>
#include <map>

#include "tests/emulator/fault.hpp"
#include "tests/emulator/runtime.hpp"

namespace emulator = warpshop::emulator;

namespace warpshop::emulator {
namespace {

std::uint64_t as_address(const void* pointer) { return reinterpret_cast<std::uint64_t>(pointer); }

/// The sizes of cudaMallocHost's allocations, highest address first.
auto& pinned_allocations() {
  static auto* const kSizes = new std::map<std::uint64_t, std::size_t, std::greater<>>;
  return *kSizes;
}

void check_pinned_bounds(const void* pointer, std::size_t bytes) {
  const auto found = pinned_allocations().lower_bound(as_address(pointer));
  if (found == pinned_allocations().end()) return;
  const std::uint64_t offset = as_address(pointer) - found->first;
  if (offset >= found->second || bytes <= found->second - offset) return;
  fault("out-of-bounds access", "a copy of " + std::to_string(bytes) + " bytes at offset " +
                                    std::to_string(offset) + " of a pinned allocation of " +
                                    std::to_string(found->second));
}

cudaMemcpyKind direction_of(const void* to, const void* from) {
  const bool to_device = DeviceMemory::is_device_address(as_address(to));
  if (DeviceMemory::is_device_address(as_address(from))) {
    return to_device ? cudaMemcpyDeviceToDevice : cudaMemcpyDeviceToHost;
  }
  return to_device ? cudaMemcpyHostToDevice : cudaMemcpyHostToHost;
}

cudaError_t copy_bytes(Runtime& state, void* to, const void* from, std::size_t bytes,
                       cudaMemcpyKind kind) {
  if (bytes == 0) return cudaSuccess;
  const cudaMemcpyKind direction = direction_of(to, from);
  if (kind != cudaMemcpyDefault && kind != direction) {
    fault("bad copy", "its direction does not match its pointers");
  }
  check_pinned_bounds(to, bytes);
  check_pinned_bounds(from, bytes);
  if (state.unreported_failure != cudaSuccess) return cudaSuccess;
  DeviceMemory& memory = state.machine.memory;
  if (direction == cudaMemcpyHostToDevice) memory.upload(as_address(to), from, bytes);
  if (direction == cudaMemcpyDeviceToHost) memory.download(to, as_address(from), bytes);
  if (direction == cudaMemcpyDeviceToDevice) memory.copy(as_address(to), as_address(from), bytes);
  if (direction == cudaMemcpyHostToHost) std::memcpy(to, from, bytes);
  return cudaSuccess;
}

}  // namespace
}  // namespace warpshop::emulator

// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" {

cudaError_t cudaMemGetInfo(std::size_t* available, std::size_t* total) {
  return emulator::on_device([&](emulator::Runtime& state) {
    *total = emulator::settings().memory;
    *available = *total - state.machine.memory.used();
    return cudaSuccess;
  });
}

cudaError_t cudaMalloc(void** pointer, std::size_t bytes) {
  return emulator::on_device([&](emulator::Runtime& state) {
    emulator::log_line("allocate " + std::to_string(bytes));
    if (++state.allocations == emulator::settings().failing_allocation ||
        bytes > emulator::settings().memory - state.machine.memory.used()) {
      return cudaErrorMemoryAllocation;
    }
    *pointer = std::bit_cast<void*>(bytes == 0 ? 0 : state.machine.memory.allocate(bytes));
    return cudaSuccess;
  });
}

cudaError_t cudaFree(void* pointer) {
  return emulator::on_device([&](emulator::Runtime& state) {
    if (pointer) state.machine.memory.release(emulator::as_address(pointer));
    return state.synchronise();
  });
}

cudaError_t cudaMallocHost(void** pointer, std::size_t bytes) {
  return emulator::on_device([&](emulator::Runtime&) {
    constexpr std::size_t kAlignment = 256;
    *pointer = std::aligned_alloc(kAlignment, (bytes / kAlignment + 1) * kAlignment);
    if (*pointer == nullptr) return cudaErrorMemoryAllocation;
    std::memset(*pointer, emulator::kGarbage, bytes);
    emulator::pinned_allocations()[emulator::as_address(*pointer)] = bytes;
    return cudaSuccess;
  });
}

cudaError_t cudaHostAlloc(void** pointer, std::size_t bytes, unsigned) {
  return cudaMallocHost(pointer, bytes);
}

cudaError_t cudaFreeHost(void* pointer) {
  return emulator::on_device([&](emulator::Runtime& state) {
    if (pointer != nullptr &&
        emulator::pinned_allocations().erase(emulator::as_address(pointer)) == 0) {
      emulator::fault("bad free", "the pointer is not from cudaMallocHost");
    }
    std::free(pointer);
    return state.synchronise();
  });
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t) {
  return emulator::on_device(
      [&](emulator::Runtime& state) { return emulator::copy_bytes(state, to, from, bytes, kind); });
}

cudaError_t cudaMemcpy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind) {
  const cudaError_t status = cudaMemcpyAsync(to, from, bytes, kind, nullptr);
  return status == cudaSuccess ? cudaDeviceSynchronize() : status;
}

cudaError_t cudaMemset(void* to, int value, std::size_t bytes) {
  return emulator::on_device([&](emulator::Runtime& state) {
    if (bytes > 0) state.machine.memory.fill(emulator::as_address(to), value, bytes);
    return cudaSuccess;
  });
}

cudaError_t cudaMemsetAsync(void* to, int value, std::size_t bytes, cudaStream_t) {
  return cudaMemset(to, value, bytes);
}
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
