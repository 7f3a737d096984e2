// How a round of evolution divides its moves between population, generations and walks.
#pragma once

#include <cstdint>
#include <optional>

#include "algorithms/task.hpp"

namespace warpshop {

struct Effort {
  int population;
  int moves;                          // Of each walk.
  std::optional<std::int64_t> walks;  // Without it, the rest of the budget.
};

/// An open-ended search gets a round of about `moves` moves; any other, its whole budget.
Effort plan_effort(const Task& task, double moves);

}  // namespace warpshop
