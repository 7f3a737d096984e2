// A group of *lanes* runs a kernel body together. kernels/cuda/lanes.cuh has those of the GPU.
//
// All lanes must call a member at the same place. Only sync() orders their memory accesses.
#pragma once

#include <cstdint>

#include "kernels/portable.hpp"

namespace warpshop {

/// One CPU thread.
struct SerialLanes {
  static constexpr bool kSerial = true;

  WARPSHOP_HD static constexpr int width() { return 1; }
  WARPSHOP_HD static constexpr int index() { return 0; }
  WARPSHOP_HD static void sync() {}

  WARPSHOP_HD static bool any(bool condition) { return condition; }

  /// Syncs, and tells whether the condition holds in any lane.
  WARPSHOP_HD static bool sync_any(bool condition) { return condition; }

  /// How many lanes meet the condition: in all, and of those before this one.
  WARPSHOP_HD static int count(bool condition) { return static_cast<int>(condition); }
  WARPSHOP_HD static int count_before(bool) { return 0; }

  // Every lane gets the result of these four.
  template <class Value>
  WARPSHOP_HD static Value least(Value value) {
    return value;
  }
  template <class Value>
  WARPSHOP_HD static Value most(Value value) {
    return value;
  }
  template <class Value>
  WARPSHOP_HD static Value sum(Value value) {
    return value;
  }
  template <class Value>
  WARPSHOP_HD static Value from_lane(int, Value value) {
    return value;
  }

  /// Joins the values of all lanes up to and including this one. `join` must be associative.
  template <class Value, class Join>
  WARPSHOP_HD static Value scan(Value value, Join) {
    return value;
  }

  /// For one word that a lane may poll while another writes it.
  template <class Word>
  WARPSHOP_HD static Word peek(const Word& word) {
    return word;
  }
  template <class Word>
  WARPSHOP_HD static void post(Word& word, Word value) {
    word = value;
  }
};

/// The lanes share the work. The caller syncs.
template <class Lanes, class Element>
WARPSHOP_HD void copy_elements(Lanes lanes, const Element* from, int count, Element* to) {
  for (int at = lanes.index(); at < count; at += lanes.width()) to[at] = from[at];
}

template <class Lanes, class Element>
WARPSHOP_HD void fill_elements(Lanes lanes, Element* elements, int count, Element value) {
  for (int at = lanes.index(); at < count; at += lanes.width()) elements[at] = value;
}

}  // namespace warpshop
