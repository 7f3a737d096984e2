// Which adjacent pairs a sweep swaps. A *gate* is all of a pair's test that is known beforehand.
//
// A decision depends on keys, gates and the pair's fresh heads alone, so any visiting order that
// waits for the job predecessors gives the same result.
#pragma once

#include <cstdint>

#include "kernels/portable.hpp"
#include "kernels/random.hpp"

namespace warpshop {

/// A temperature in fixed point. Its unit is 2^(down - up) ticks, which puts the shop's mean
/// duration between 512 and 1,023 units.
struct Heat {
  static constexpr int kLongest = 8191;  // Longer operations count as this many units.

  int up = 0;
  int down = 0;
  int base = 0;         // The scale of every pair's allowance, in 16ths of a unit.
  int per_work = 0;     // What each unit of the pair's work adds to that, in 65,536ths.
  int offset = 0;       // Taken off each random draw.
  int short_first = 0;  // In 4,096ths, the allowance for each unit by which v is shorter than u.
};

/// An operation, with the longest paths to the end that the last sweep left.
template <class Tick>
struct Tails {
  Tick duration;
  Tick after_in_job;  // From the start of its job successor.
  Tick from_start;
};

template <class Tick>
inline constexpr Tick kOpenGate = kLargest<Tick>;
template <class Tick>
inline constexpr Tick kShutGate = -kLargest<Tick>;

template <class Tick>
WARPSHOP_HD int in_heat_units(Tick duration, const Heat& heat) {
  return static_cast<int>(smaller<Tick>(duration >> heat.down, Heat::kLongest >> heat.up))
         << heat.up;
}

/// How much longer a swap of u and v may make the longest path through them.
template <class Tick>
WARPSHOP_HD Tick swap_allowance(Tick u_duration, Tick v_duration, const Heat& heat,
                                std::uint32_t bits) {
  const int u = in_heat_units(u_duration, heat);
  const int v = in_heat_units(v_duration, heat);
  const int scale = heat.base + (heat.per_work * (u + v) >> 12);
  const int allowance = scale * (random_halvings(bits) - heat.offset) + heat.short_first * (u - v);
  return static_cast<Tick>(allowance >> (12 + heat.up)) << heat.down;
}

/// v follows u on a machine, and `beyond` is the tail of whatever follows v. The two swap if v
/// could start at most this much later than u.
///
/// With earliest starts su and sv, the longest path through the pair is max(su + Tu, sv + Tv) as it
/// stands and max(sv + Tv', su + Tu') once swapped. Tu' never exceeds Tu, so only sv + Tv' counts.
template <class Tick>
WARPSHOP_HD Tick swap_gate(Tails<Tick> u, Tails<Tick> v, Tick beyond, Tick allowance) {
  const Tick u_swapped = u.duration + larger(u.after_in_job, beyond);
  const Tick v_swapped = v.duration + larger(v.after_in_job, u_swapped);
  return v_swapped - v.from_start <= allowance ? kOpenGate<Tick>
                                               : u.from_start - v_swapped + allowance;
}

template <class Tick>
WARPSHOP_HD Tick gate_of(int slot, Tails<Tick> u, Tails<Tick> v, Tick beyond, const Heat& heat,
                         std::uint32_t salt) {
  const std::uint32_t bits = random_bits(salt, static_cast<std::uint32_t>(slot));
  return swap_gate(u, v, beyond, swap_allowance(u.duration, v.duration, heat, bits));
}

/// An operation's *key* is its finish in the sequences as they stand. Keys are compared in buckets
/// of 2^shift ticks, about one for every three operations.
template <class Tick>
struct Buckets {
  int shift;
  Tick origin;
  int count;

  WARPSHOP_HD static Buckets fit(Tick least_key, Tick most_key, int operations) {
    int shift = 0;
    while ((most_key - least_key) >> shift > operations / 2) ++shift;
    return {shift, least_key, static_cast<int>((most_key - least_key) >> shift) + 1};
  }

  WARPSHOP_HD Tick of(Tick key) const { return (key - origin) >> shift; }

  /// v may overtake only a u whose bucket follows that of v's job predecessor. That predecessor is
  /// then placed in time, and no cycle can arise.
  WARPSHOP_HD Tick guard(Tick gate, Tick u_key, Tick v_predecessor_key) const {
    return smaller(gate, of(v_predecessor_key) < of(u_key) ? kOpenGate<Tick> : kShutGate<Tick>);
  }
};

/// The starts are those that each would have if it went first.
template <class Tick>
WARPSHOP_HD bool overtakes(Tick u_start, Tick v_start, Tick gate) {
  return v_start - u_start <= gate;
}

/// Neighbouring stretches sweep in opposite directions. They meet at their border as a pair ends,
/// and so begin the next with fresh times from each other.
WARPSHOP_HD Direction last_direction_of(int stretch) {
  return stretch % 2 == 0 ? kForward : kBackward;
}

WARPSHOP_HD std::uint64_t next_pair_seed(std::uint64_t seed) { return derive_seed(seed, 0); }

WARPSHOP_HD std::uint32_t sweep_salt(std::uint64_t pair_seed, int window, Direction direction) {
  return static_cast<std::uint32_t>(derive_seed(derive_seed(pair_seed, window + 1), direction));
}

}  // namespace warpshop
