// Runs a kernel's blocks, one at a time. It keeps its warps and windows from launch to launch.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "tests/emulator/device_memory.hpp"
#include "tests/emulator/kernel.hpp"
#include "tests/emulator/ordering.hpp"
#include "tests/emulator/turns.hpp"
#include "tests/emulator/warp.hpp"

namespace warpshop::emulator {

struct Extent {
  unsigned x, y, z;

  std::uint64_t count() const { return std::uint64_t{x} * y * z; }
  Extent coordinates(unsigned index) const { return {index % x, index / x % y, index / x / y}; }
};

struct Launch {
  Extent grid;
  Extent block;
  std::size_t dynamic_shared_bytes;
  void** arguments;
};

/// What all kernels share.
struct Machine {
  DeviceMemory memory;
  Ordering ordering;
  Turns turns;
};

class Block {
 public:
  Block(Kernel kernel, Machine& machine);
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;

  const Kernel& kernel() const { return kernel_; }
  Machine& machine() const { return machine_; }

  void run_grid(const Launch& launch);

  /// The window or allocation that is nearest to an address, which it need not hold.
  Region* near(std::uint64_t address) {
    const std::uint64_t window = window_near(address);
    return window < windows_.size() ? &windows_[window] : machine_.memory.near(address);
  }
  DeviceMemory::Complaint explain(std::uint64_t address, std::size_t bytes) const;

  /// Threads that poll memory are not stuck as long as it changes.
  void note_progress() { idle_rounds_ = 0; }

  std::string description() const;
  std::string text_of(const Instruction& instruction) const;

 private:
  static std::uint64_t window_near(std::uint64_t address) {
    return ((address + (1 << (kWindowBits - 2))) >> kWindowBits) - kFirstWindow;
  }

  void prepare(const Launch& launch);
  void start(const Launch& launch);
  void run();
  bool pass_barrier();
  void deliver_tally(const Instruction& barrier);

  Kernel kernel_;
  Machine& machine_;
  std::vector<Region> windows_;
  std::vector<Warp> warps_;
  std::vector<unsigned> warp_order_;
  unsigned index_ = 0;
  int idle_rounds_ = 0;
};

}  // namespace warpshop::emulator
