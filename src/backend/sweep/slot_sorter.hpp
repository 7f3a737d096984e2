// A radix sort of a window's slots.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "kernels/sweep/window_view.hpp"

namespace warpshop {

class SlotSorter {
 public:
  /// The slots that hold an operation, by finish and then by place. Valid until the next call.
  template <class Tick>
  std::span<const int> by_finish(std::span<const Slot<Tick>> slots) {
    Tick least = kLargest<Tick>;
    Tick most = 0;
    sorted_.clear();
    for (int slot = 0; slot < std::ssize(slots); ++slot) {
      if (slots[slot].duration == 0) continue;
      sorted_.push_back(slot);
      least = std::min(least, slots[slot].finish);
      most = std::max(most, slots[slot].finish);
    }
    const auto bits_of = [](std::uint64_t value) { return 64 - std::countl_zero(value); };
    const int bits = bits_of(most - least);
    const int widest_digit = std::min(bits_of(slots.size()), 13);
    const int passes = std::max(1, (bits + widest_digit - 1) / widest_digit);
    const int digit_bits = (bits + passes - 1) / passes;
    for (int shift = 0; shift < bits; shift += digit_bits) {
      sort_by_digit(1 << digit_bits, [&](int slot) {
        return static_cast<int>((slots[slot].finish - least) >> shift & ((1 << digit_bits) - 1));
      });
    }
    return sorted_;
  }

 private:
  template <class Digit>
  void sort_by_digit(int digits, Digit digit_of) {
    begins_.assign(digits + 1, 0);
    for (const int slot : sorted_) ++begins_[digit_of(slot) + 1];
    std::partial_sum(begins_.begin(), begins_.end(), begins_.begin());
    spare_.resize(sorted_.size());
    for (const int slot : sorted_) spare_[begins_[digit_of(slot)]++] = slot;
    sorted_.swap(spare_);
  }

  std::vector<int> sorted_, spare_, begins_;
};

}  // namespace warpshop
