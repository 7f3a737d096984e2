#include <algorithm>
#include <memory>
#include <vector>

#include "algorithms/batch_sizer.hpp"
#include "algorithms/dispatch.hpp"
#include "algorithms/search.hpp"
#include "algorithms/sweep_layout.hpp"
#include "algorithms/trials/trial.hpp"
#include "backend/sweep/sweep_engine.hpp"

namespace warpshop {
namespace {

constexpr double kMiddleHeat = 0.13;  // Of a real run.

std::vector<Chain> dispatched_chains(const Shop& shop, int count, std::uint64_t seed) {
  const Solution start = first_dispatch(shop);
  std::vector<Chain> chains;
  chains.reserve(count);
  for (int chain = 0; chain < count; ++chain) chains.emplace_back(start, derive_seed(seed, chain));
  return chains;
}

/// The whole shop, and then stretches of windows.
Trace trace_sweeps(const Workplace& workplace, std::uint64_t seed) {
  std::vector<Chain> chains = dispatched_chains(workplace.shop, 1, seed);
  Trace trace;
  for (const Cutting cutting : {Cutting{1, 1}, Cutting{2, 2}}) {
    if (cutting.windows() > workplace.shop.size()) continue;
    make_sweep_engine(workplace, cutting)->advance(chains, std::vector{0.5, kMiddleHeat});
    for (const Solution& solution : {chains[0].current, chains[0].best}) {
      trace.push_back(solution.cost);
      trace.insert(trace.end(), solution.order.begin(), solution.order.end());
    }
  }
  return trace;
}

/// On the CPU, each thread has a chain of its own.
Workload sweep_workload(const Workplace& workplace, std::uint64_t seed) {
  const Shop& shop = workplace.shop;
  const SweepLayout layout = workplace.gpu
                                 ? plan_gpu_layout(workplace)
                                 : SweepLayout{workplace.pool.workers(), cut_into(shop, 1)};
  const std::shared_ptr<SweepEngine> engine = make_sweep_engine(workplace, layout.cutting);
  return [&, layout, engine, chains = dispatched_chains(shop, layout.chains, seed),
          sizer = BatchSizer()]() mutable {
    const bool cut_on_cpu = workplace.gpu == nullptr && layout.cutting.windows() > 1;
    const int wanted = cut_on_cpu ? layout.pairs_at_once() : sizer.steps();
    const Clock::time_point began = Clock::now();
    const int pairs = engine->advance(chains, std::vector<double>(wanted, kMiddleHeat));
    sizer.took(pairs, seconds_since(began));
    return 2.0 * pairs * shop.size() * layout.chains;
  };
}

}  // namespace

Trial sweep_trial() { return {"sweep", "operation visits", trace_sweeps, sweep_workload}; }

}  // namespace warpshop
