// From a heat in mean durations to the kernel's fixed point.
#pragma once

#include <algorithm>
#include <cmath>

#include "kernels/sweep/rule.hpp"

namespace warpshop {

/// A pair's allowance is heat * (0.35 * mean + 0.65 * its own mean duration) * (Exp(1) - 0.43),
/// plus 0.02 of the time by which the overtaking operation is the shorter.
inline Heat fixed_heat(double heat, double mean_duration) {
  constexpr double kShareByWork = 0.65;
  constexpr double kOffset = 0.43;
  constexpr double kShortFirst = 0.02;
  constexpr int kLargestShift = 40;  // Any more could overflow; such shops just run colder.

  const int shift = std::min(std::ilogb(mean_duration) - 9, kLargestShift);
  const double mean = std::min(std::ldexp(mean_duration, -shift), 1024.0);
  const double scale = heat * std::log(2.0);  // The kernel draws halvings, not e-foldings.
  const auto rounded = [](double value) { return static_cast<int>(std::lround(value)); };
  return {.up = std::max(0, -shift),
          .down = std::max(0, shift),
          .base = rounded(16 * scale * mean * (1 - kShareByWork)),
          .per_work = rounded(65536 * scale * kShareByWork / 2),
          .offset = rounded(256 * kOffset / std::log(2.0)),
          .short_first = rounded(4096 * kShortFirst)};
}

}  // namespace warpshop
