// Thirty-two threads. Those at the same instruction run it together, which spreads the cost of
// interpreting; the race check does not count that as an order among them.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include "tests/emulator/kernel.hpp"

namespace warpshop::emulator {

class Block;

/// A register in every lane. The bits above its width are arbitrary.
using Values = std::array<std::uint64_t, kWarpSize>;

constexpr Mask lane_bit(int lane) { return Mask{1} << lane; }
constexpr bool has_lane(Mask lanes, int lane) { return (lanes >> lane & 1) != 0; }
constexpr int first_lane(Mask lanes) { return std::countr_zero(lanes); }
constexpr void assign_lanes(Mask& target, Mask lanes, Mask value) {
  target = (target & ~lanes) | (value & lanes);
}

/// For `for (const int lane : LanesOf{mask})`.
struct LanesOf {
  Mask rest;

  LanesOf begin() const { return *this; }
  static LanesOf end() { return {0}; }
  bool operator==(const LanesOf&) const = default;
  int operator*() const { return first_lane(rest); }
  void operator++() { rest &= rest - 1; }
};

class Warp {
 public:
  /// A loop of volatile loads or atomics may be waiting for another thread, so it gives way when it
  /// has used up this much patience.
  static constexpr int kPatience = 16;

  Warp(Block& block, unsigned index);

  Block& block() const { return *block_; }
  unsigned index() const { return index_; }
  unsigned thread(int lane) const { return index_ * kWarpSize + lane; }
  Mask alive() const { return alive_; }
  Mask at_barrier() const { return at_barrier_; }
  Mask at_collective() const { return at_collective_; }
  bool can_run() const { return path_count_ > 0 || resting_ != 0; }

  Values& values(Slot slot) { return values_[slot]; }
  Mask& predicate(Slot slot) { return predicates_[slot]; }

  /// The lanes in which a register holds uninitialised memory.
  Mask& undefined(Slot slot) { return undefined_[slot]; }
  bool has_undefined() const { return undefined_load_ != nullptr; }
  void mark_undefined(const Instruction& load, Slot slot, int lane);

  /// Where a lane waits. The lanes of a collective need not all be at the same instruction.
  const Instruction& waits_at(int lane) const { return *waits_at_[lane]; }

  void start(Mask lanes);
  /// Until every lane has exited, waits or has given way.
  void run();
  void leave_barrier();
  void lose_patience(int amount) { patience_ -= amount; }

  [[noreturn]] void fail(std::string_view kind, const std::string& detail,
                         const Instruction& instruction, int lane) const;

 private:
  struct Path {
    const Instruction* next;
    Mask lanes;
  };

  void add_path(Path path);
  void follow(Path path);
  void divert(const Instruction& instruction, Mask lanes);
  void jump(const Instruction& from, std::int32_t target, Mask lanes);
  void park(const Instruction& instruction, Mask lanes);
  void resume(Mask lanes, int step);
  void complete_collectives();
  void track_undefined(const Instruction& instruction, Mask lanes);

  Block* block_;
  const Instruction* code_;
  unsigned index_;
  std::vector<Values> values_;
  std::vector<Mask> predicates_;
  std::vector<Mask> undefined_;
  const Instruction* undefined_load_ = nullptr;  // The latest, if there has been one.

  // The earliest path is last and runs first, so that lanes that have parted meet again.
  std::array<Path, kWarpSize> paths_{};
  int path_count_ = 0;
  std::array<const Instruction*, kWarpSize> waits_at_{};
  std::array<Mask, kWarpSize> members_{};
  Mask alive_ = 0;
  Mask at_barrier_ = 0;
  Mask at_collective_ = 0;
  Mask resting_ = 0;
  int patience_ = kPatience;
};

}  // namespace warpshop::emulator
