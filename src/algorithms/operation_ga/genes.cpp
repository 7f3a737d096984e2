#include "algorithms/operation_ga/genes.hpp"

#include <algorithm>

#include "algorithms/permutations.hpp"

namespace warpshop::operation_ga {
namespace {

Order operations_of(const Shop& shop, Genes genes) {
  std::vector<int> next = shop.job_begin;
  for (int& gene : genes) gene = next[gene]++;
  return genes;
}

}  // namespace

Genes random_genes(const Shop& shop, Random& random) {
  Genes genes(shop.size());
  std::ranges::transform(shop.operations, genes.begin(), &ShopOperation::job);
  shuffle_genes(genes, random);
  return genes;
}

std::vector<int> places_of(const Shop& shop, const Genes& genes) {
  std::vector<int> next = shop.job_begin;
  std::vector<int> places(shop.size());
  for (int at = 0; at < shop.size(); ++at) places[next[genes[at]]++] = at;
  return places;
}

Genes linear_order_crossover(const Shop& shop, const Genes& keeper, const Genes& donor, int begin,
                             int end) {
  return job_sequence_of(shop,
                         warpshop::linear_order_crossover(operations_of(shop, keeper),
                                                          operations_of(shop, donor), begin, end));
}

}  // namespace warpshop::operation_ga
