#pragma once

#include <vector>

#include "backend/workplace.hpp"
#include "kernels/random.hpp"

namespace warpshop {

/// Giffler and Thompson's algorithm with random choices (Yamada 2003, 2.2.1). None after a stop.
std::vector<Solution> random_active_schedules(const Workplace& workplace, int count,
                                              Random& random);

}  // namespace warpshop
