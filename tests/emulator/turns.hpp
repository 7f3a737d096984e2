// The order in which lanes, warps and blocks take their turns.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

#include "tests/emulator/settings.hpp"

namespace warpshop::emulator {

class Turns {
 public:
  /// Fills `order` with the numbers from 0.
  void draw(std::span<unsigned> order) {
    if (order_ == Order::kReverse) return std::iota(order.rbegin(), order.rend(), 0U);
    std::iota(order.begin(), order.end(), 0U);
    if (order_ == Order::kForward) return;
    for (std::size_t count = order.size(); count > 1; --count) {
      state_ = state_ * 6364136223846793005U + 1442695040888963407U;
      std::swap(order[count - 1], order[(state_ >> 32) * count >> 32]);
    }
  }

 private:
  Order order_ = settings().order;
  std::uint64_t state_ = settings().seed;
};

}  // namespace warpshop::emulator
