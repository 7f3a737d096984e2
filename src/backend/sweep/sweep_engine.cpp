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

namespace warpshop {
namespace {

/// A thread takes each chain through all the heats.
template <class Tick>
class WholeShopEngine final : public SweepEngine {
 public:
  explicit WholeShopEngine(Workplace workplace)
      : workplace_(std::move(workplace)), benches_(workplace_.pool.workers()) {}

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
  };

  int advance_one(Chain& chain, std::span<const double> heats, Workbench& bench) const {
    const Shop& shop = workplace_.shop;
    Window<Tick>& window = bench.window;
    WindowScratch<Tick>& scratch = bench.scratch;
    const auto empty_front = [&] {
      scratch.front.assign(resource_count(shop), 0);
      return scratch.front.data();
    };
    window.fill(shop, chain.current.order, scratch);
    window.template prime<kForward>(empty_front(), scratch);
    const Time first_best = chain.best.makespan;
    std::uint64_t seed = chain.seed;
    Time makespan = chain.current.makespan;
    int pairs = 0;
    while (pairs < std::ssize(heats) && !workplace_.stop) {
      const Heat heat = fixed_heat(heats[pairs++], shop.mean_duration());
      seed = next_pair_seed(seed);
      window.template sweep<kBackward>(empty_front(), heat, sweep_salt(seed, 0, kBackward),
                                       workplace_.vector_code, scratch);
      window.template sweep<kForward>(empty_front(), heat, sweep_salt(seed, 0, kForward),
                                      workplace_.vector_code, scratch);
      makespan = *std::max_element(scratch.front.begin(), scratch.front.begin() + shop.machines);
      if (makespan >= chain.best.makespan) continue;
      bench.best = window;
      workplace_.reached(chain.best.makespan = makespan);
      if (makespan <= workplace_.goal) break;
    }
    if (chain.best.makespan < first_best) bench.best.read(chain.best.order, scratch);
    window.read(chain.current.order, scratch);
    chain.current.makespan = makespan;
    chain.seed = seed;
    assert(makespan == makespan_of(shop, chain.current.order));
    return pairs;
  }

  Workplace workplace_;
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
