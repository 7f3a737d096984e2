// The memory that a sweep works on.
#pragma once

#include "kernels/portable.hpp"

namespace warpshop {

/// A place in a machine's sequence. Its times run in the direction of the last pass.
template <class Tick>
struct alignas(4 * sizeof(Tick)) Slot {
  Tick job;
  Tick duration;
  Tick ready;  // When the job predecessor ends.
  Tick finish;
};

/// How far the loops read ahead in `placed` and `visits`, which are padded by this on both sides.
inline constexpr int kLookAhead = 16;

/// A small shop, or a span of time cut from a large one. A *front* holds a time for each of its
/// machines and then for each of its jobs: when they come free.
template <class Tick>
struct WindowView {
  Slot<Tick>* slots;  // The machines' sequences, with a post before, between and after them.
  const int* posts;   // A post's `finish` is the release of the machine that follows it.
  int* placed;        // The slots in the order in which the last sweep filled them.
  int machines;
  int jobs;
  int operations;

  // Scratch.
  Tick* gates;  // For each slot: whether its operation may overtake the one before it.
  Tick* keys;   // For each entry of `placed`.
  int* visits;  // For each operation.
  int* counts;  // For every second operation, and 2 more.
  Tick* job_free;

  WARPSHOP_HD int slot_count() const { return operations + machines + 1; }

  template <Direction Dir>
  WARPSHOP_HD int post_before(int machine) const {
    return posts[Dir == kForward ? machine : machine + 1];
  }
  template <Direction Dir>
  WARPSHOP_HD int first_slot(int machine) const {
    return post_before<Dir>(machine) + step_of(Dir);
  }
  template <Direction Dir>
  WARPSHOP_HD int last_slot(int machine) const {
    return first_slot<opposite(Dir)>(machine);
  }
};

}  // namespace warpshop
