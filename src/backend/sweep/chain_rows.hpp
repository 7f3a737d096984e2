// Cuts a batch of chains into rows of windows, and joins them again, on all workers.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "backend/sweep/sweep_engine.hpp"
#include "backend/sweep/window_row.hpp"

namespace warpshop {

template <class Tick>
class ChainRows {
 public:
  using Scratch = WindowScratch<Tick>;

  ChainRows(Workplace workplace, Cutting cutting)
      : workplace_(std::move(workplace)),
        cutting_(cutting),
        borders_(workplace_.shop),
        scratch_(workplace_.pool.workers()) {}

  WindowRow<Tick>& operator[](int chain) { return rows_[chain]; }

  /// Calls `work(chain, part, scratch)`.
  template <class Work>
  void for_each_part(int parts_of_a_chain, Work work) {
    workplace_.pool.run(static_cast<int>(rows_.size()) * parts_of_a_chain, [&](int at, int worker) {
      work(at / parts_of_a_chain, at % parts_of_a_chain, scratch_[worker]);
    });
  }

  /// Leaves the rows primed, unless the workplace stops.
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
    for_each_part(2, [&](int chain, int part, Scratch&) {
      if (workplace_.stop) return;
      const auto direction = static_cast<Direction>(part);
      rows_[chain].time_borders(direction, shop, chains[chain].current.order,
                                borders_.of(chains[chain], direction));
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
      chain.current.cost = cost_of(workplace_.shop, chain.current.order);
      if (chain.current.cost >= chain.best.cost) return;
      chain.best = chain.current;
      workplace_.reached(chain.best.cost);
    });
  }

 private:
  Workplace workplace_;
  Cutting cutting_;
  JobBorders borders_;
  std::vector<WindowRow<Tick>> rows_;
  std::vector<Scratch> scratch_;
};

}  // namespace warpshop
