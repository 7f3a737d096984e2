#include "algorithms/effort.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/budget.hpp"

namespace warpshop {

Effort plan_effort(const Task& task, double moves) {
  const Limits& limits = task.search.limits();
  const int workers = task.workplace.pool.workers();
  const int counted_walk = task.parameters.get("walk", 10'000);
  // A rough guess will do, since the clock and not the count ends a timed round.
  const double seconds_per_move = (1.2e-6 + 6e-9 * task.shop.size()) / workers;
  const double moves_left =
      iterations_left(task.search, seconds_per_move) * (limits.reproducible() ? counted_walk : 1);
  const bool last = !limits.open_ended() || moves_left < 3 * moves;
  if (last) moves = moves_left;

  // All three factors grow alike with the budget.
  const double scale = std::cbrt(moves);
  int population = static_cast<int>(std::clamp(scale / 13, 4.0, 128.0));
  if (!limits.reproducible()) population = (population + workers - 1) / workers * workers;
  population = task.schedule_count("population", population);
  const double generations = std::clamp(scale / 4.3, 10.0, 300.0);
  const auto fitting_walk =
      static_cast<int>(std::clamp(moves / population / generations, 100.0, 1e8));
  const int walk = limits.reproducible() ? counted_walk : task.parameters.get("walk", fitting_walk);
  if (last) return {population, walk, std::nullopt};
  return {population, walk, population * std::max(1LL, std::llround(moves / walk / population))};
}

}  // namespace warpshop
