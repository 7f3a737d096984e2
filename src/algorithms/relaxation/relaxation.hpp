// A start that plans the whole horizon at once.
//
// Sweeps move a job only slowly through a schedule, so they keep the broad plan of their start.
// Here the jobs and the machines each hold their own time for every operation. In turn, each side
// moves to nearby times that it can keep within a given horizon, and a price on each operation
// grows with their disagreement. This is the alternating direction method of multipliers.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "backend/workplace.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// A setting that changes evenly from the first round to the last.
struct Ramp {
  double first;
  double last = first;

  double at(double progress) const { return first + (last - first) * progress; }

  /// By nearly equal factors instead.
  double falling_at(double progress) const;
};

struct Pricing {
  double gain;          // The share of a disagreement that is added to its price.
  Ramp memory;          // The share of a price that is left after a round.
  bool heavy = false;   // An operation resists with its duration to the power 3/4, not 1/4.
  double averaged = 0;  // The last share of the rounds, whose mean times make the plan.
  double momentum = 0;  // The share of a job's last move that it wishes to go on by.
};

/// Converges where a schedule nearly fits the horizon and leaves little choice.
inline constexpr Pricing kSettling{.gain = 1.0, .memory = {0.97}, .momentum = 0.5};

/// Overshoots at first, so that operations keep trading places while the broad plan improves. It
/// calms down as its horizon widens, much as annealing cools.
inline constexpr Pricing kCalming{1.6, {0.82, 0.96}, true, 0.03};

/// For sums. It begins just short of diverging, which it would with a gain above 1 + memory.
inline constexpr Pricing kPulling{1.6, {0.62, 0.95}, true, 0.03};

struct Relaxation {
  Ramp horizon;  // At least the lower bound. It counts the deliveries too.
  Pricing pricing;
  int rounds;
  double jitter;  // How far each job may be shifted at the outset, in horizons.
  std::uint64_t seed;
  double seconds = std::numeric_limits<double>::infinity();  // It ends then, in fewer rounds.

  /// For a sum over jobs, the horizon binds nothing. Instead a late job of mean weight is drawn
  /// forward, with a force that would move one operation by this many mean durations.
  Ramp pull{1};

  const Order* start = nullptr;  // Without it, every job is at first spread over the horizon.
};

/// The settings for a sum over jobs. They refer to `start`.
Relaxation pulling_plan(const Shop& shop, const Order& start, int rounds, std::uint64_t seed);

/// Orders the operations by the jobs' times at the end. Gives up if the workplace stops.
std::optional<Solution> relax(const Workplace& workplace, const Relaxation& settings);

}  // namespace warpshop
