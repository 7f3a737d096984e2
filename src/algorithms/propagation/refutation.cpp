#include "algorithms/propagation/refutation.hpp"

#include <algorithm>
#include <vector>

#include "algorithms/propagation/propagation.hpp"

namespace warpshop {
namespace {

/// The jobs of least slack, as many as propagation takes in about a millisecond a pass.
Shop most_urgent_jobs(const Shop& shop) {
  constexpr int kMostOperations = 2000;
  constexpr int kMostPairs = 25'000;
  std::vector<Time> slacks = job_work(shop);
  for (int job = 0; job < shop.jobs(); ++job) {
    slacks[job] = shop.terms[job].due - shop.terms[job].release - slacks[job];
  }
  Shop core;
  std::vector<int> own_machine(shop.machines, -1);
  std::vector<int> depths;
  int pairs = 0;
  for (const int job : order_by(slacks)) {
    if (core.size() + shop.job_begin[job + 1] - shop.job_begin[job] > kMostOperations) break;
    for (int index = shop.job_begin[job]; index < shop.job_begin[job + 1]; ++index) {
      int& machine = own_machine[shop.operations[index].machine];
      if (machine < 0) machine = core.machines++;
      depths.resize(core.machines);
      pairs += depths[machine]++;
      core.operations.push_back({core.jobs(), machine, shop.operations[index].duration});
      core.total_work += shop.operations[index].duration;
    }
    core.job_begin.push_back(core.size());
    core.terms.push_back(shop.terms[job]);
    if (pairs > kMostPairs) break;
  }
  return core;
}

}  // namespace

Time bound_by_refutation(const Shop& shop, Time bound, const std::atomic<bool>& stop) {
  if (stop) return bound;
  const Shop core = most_urgent_jobs(shop);
  if (core.size() == 0) return bound;
  const FixedArcs no_arcs(core);
  const auto refuted = [&](Time lateness) {
    return !stop && !propagate(core, no_arcs, lateness, [&] { return stop.load(); });
  };
  Time step = 1;
  for (; refuted(bound + step - 1); step *= 2) bound += step;
  for (step /= 2; step > 0; step /= 2) {
    if (refuted(bound + step - 1)) bound += step;
  }
  return bound;
}

}  // namespace warpshop
