// The random choices of an annealing step, in integers.
#pragma once

#include <cstdint>

#include "kernels/portable.hpp"
#include "kernels/random.hpp"

namespace warpshop {

inline constexpr std::uint32_t kCertainChance = 1U << 31;

/// The draws of one step. Every lane makes the same ones.
class StepDraws {
 public:
  WARPSHOP_HD StepDraws(std::uint64_t chain_seed, std::int64_t step)
      : seed_(derive_seed(chain_seed, step)) {}

  WARPSHOP_HD std::uint32_t bits() {
    return static_cast<std::uint32_t>(derive_seed(seed_, drawn_++) >> 32);
  }
  WARPSHOP_HD bool happens(std::uint32_t chance) { return bits() >> 1 < chance; }
  WARPSHOP_HD int below(int count) { return random_below(bits(), count); }
  WARPSHOP_HD std::uint64_t share_of(std::uint64_t total) {
    const std::uint64_t fraction = bits();
    return (total >> 32) * fraction + ((total & 0xFFFFFFFFU) * fraction >> 32);
  }

 private:
  std::uint64_t seed_;
  std::uint32_t drawn_ = 0;
};

inline constexpr int kExponentialBits = 26;

/// -ln(bits / 2^32), with kExponentialBits after the point and an error below 2^-16.
WARPSHOP_HD constexpr std::uint32_t exponential_variate(std::uint32_t bits) {
  constexpr int kDigits = 16;
  constexpr std::uint64_t kLn2 = 2977044472;  // Of 2^32.
  std::uint32_t mantissa = bits | 1;
  std::uint32_t halvings = 1;
  for (int shift = 16; shift > 0; shift /= 2) {
    const int zeros = mantissa >> (32 - shift) == 0 ? shift : 0;
    mantissa <<= zeros;
    halvings += zeros;
  }
  // The mantissa is from 1 to 2. Squaring it doubles its logarithm, which brings out one digit.
  for (int digit = 0; digit < kDigits; ++digit) {
    const std::uint64_t square = std::uint64_t{mantissa} * mantissa;
    const auto carry = static_cast<std::uint32_t>(square >> 63);
    mantissa = static_cast<std::uint32_t>(square >> (31 + carry));
    halvings = 2 * halvings - carry;
  }
  return static_cast<std::uint32_t>(halvings * kLn2 >> (32 + kDigits - kExponentialBits));
}

/// mantissa / 2^shift, times 2^kExponentialBits.
struct FixedTemperature {
  std::uint32_t mantissa = 0;
  int shift = 0;

  /// The Metropolis test as a threshold: it is at least `rise` with probability exp(-rise / T).
  WARPSHOP_HD std::int64_t tolerated_rise(std::uint32_t bits) const {
    return static_cast<std::int64_t>(std::uint64_t{mantissa} * exponential_variate(bits) >> shift);
  }
};

}  // namespace warpshop
