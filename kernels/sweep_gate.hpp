// The part of a swap's test that is known before the sweep: all but the pair's fresh heads.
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

}  // namespace warpshop
