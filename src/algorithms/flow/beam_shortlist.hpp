// Picks the children that make a beam's next layer.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/flow/beam_guides.hpp"
#include "kernels/portable.hpp"

namespace warpshop {

/// A child's guide in the high half, so that these sort by it, and its node and column below.
using RatedChild = std::uint64_t;

/// Negative floats are inverted and others get the sign bit, so that their bits rise as they do.
inline RatedChild rated_child(float guide, std::uint32_t index) {
  const auto bits = std::bit_cast<std::uint32_t>(guide);
  return RatedChild{bits >> 31 != 0 ? ~bits : bits | 1U << 31} << 32 | index;
}

inline float guide_of(RatedChild child) {
  const auto bits = static_cast<std::uint32_t>(child >> 32);
  return std::bit_cast<float>(bits >> 31 != 0 ? bits ^ 1U << 31 : ~bits);
}

inline std::uint32_t index_of(RatedChild child) { return static_cast<std::uint32_t>(child); }

/// The best children that one thread has seen.
struct alignas(64) Shortlist {
  std::vector<RatedChild> children;
  float cutoff = 0;
  bool overflowed = false;  // Whether any layer so far has lost a child to the width.

  void reset() {
    children.clear();
    cutoff = kPruned / 2;
  }

  /// Few guides pass, so they are first counted in vector code, 16 at a time.
  void add(std::span<const float> guides, std::uint32_t first_index, std::size_t width) {
    const float bar = cutoff;
    for (std::size_t first = 0; first < guides.size(); first += 16) {
      int passed = 0;
      WARPSHOP_ROLLED
      for (int at = 0; at < 16; ++at) passed += static_cast<int>(guides[first + at] <= bar);
      for (std::size_t at = first; passed > 0; ++at) {
        if (guides[at] > bar) continue;
        children.push_back(rated_child(guides[at], first_index + static_cast<std::uint32_t>(at)));
        --passed;
      }
    }
    if (children.size() > 2 * width) cut_to(width);
  }

  void cut_to(std::size_t width) {
    if (children.size() <= width) return;
    std::ranges::nth_element(children, children.begin() + (width - 1));
    children.resize(width);
    cutoff = guide_of(children.back());
    overflowed = true;
  }
};

}  // namespace warpshop
