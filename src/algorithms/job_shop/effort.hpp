// How a round of evolution divides its moves between population, generations and walks.
#pragma once

#include <cstdint>
#include <optional>

#include "algorithms/task.hpp"

namespace warpshop {

struct Effort {
  int population;
  int children;                       // Of a generation.
  int moves;                          // Of each walk.
  std::optional<std::int64_t> walks;  // Without it, the rest of the budget.
};

struct WalkSpeed {
  double seconds_per_move;  // Of all walks together.
  int least_walks;          // That it takes to reach this.
};

/// For one CPU thread. A rough guess will do, since the clock and not the count ends a timed round.
double seconds_of_a_move(const Shop& shop);

WalkSpeed guess_cpu_speed(const Task& task);

/// An open-ended search gets a round of about `moves` moves; any other, its whole budget.
Effort plan_effort(const Task& task, WalkSpeed speed, double moves);

}  // namespace warpshop
