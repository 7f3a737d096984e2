#include "backend/sweep/sweep_engine.hpp"

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include "backend/cuda/engines.hpp"
#include "backend/sweep/chain_rows.hpp"
#include "backend/sweep/sweep_heat.hpp"
#include "backend/sweep/window.hpp"
#include "backend/sweep/window_row.hpp"
#include "kernels/lanes.hpp"

namespace warpshop {
namespace {

/// A thread takes each chain through all the heats.
template <class Tick>
class WholeShopEngine final : public SweepEngine {
 public:
  explicit WholeShopEngine(Workplace workplace)
      : workplace_(std::move(workplace)),
        borders_(workplace_.shop),
        benches_(workplace_.pool.workers()) {}

  int advance(std::span<Chain> chains, std::span<const double> heats) override {
    std::vector<int> pairs(chains.size());
    workplace_.pool.run(static_cast<int>(chains.size()), [&](int chain, int worker) {
      if (!workplace_.stop) pairs[chain] = advance_one(chains[chain], heats, benches_[worker]);
    });
    return std::ranges::max(pairs);
  }

 private:
  struct Workbench {
    Window<Tick> window, best;
    WindowScratch<Tick> scratch;
    std::vector<Tick> first_fronts[2];  // By direction.
    std::vector<JobTerms> terms;        // Of the window's jobs.
  };

  void load(const Chain& chain, Workbench& bench) const {
    const Shop& shop = workplace_.shop;
    bench.window.fill(shop, chain.current.order, bench.scratch);
    bench.window.list_terms(shop, bench.terms);
    for (const Direction direction : {kForward, kBackward}) {
      const std::vector<Time>& borders = borders_.of(chain, direction);
      std::vector<Tick>& front = bench.first_fronts[direction];
      front.assign(bench.window.machines(), 0);
      for (int job = 0; job < shop.jobs(); ++job) {
        front.push_back(static_cast<Tick>(borders[bench.window.shop_job(shop, job)]));
      }
    }
    bench.window.template prime<kForward>(bench.first_fronts[kForward].data(), bench.scratch);
  }

  template <Direction Dir>
  void sweep(Workbench& bench, Heat heat, std::uint64_t seed) const {
    bench.scratch.front = bench.first_fronts[Dir];
    bench.window.template sweep<Dir>(bench.scratch.front.data(), heat, sweep_salt(seed, 0, Dir),
                                     workplace_.vector_code, bench.scratch);
  }

  int advance_one(Chain& chain, std::span<const double> heats, Workbench& bench) const {
    const Shop& shop = workplace_.shop;
    load(chain, bench);
    const Time first_best = chain.best.cost;
    std::uint64_t seed = chain.seed;
    Time cost = chain.current.cost;
    int pairs = 0;
    while (pairs < std::ssize(heats) && !workplace_.stop) {
      const Heat heat = fixed_heat(heats[pairs++], shop.mean_duration());
      seed = next_pair_seed(seed);
      sweep<kBackward>(bench, heat, seed);
      sweep<kForward>(bench, heat, seed);
      const Tick* const finishes = &bench.scratch.front[bench.window.machines()];
      cost = shop.objective.of_jobs(SerialLanes{}, bench.terms.data(), shop.jobs(),
                                    [&](int job) { return finishes[job]; });
      if (cost >= chain.best.cost) continue;
      bench.best = bench.window;
      workplace_.reached(chain.best.cost = cost);
      if (cost <= workplace_.goal) break;
    }
    if (pairs == 0) return 0;
    if (chain.best.cost < first_best) bench.best.read(chain.best.order, bench.scratch);
    bench.window.read(chain.current.order, bench.scratch);
    chain.current.cost = cost;
    chain.seed = seed;
    assert(cost == cost_of(shop, chain.current.order));
    return pairs;
  }

  Workplace workplace_;
  JobBorders borders_;
  std::vector<Workbench> benches_;
};

/// All stretches of all chains take each heat together.
template <class Tick>
class WindowedEngine final : public SweepEngine {
 public:
  WindowedEngine(const Workplace& workplace, Cutting cutting)
      : workplace_(workplace), cutting_(cutting), rows_(workplace, cutting) {}

  int advance(std::span<Chain> chains, std::span<const double> heats) override {
    rows_.cut(chains);
    int pair = 0;
    for (; pair < std::ssize(heats) && !workplace_.stop; ++pair) {
      const Heat heat = fixed_heat(heats[pair], workplace_.shop.mean_duration());
      for (Chain& chain : chains) chain.seed = next_pair_seed(chain.seed);
      rows_.for_each_part(cutting_.stretches, [&](int chain, int stretch, auto& scratch) {
        const PairOfSweeps sweeps{pair, heat, chains[chain].seed, workplace_.vector_code};
        rows_[chain].sweep_pair(stretch, sweeps, workplace_.stop, scratch);
      });
    }
    if (pair > 0) rows_.join(chains);
    return pair;
  }

 private:
  Workplace workplace_;
  Cutting cutting_;
  ChainRows<Tick> rows_;
};

template <class Tick>
std::unique_ptr<SweepEngine> make_engine(const Workplace& workplace, Cutting cutting) {
  if (cutting.windows() == 1) return std::make_unique<WholeShopEngine<Tick>>(workplace);
  return std::make_unique<WindowedEngine<Tick>>(workplace, cutting);
}

}  // namespace

std::unique_ptr<SweepEngine> make_sweep_engine(const Workplace& workplace, Cutting cutting) {
  if constexpr (kHasCuda) {
    if (workplace.gpu) return make_cuda_sweep_engine(workplace, cutting);
  }
  return fits_32_bits(workplace.shop) ? make_engine<std::int32_t>(workplace, cutting)
                                      : make_engine<std::int64_t>(workplace, cutting);
}

int chains_at_once(const Workplace& workplace, Cutting cutting) {
  if constexpr (kHasCuda) {
    if (workplace.gpu) return cuda_chains_at_once(workplace, cutting);
  }
  return std::max(1, workplace.pool.workers() / cutting.stretches);
}

}  // namespace warpshop
