#include "backend/sweep_engine.hpp"

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include "backend/sweep_heat.hpp"
#include "backend/window.hpp"
#include "backend/window_row.hpp"

namespace warpshop {
namespace {

/// A thread takes each chain through all the heats.
template <class Tick>
class WholeShopEngine final : public SweepEngine {
 public:
  explicit WholeShopEngine(Workplace workplace)
      : workplace_(std::move(workplace)),
        windows_(workplace_.pool.workers()),
        scratch_(workplace_.pool.workers()) {}

  int advance(std::span<Chain> chains, std::span<const double> heats) override {
    std::vector<int> pairs(chains.size());
    workplace_.pool.run(static_cast<int>(chains.size()), [&](int chain, int worker) {
      if (workplace_.stop) return;
      pairs[chain] = advance_one(chains[chain], heats, windows_[worker], scratch_[worker]);
    });
    return std::ranges::max(pairs);
  }

 private:
  int advance_one(Chain& chain, std::span<const double> heats, Window<Tick>& window,
                  WindowScratch<Tick>& scratch) const {
    const Shop& shop = workplace_.shop;
    const auto empty_front = [&] {
      scratch.front.assign(resource_count(shop), 0);
      return scratch.front.data();
    };
    window.fill(shop, chain.current.order, scratch);
    window.template prime<kForward>(empty_front(), scratch);
    int pairs = 0;
    while (pairs < std::ssize(heats) && !workplace_.stop) {
      const Heat fixed = fixed_heat(heats[pairs++], shop.mean_duration());
      const std::uint64_t seed = chain.seed = derive_seed(chain.seed, 0);
      window.template sweep<kBackward>(empty_front(), fixed, seed, workplace_.vector_code, scratch);
      window.template sweep<kForward>(empty_front(), fixed, seed, workplace_.vector_code, scratch);
      chain.current.makespan =
          *std::max_element(scratch.front.begin(), scratch.front.begin() + shop.machines);
      if (chain.current.makespan < chain.best.makespan) {
        window.read(chain.best.order, scratch);
        chain.best.makespan = chain.current.makespan;
        if (workplace_.reached(chain.best.makespan)) break;
      }
    }
    window.read(chain.current.order, scratch);
    assert(chain.current.makespan == makespan_of(shop, chain.current.order));
    return pairs;
  }

  Workplace workplace_;
  std::vector<Window<Tick>> windows_;
  std::vector<WindowScratch<Tick>> scratch_;
};

/// All stretches of all chains take each heat together.
template <class Tick>
class WindowedEngine final : public SweepEngine {
 public:
  WindowedEngine(Workplace workplace, Cutting cutting)
      : workplace_(std::move(workplace)), cutting_(cutting), scratch_(workplace_.pool.workers()) {}

  int advance(std::span<Chain> chains, std::span<const double> heats) override {
    cut(chains);
    int pair = 0;
    for (; pair < std::ssize(heats) && !workplace_.stop; ++pair) {
      const Heat heat = fixed_heat(heats[pair], workplace_.shop.mean_duration());
      for (Chain& chain : chains) chain.seed = derive_seed(chain.seed, 0);
      for_each_part(cutting_.stretches, [&](int chain, int stretch, Scratch& scratch) {
        const PairOfSweeps sweeps{pair, heat, chains[chain].seed, workplace_.vector_code};
        rows_[chain].sweep_pair(stretch, sweeps, workplace_.stop, scratch);
      });
    }
    if (pair > 0) join(chains);
    return pair;
  }

 private:
  using Scratch = WindowScratch<Tick>;

  template <class Work>
  void for_each_part(int parts_of_a_chain, Work work) {
    workplace_.pool.run(static_cast<int>(rows_.size()) * parts_of_a_chain, [&](int at, int worker) {
      work(at / parts_of_a_chain, at % parts_of_a_chain, scratch_[worker]);
    });
  }

  void cut(std::span<Chain> chains) {
    const Shop& shop = workplace_.shop;
    rows_.resize(chains.size());
    for (int chain = 0; chain < std::ssize(chains); ++chain) {
      rows_[chain].cut(shop, cutting_, ~chains[chain].seed);
    }
    for_each_part(cutting_.windows(), [&](int chain, int window, Scratch& scratch) {
      if (!workplace_.stop) rows_[chain].fill(window, shop, chains[chain].current.order, scratch);
    });
    for_each_part(1, [&](int chain, int, Scratch&) {
      if (!workplace_.stop) rows_[chain].link(shop);
    });
    for_each_part(2, [&](int chain, int direction, Scratch&) {
      if (workplace_.stop) return;
      rows_[chain].time_borders(static_cast<Direction>(direction), shop,
                                chains[chain].current.order);
    });
    for_each_part(cutting_.windows(), [&](int chain, int window, Scratch& scratch) {
      if (!workplace_.stop) rows_[chain].prime(window, scratch);
    });
  }

  void join(std::span<Chain> chains) {
    for_each_part(cutting_.windows(), [&](int chain, int window, Scratch& scratch) {
      rows_[chain].read(window, chains[chain].current.order, scratch);
    });
    for_each_part(1, [&](int at, int, Scratch&) {
      Chain& chain = chains[at];
      chain.current.makespan = makespan_of(workplace_.shop, chain.current.order);
      if (chain.current.makespan >= chain.best.makespan) return;
      chain.best = chain.current;
      workplace_.reached(chain.best.makespan);
    });
  }

  Workplace workplace_;
  Cutting cutting_;
  std::vector<WindowRow<Tick>> rows_;
  std::vector<Scratch> scratch_;
};

template <class Tick>
std::unique_ptr<SweepEngine> make_engine(const Workplace& workplace, Cutting cutting) {
  if (cutting.windows() == 1) return std::make_unique<WholeShopEngine<Tick>>(workplace);
  return std::make_unique<WindowedEngine<Tick>>(workplace, cutting);
}

}  // namespace

std::unique_ptr<SweepEngine> make_sweep_engine(const Workplace& workplace, Cutting cutting) {
  return fits_32_bits(workplace.shop) ? make_engine<std::int32_t>(workplace, cutting)
                                      : make_engine<std::int64_t>(workplace, cutting);
}

}  // namespace warpshop
