// The objectives as the checker measures them. The search has its own view of them.
#pragma once

#include <vector>

#include "warpshop/check.hpp"
#include "warpshop/problem.hpp"

namespace warpshop {

/// From the time at which each job ends. A value that does not fit a Time is left out rather than
/// given wrong.
void add_objectives(const Problem& problem, const std::vector<Time>& completions, Verdict& verdict);

}  // namespace warpshop
