#include "algorithms/zhai/subproblem_ga.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace warpshop::zhai {
namespace {

using Individuals = std::vector<Individual>;

const Genes& tournament_winner(const Individuals& population, Random& random) {
  const int size = static_cast<int>(population.size());
  const Individual& first = population[random.below(size)];
  const Individual& second = population[random.below(size)];
  return second.cost < first.cost ? second.genes : first.genes;
}

Genes child_of(const Individuals& parents, const GaSettings& settings, Random& random) {
  Genes child = tournament_winner(parents, random);
  if (random.uniform() < settings.crossover) {
    const int one = random.below(static_cast<int>(child.size()));
    const int other = random.below(static_cast<int>(child.size()));
    child = linear_order_crossover(child, tournament_winner(parents, random), std::min(one, other),
                                   std::max(one, other) + 1);
  }
  if (random.uniform() < settings.mutation) swap_two_genes(child, random);
  return child;
}

/// The first is random. Each later one has the best so far, and children.
Individuals next_generation(Task& task, const Individuals& parents, const PartDecoder& decoder,
                            const GaSettings& settings) {
  const int length = static_cast<int>(decoder.first_of_job().size());
  Individuals next;
  if (!parents.empty()) next.push_back(decoder.best());
  while (std::ssize(next) < settings.population && !task.search.stopped()) {
    Genes genes = parents.empty() ? shuffled_genes(length, task.random)
                                  : child_of(parents, settings, task.random);
    put_in_route_order(genes, decoder.first_of_job());
    next.push_back({std::move(genes)});
  }
  return next;
}

}  // namespace

void evolve_subproblem(Task& task, PartDecoder& decoder, const GaSettings& settings,
                       double deadline, const std::function<void()>& improved) {
  Search& search = task.search;
  const int generations = decoder.first_of_job().size() < 2 ? 1 : settings.generations;
  Individuals population;
  for (int generation = 0, stale = 0; generation < generations; ++generation) {
    const Time before = decoder.best().cost;
    population = next_generation(task, population, decoder, settings);
    const bool decoded = decoder.rate(population);
    stale = decoder.best().cost < before ? 0 : stale + 1;
    if (stale == 0) improved();
    if (decoded) search.count(1);
    if (stale >= settings.patience || search.stopped() || search.seconds() >= deadline) return;
  }
}

}  // namespace warpshop::zhai
