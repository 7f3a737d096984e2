// Splits work into launches of about 100 ms: long enough to hide their cost, and short enough for a
// prompt stop and for the watchdog of a card that drives a display.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>

#include "backend/cuda/runtime.hpp"

namespace warpshop {

class Pacer {
 public:
  static constexpr double kSeconds = 0.1;

  /// `queue(first, count)` launches those steps for all `items`, and returns false if none is left
  /// to do. No result may depend on how the steps are split. Returns the steps that were run.
  template <class Queue>
  int run(int steps, int items, const std::atomic<bool>& stop, Queue queue) {
    using Clock = std::chrono::steady_clock;
    if (items > items_) steps_at_once_ = std::max(1.0, steps_at_once_ * items_ / items);
    items_ = items;
    int done = 0;
    for (bool more = true; more && done < steps && !stop;) {
      const int count = static_cast<int>(std::min<double>(steps_at_once_, steps - done));
      const Clock::time_point began = Clock::now();
      more = queue(done, count);
      wait_for_launches();
      const std::chrono::duration<double> taken = Clock::now() - began;
      // A launch that ended early says little about a full one, so growth is gradual.
      const double fitting = count * kSeconds / std::max(taken.count(), 1e-6);
      steps_at_once_ = std::clamp(fitting, 1.0, std::max(steps_at_once_, 4.0 * count));
      done += count;
    }
    return done;
  }

 private:
  double steps_at_once_ = 1;
  int items_ = 0;
};

}  // namespace warpshop
