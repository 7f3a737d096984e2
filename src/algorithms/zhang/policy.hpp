// A decomposition policy, and the annealing that looks for one (section 4.3).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "algorithms/propagation/fixed_arcs.hpp"
#include "algorithms/zhang/cooling.hpp"
#include "kernels/random.hpp"
#include "model/shop.hpp"

namespace warpshop::zhang {

/// The subset of each operation, which never falls along a job. This is the matrix B without its
/// zeros: b[j][l] of job j's operations are in subset l.
using Policy = std::vector<int>;

/// The paper's alpha: equal sizes, but twice as much for the last. No size is 0.
std::vector<int> subset_sizes(int operations, int subsets);

/// Fills the subsets one after another.
Policy policy_from(const Order& order, std::span<const int> sizes);

/// The paper's f: how many arcs do not lead back to an earlier subset.
std::int64_t satisfied_arcs(const Shop& shop, const FixedArcs& arcs, const Policy& policy);

/// The first policy met that satisfies the most arcs. Subsets keep their sizes.
Policy anneal_policy(const Shop& shop, const FixedArcs& arcs, Policy start, const Cooling& cooling,
                     const Allowance& allowance, Random& random);

}  // namespace warpshop::zhang
