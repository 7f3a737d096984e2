// Which memory accesses are ordered, and so which of them race.
//
// A clock ticks at each launch, block, barrier and fence, and every access is stamped with it.
// Blocks run one after another, so the time alone tells a launch or a block, and nothing is reset.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "tests/emulator/kernel.hpp"

namespace warpshop::emulator {

/// From the top: the time, the instruction, two flags and the thread.
using Stamp = std::uint64_t;

inline constexpr Stamp kStrong = 1 << 10;
inline constexpr Stamp kJoint = 1 << 11;  // Several threads stored this same value.
inline constexpr int kPlaceShift = 12;
inline constexpr Stamp kPlaces = 1 << 17;
inline constexpr Stamp kTick = kPlaces << kPlaceShift;

constexpr unsigned thread_of(Stamp stamp) { return stamp % kMostThreadsPerBlock; }
constexpr unsigned warp_of(Stamp stamp) { return thread_of(stamp) / kWarpSize; }
constexpr std::size_t place_of(Stamp stamp) { return (stamp >> kPlaceShift) % kPlaces; }

/// What last happened to a word or a byte.
struct History {
  Stamp write;
  Stamp read;
  Stamp other_read;  // One that is not ordered with `read`, from as far away as possible.
};

class Ordering {
 public:
  Stamp now() const { return now_; }
  Stamp launch_start() const { return launch_start_; }
  Stamp block_start() const { return block_start_; }

  void start_launch() {
    launch_start_ = tick();
    released_.clear();
  }
  void start_block() { block_start_ = barrier_ = tick(); }
  void pass_barrier() { barrier_ = tick(); }
  void pass_warp_barrier(unsigned warp) { warp_barrier_[warp] = tick(); }

  /// For a part of a warp, whose lanes also learn what each of them knew.
  void pass_warp_barrier(unsigned warp, Mask lanes) {
    Times known{};
    const Stamp time = tick();
    for (Mask rest = lanes; rest != 0; rest &= rest - 1) {
      const int member = std::countr_zero(rest);
      const Times& own = met_[warp * kWarpSize + member];
      for (int lane = 0; lane < kWarpSize; ++lane) known[lane] = std::max(known[lane], own[lane]);
      known[member] = time;
    }
    for (; lanes != 0; lanes &= lanes - 1) met_[warp * kWarpSize + std::countr_zero(lanes)] = known;
  }

  /// A fence is taken on trust: what came before it counts as ordered for every other thread.
  void pass_fence(unsigned thread) {
    const unsigned warp = thread / kWarpSize;
    for (unsigned lane = 0; lane < kWarpSize; ++lane) {
      Stamp& fenced = fenced_[warp * kWarpSize + lane];
      fenced = std::max({fenced, warp_barrier_[warp], met_[thread][lane]});
    }
    fenced_[thread] = tick();
    if (released_.empty() || released_.back().first != block_start_) released_.emplace_back();
    released_.back() = {block_start_, now_};
  }

  /// These two record an access, and return the stamp of one that it races with, or zero.
  /// Accesses before `horizon` do not count.
  Stamp read(History& history, Stamp access, Stamp horizon) const {
    if (!precedes(history.read, access, horizon) &&
        (is_same_warp(history.other_read, access) ||
         precedes(history.other_read, access, horizon))) {
      history.other_read = history.read;
    }
    history.read = access;
    if (!conflict(history.write, access, horizon)) return 0;
    return (history.write & kJoint) != 0 && is_same_warp(history.write, access) ? 0 : history.write;
  }

  Stamp write(History& history, Stamp access, Stamp horizon, bool changes_value) const {
    if (conflict(history.read, access, horizon)) return history.read;
    if (conflict(history.other_read, access, horizon)) return history.other_read;
    if (conflict(history.write, access, horizon)) {
      if (changes_value) return history.write;
      access |= kJoint;
    }
    history.write = access;
    return 0;
  }

 private:
  using Times = std::array<Stamp, kWarpSize>;

  Stamp tick() { return now_ += kTick; }

  bool is_same_warp(Stamp earlier, Stamp access) const {
    return earlier >= block_start_ && warp_of(earlier) == warp_of(access);
  }

  [[gnu::always_inline]] bool conflict(Stamp earlier, Stamp access, Stamp horizon) const {
    return !precedes(earlier, access, horizon) && (earlier & access & kStrong) == 0;
  }

  [[gnu::always_inline]] bool precedes(Stamp earlier, Stamp access, Stamp horizon) const {
    if (earlier < horizon) return true;
    if (earlier < block_start_) return !released_.empty() && was_released(earlier);
    if (earlier < barrier_ || thread_of(earlier) == thread_of(access)) return true;
    if (warp_of(earlier) == warp_of(access) &&
        (earlier < warp_barrier_[warp_of(access)] ||
         earlier < met_[thread_of(access)][earlier % kWarpSize])) {
      return true;
    }
    return earlier < fenced_[thread_of(earlier)];
  }

  [[gnu::noinline]] bool was_released(Stamp stamp) const {
    const auto span = std::partition_point(released_.begin(), released_.end(),
                                           [&](const auto& each) { return each.second <= stamp; });
    return span != released_.end() && span->first <= stamp;
  }

  Stamp now_ = 0;
  Stamp launch_start_ = 0;
  Stamp block_start_ = 0;
  Stamp barrier_ = 0;
  Times warp_barrier_{};
  std::array<Times, kMostThreadsPerBlock> met_{};  // When a thread last met each lane of its warp.
  std::array<Stamp, kMostThreadsPerBlock> fenced_{};
  std::vector<std::pair<Stamp, Stamp>> released_;  // From a block's start to its last fence.
};

}  // namespace warpshop::emulator
