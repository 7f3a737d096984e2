// Random numbers as hashes of what they decide, so that no result depends on threads or lanes.
#pragma once

#include <cstdint>
#include <cstring>

#include "kernels/portable.hpp"

namespace warpshop {

/// A seed of its own for each part of a search: a chain, a step, a window.
WARPSHOP_HD constexpr std::uint64_t derive_seed(std::uint64_t seed, std::uint64_t part) {
  // The constants are those of SplitMix64 (Steele, Lea and Flood 2014).
  std::uint64_t bits = seed + (part + 1) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31;
}

/// Cheap enough for every operation of every sweep. Only the high bits are well mixed.
WARPSHOP_HD constexpr std::uint32_t random_bits(std::uint32_t salt, std::uint32_t index) {
  const std::uint32_t bits = salt + index * 0x9E3779B1U;
  return (bits ^ bits >> 15) * 0x2C1B3C6DU;
}

/// Uniform from 0 to count - 1.
WARPSHOP_HD constexpr int random_below(std::uint32_t bits, int count) {
  return static_cast<int>(std::uint64_t{bits} * static_cast<std::uint32_t>(count) >> 32);
}

/// -log2 of a uniform number, in 256ths and linear between powers of two: from 0 to 16 * 256.
WARPSHOP_HD int random_halvings(std::uint32_t bits) {
  // The conversion is exact, so nothing is rounded. It counts leading zeros, for which most vector
  // units have no other instruction.
  const auto uniform = static_cast<float>(static_cast<int>(bits >> 16) + 1);
  std::int32_t exponent_and_fraction = 0;
  std::memcpy(&exponent_and_fraction, &uniform, sizeof uniform);
  return (127 + 16) * 256 - (exponent_and_fraction >> 15);
}

/// A sequence of draws, for host code.
class Random {
 public:
  explicit Random(std::uint64_t seed) : seed_(seed) {}

  std::uint64_t bits() { return derive_seed(seed_, draws_++); }
  int below(int count) { return random_below(static_cast<std::uint32_t>(bits()), count); }
  double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

 private:
  std::uint64_t seed_;
  std::uint64_t draws_ = 0;
};

}  // namespace warpshop
