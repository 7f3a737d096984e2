// How many steps to give a GPU at once.
#pragma once

#include <algorithm>

namespace warpshop {

/// Grows a batch until it lasts a quarter of a second, and much longer than the first batches,
/// which are nearly all preparation and transfer.
class BatchSizer {
 public:
  int steps() const { return static_cast<int>(steps_); }

  void took(int steps, double seconds) {
    constexpr double kLeastSeconds = 0.25;
    constexpr double kMostSteps = 1e6;
    if (steps < 1) return;
    shortest_ = std::min(shortest_, seconds);
    const double fitting = steps * std::max(kLeastSeconds, 5 * shortest_) / std::max(seconds, 1e-6);
    steps_ = std::clamp(fitting, 1.0, std::min(std::max(steps_, 8.0 * steps), kMostSteps));
  }

 private:
  double steps_ = 1;
  double shortest_ = 1e9;
};

}  // namespace warpshop
