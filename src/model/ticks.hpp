// Exact conversion between decimal text and ticks; no value passes through floating point.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "warpshop/problem.hpp"

namespace warpshop {

/// The number digits / 10^decimals, with as few decimals as it needs.
struct Decimal {
  enum class Fault { kNone, kNotANumber, kTooLarge, kTooFine };

  Time digits = 0;
  int decimals = 0;
  Fault fault = Fault::kNone;  ///< kTooFine: it needs more than kMaxDecimals.
};

/// Reads such text as 12, -3, +0.250 or 1.5e3.
[[nodiscard]] Decimal parse_decimal(std::string_view text);

/// Reads a number without a fraction: 3 or 3.0, but not 3.5.
[[nodiscard]] std::optional<std::int64_t> parse_whole(std::string_view text);

/// Empty if the number has a fault, lies between two ticks or overflows.
[[nodiscard]] std::optional<Time> exact_ticks(Decimal number, int decimals);

/// The last tick at or below the number, as suits a target. Empty for a bad or oversized number.
[[nodiscard]] std::optional<Time> floor_ticks(std::string_view text, int decimals);

/// The shortest exact text, such as 1.5 for 150 ticks with 2 decimals. It is a valid JSON number.
[[nodiscard]] std::string format_ticks(Time ticks, int decimals);

inline constexpr std::size_t kMaxTicksLength = 24;

/// The same text into room for kMaxTicksLength characters. Returns its end.
char* write_ticks(char* out, Time ticks, int decimals);

/// For exponents from 0 to 18.
[[nodiscard]] constexpr Time power_of_ten(int exponent) {
  Time power = 1;
  for (int i = 0; i < exponent; ++i) power *= 10;
  return power;
}

}  // namespace warpshop
