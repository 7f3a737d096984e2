#include "algorithms/annealer.hpp"

#include <algorithm>
#include <cmath>

namespace warpshop {
namespace {

SweepLayout choose_layout(const Task& task) {
  const SweepLayout planned = task.search.limits().reproducible()
                                  ? plan_fixed_layout(task.shop)
                                  : plan_layout(task.shop, task.workplace.pool.workers());
  const int stretches = task.parameters.get("stretches", planned.cutting.stretches);
  return {task.schedule_count("chains", planned.chains), cut_into(task.shop, stretches)};
}

/// The best quarter of the chains replaces the worst.
void copy_better_over_worse(std::vector<Chain>& chains) {
  std::ranges::stable_sort(chains, {}, [](const Chain& chain) { return chain.current.makespan; });
  for (std::size_t rank = 0; rank < (chains.size() + 2) / 4; ++rank) {
    chains[chains.size() - 1 - rank].current = chains[rank].current;
  }
}

}  // namespace

double Cooling::heat_at(double progress) const {
  constexpr double kQuench = 0.03;
  return hot * std::pow(cold / hot, progress) * std::min(1.0, (1 - progress) / kQuench);
}

Annealer::Annealer(Task& task)
    : task_(task),
      layout_(choose_layout(task)),
      engine_(make_sweep_engine(task.workplace, layout_.cutting)) {
  constexpr double kGuessedVisitsPerSecond = 15e6;  // Low, or a short run would end hot.
  const int busy =
      std::min(layout_.chains * layout_.cutting.stretches, task.workplace.pool.workers());
  seconds_per_pair_ = 2.0 * task.shop.size() * layout_.chains / busy / kGuessedVisitsPerSecond;
}

Solution Annealer::anneal(const Solution& start, Cooling cooling, const Round& round) {
  constexpr double kBetweenSelections = 1.0 / 32;
  std::vector<Chain> chains;
  while (std::ssize(chains) < layout_.chains) chains.emplace_back(start, task_.random.bits());
  task_.search.offer(start);
  for (double selected_at = 0; !round.over();) {
    advance(chains, cooling, round);
    if (round.progress() < selected_at + kBetweenSelections) continue;
    copy_better_over_worse(chains);
    selected_at = round.progress();
  }
  const auto best_of = [](const Chain& chain) { return chain.best.makespan; };
  return std::move(std::ranges::min_element(chains, {}, best_of)->best);
}

/// A chain that is cut reports its gains only between batches, which must not look like a stall.
int Annealer::batch_length() const {
  const Limits& limits = task_.search.limits();
  const double longest = layout_.pairs_at_once();
  if (!limits.stall || limits.reproducible()) return layout_.pairs_at_once();
  return static_cast<int>(std::clamp(*limits.stall / 4 / seconds_per_pair_, 1.0, longest));
}

void Annealer::advance(std::vector<Chain>& chains, Cooling cooling, const Round& round) {
  std::vector<double> heats(round.clip(batch_length()));
  for (int pair = 0; pair < std::ssize(heats); ++pair) {
    heats[pair] = cooling.heat_at(round.progress(pair + 1, seconds_per_pair_));
  }
  const Clock::time_point began = Clock::now();
  const int pairs = engine_->advance(chains, heats);
  if (pairs > 0) {
    pairs_timed_ = 0.9 * pairs_timed_ + pairs;  // Recent pairs count most.
    seconds_per_pair_ += (seconds_since(began) - pairs * seconds_per_pair_) / pairs_timed_;
  }
  for (const Chain& chain : chains) task_.search.offer(chain.best);
  task_.search.count(pairs);
}

}  // namespace warpshop
