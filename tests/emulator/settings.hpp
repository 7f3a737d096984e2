// The emulated card and its injected failures, from the environment variable WARPSHOP_EMULATOR.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace warpshop::emulator {

inline constexpr int kWarpSize = 32;
inline constexpr int kMostThreadsPerBlock = 1024;
inline constexpr int kMostBlockDepth = 64;
inline constexpr int kMostGridWidth = 0x7fffffff;
inline constexpr int kMostGridHeight = 0xffff;
inline constexpr std::size_t kMostParameterBytes = 32764;
inline constexpr std::size_t kSharedBytesWithoutOptIn = 48 << 10;

struct Card {
  int arch;
  std::size_t shared_per_multiprocessor;
  std::size_t shared_per_block;  // With the opt-in.
  int warps_per_multiprocessor;
  int blocks_per_multiprocessor;

  std::size_t reserved_shared_per_block() const { return arch >= 80 ? 1024 : 0; }
};

enum class Order { kForward, kReverse, kShuffle };

struct Settings {
  Order order = Order::kShuffle;
  std::uint64_t seed = 1;
  Card card{};
  std::size_t memory = std::size_t{1} << 30;
  int multiprocessors = 2;
  int devices = 1;
  bool has_driver = true;
  std::uint64_t failing_allocation = 0;  // These two count from 1.
  std::uint64_t failing_launch = 0;
  std::string corrupted_kernel;
  std::string log_file;
};

/// Read at the first call.
const Settings& settings();

/// Appends a line to the log, if there is one.
void log_line(const std::string& line);

}  // namespace warpshop::emulator
