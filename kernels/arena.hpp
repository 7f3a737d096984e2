// Lays arrays out in one piece of memory, which on the GPU is shared or global.
#pragma once

#include <cstddef>

#include "kernels/portable.hpp"

namespace warpshop {

class Arena {
 public:
  static constexpr std::size_t kAlignment = 16;

  /// Without memory it only measures, so that one function both sizes and lays out a state.
  Arena() = default;
  WARPSHOP_HD explicit Arena(std::byte* memory) : memory_(memory), measuring_(false) {}

  template <class Element>
  WARPSHOP_HD Element* take(std::size_t count) {
    const std::size_t offset = bytes_;
    bytes_ += (count * sizeof(Element) + kAlignment - 1) / kAlignment * kAlignment;
    return measuring_ ? nullptr : reinterpret_cast<Element*>(memory_ + offset);
  }

  WARPSHOP_HD std::size_t bytes() const { return bytes_; }

 private:
  std::byte* memory_ = nullptr;
  bool measuring_ = true;
  std::size_t bytes_ = 0;
};

}  // namespace warpshop
