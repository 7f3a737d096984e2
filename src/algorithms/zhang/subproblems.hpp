// Anneals subproblems on the kernel (section 4.4).
#pragma once

#include <span>
#include <vector>

#include "algorithms/task.hpp"
#include "algorithms/zhang/settings.hpp"
#include "backend/anneal/anneal_engine.hpp"

namespace warpshop::zhang {

/// Anneals all at once. Gives for each the best orders of its best few chains, the best first.
std::vector<std::vector<Order>> anneal_subproblems(std::span<const Subproblem> subproblems,
                                                   const Settings& settings,
                                                   const Allowance& allowance, Task& task);

}  // namespace warpshop::zhang
