#include "algorithms/genetic/population.hpp"

#include <algorithm>
#include <cstdint>

#include "algorithms/budget.hpp"

namespace warpshop::genetic {
namespace {

struct TrialLength {
  std::int64_t generations;
  std::int64_t patience = 0;  // It goes on beyond them until so many in a row have gained nothing.
};

/// Returns the seconds that a member took in a generation.
double run_trial(Population& population, int size, TrialLength length, Search& search) {
  const double began = search.seconds();
  population.populate(size);
  Time best = kLargest<Time>;
  std::int64_t age = 0;
  for (std::int64_t idle = 0; age < length.generations || idle < length.patience; ++age) {
    if (search.stopped()) break;
    const Time cost = population.breed();
    idle = cost < best ? 0 : idle + 1;
    best = std::min(best, cost);
    if (!search.stopped()) search.count(1);
  }
  return (search.seconds() - began) / static_cast<double>((age + 1) * size);
}

/// Each trial has as many members as let its generations fit in the time left.
void run_fitted_trials(Population& population, int most, TrialLength length, Search& search) {
  constexpr int kGrowth = 4;
  constexpr TrialLength kPilot{2};
  const int least = std::min(std::max(population.least_size(), 16), most);
  const auto fitting = [&](double seconds_each) {
    const double seconds = std::max(seconds_each, 1e-12) * static_cast<double>(length.generations);
    return static_cast<int>(std::clamp<double>(seconds_left(search) / seconds, least, most));
  };
  // Members cost less in large batches, so pilots grow until they are near the size that fits.
  int size = least;
  for (int pilot = least; pilot <= size && !search.stopped(); pilot *= kGrowth) {
    size = fitting(run_trial(population, pilot, kPilot, search));
  }
  while (!search.stopped()) size = fitting(run_trial(population, size, length, search));
}

}  // namespace

int thesis_population(const Shop& shop) {
  return shop.size() < 50 ? 90 : 100 * std::min(shop.jobs(), 20);
}

void run_trials(Task& task, Population& population, int size) {
  constexpr std::int64_t kGenerations = 200;
  Search& search = task.search;
  const Limits& limits = search.limits();
  TrialLength length{task.parameters.get("generations", kGenerations)};
  if (!limits.none() && !task.parameters.has("generations")) length.patience = kGenerations / 4;
  if (limits.seconds && !limits.reproducible() && !task.parameters.has("population")) {
    run_fitted_trials(population, size, length, search);
    return;
  }
  while (!search.stopped()) {
    run_trial(population, size, length, search);
    if (limits.none()) return;
  }
}

}  // namespace warpshop::genetic
