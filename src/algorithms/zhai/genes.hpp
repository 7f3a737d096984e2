// Operation-based chromosomes, with the LOX and SWAP operators.
#pragma once

#include <vector>

#include "kernels/random.hpp"

namespace warpshop::zhai {

/// A permutation of genes, which are numbered job by job in route order.
using Genes = std::vector<int>;

Genes shuffled_genes(int count, Random& random);

/// Linear order crossover: `kept` from `begin` to before `end` stays in place, and the other genes
/// fill the rest from the left, in the order that `other` has them.
Genes linear_order_crossover(const Genes& kept, const Genes& other, int begin, int end);

/// Of two different places.
void swap_two_genes(Genes& genes, Random& random);

/// A gene stands only for its job: the job's k-th gene becomes its k-th operation.
/// `first_of_job` has, for each gene, the first gene of its job.
void put_in_route_order(Genes& genes, const std::vector<int>& first_of_job);

}  // namespace warpshop::zhai
