#include "algorithms/zhai/genes.hpp"

#include <numeric>
#include <utility>

namespace warpshop::zhai {

Genes shuffled_genes(int count, Random& random) {
  Genes genes(count);
  std::iota(genes.begin(), genes.end(), 0);
  for (int at = 1; at < count; ++at) std::swap(genes[at], genes[random.below(at + 1)]);
  return genes;
}

Genes linear_order_crossover(const Genes& kept, const Genes& other, int begin, int end) {
  std::vector<bool> placed(kept.size());
  for (int at = begin; at < end; ++at) placed[kept[at]] = true;
  Genes child = kept;
  int at = 0;
  for (const int gene : other) {
    if (placed[gene]) continue;
    if (at == begin) at = end;
    child[at++] = gene;
  }
  return child;
}

void swap_two_genes(Genes& genes, Random& random) {
  const int count = static_cast<int>(genes.size());
  const int first = random.below(count);
  std::swap(genes[first], genes[(first + 1 + random.below(count - 1)) % count]);
}

void put_in_route_order(Genes& genes, const std::vector<int>& first_of_job) {
  std::vector<int> next = first_of_job;
  for (int& gene : genes) gene = next[first_of_job[gene]]++;
}

}  // namespace warpshop::zhai
