// The operation-based encoding: a job's k-th appearance stands for its k-th operation.
#pragma once

#include <vector>

#include "kernels/random.hpp"
#include "model/shop.hpp"

namespace warpshop::operation_ga {

using Genes = std::vector<int>;

Genes random_genes(const Shop& shop, Random& random);

/// For each operation, the place of its gene. This is its priority in decoding.
std::vector<int> places_of(const Shop& shop, const Genes& genes);

/// LOX of the operations that the genes stand for.
Genes linear_order_crossover(const Shop& shop, const Genes& keeper, const Genes& donor, int begin,
                             int end);

}  // namespace warpshop::operation_ga
