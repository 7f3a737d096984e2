#include "algorithms/operation_ga/genes.hpp"

#include <algorithm>
#include <utility>

namespace warpshop::operation_ga {

Genes genes_of(const Shop& shop, const Order& order) {
  Genes genes(order.size());
  std::ranges::transform(order, genes.begin(), [&](int at) { return shop.operations[at].job; });
  return genes;
}

Genes random_genes(const Shop& shop, Random& random) {
  Genes genes(shop.size());
  std::ranges::transform(shop.operations, genes.begin(), &ShopOperation::job);
  for (int at = 1; at < shop.size(); ++at) std::swap(genes[at], genes[random.below(at + 1)]);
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
  const std::vector<int> place_in_keeper = places_of(shop, keeper);
  std::vector<int> next = shop.job_begin;
  Genes child = keeper;
  int vacant = 0;
  for (const int job : donor) {
    const int place = place_in_keeper[next[job]++];
    if (place >= begin && place < end) continue;
    if (vacant == begin) vacant = end;
    child[vacant++] = job;
  }
  return child;
}

}  // namespace warpshop::operation_ga
