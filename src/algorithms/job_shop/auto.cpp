// The default method. In a small shop, the relaxation and sweeps make a population, which relinking
// and tabu search then refine. A larger shop is annealed, and tabu search only polishes the result.
// For a sum over jobs, a small shop gets job moves, and a larger one sweeps against moving targets.
#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/annealer.hpp"
#include "algorithms/factory/portfolio.hpp"
#include "algorithms/flow/flow_methods.hpp"
#include "algorithms/job_shop/contest.hpp"
#include "algorithms/job_shop/effort.hpp"
#include "algorithms/job_shop/evolution.hpp"
#include "algorithms/job_shop/methods.hpp"
#include "algorithms/offering.hpp"
#include "algorithms/relaxation/relaxation.hpp"
#include "algorithms/sums/chase.hpp"
#include "algorithms/sums/job_moves.hpp"
#include "backend/neighbourhood/tabu_engine.hpp"
#include "backend/sweep/sweep_engine.hpp"
#include "model/deliveries.hpp"
#include "model/flow_shop.hpp"

namespace warpshop {
namespace {

void anneal_each(Task& task, std::vector<Solution>& solutions, Cooling cooling, int pairs) {
  // A population is too few small chains for a GPU to gain on.
  const Workplace workplace =
      task.workplace.repeatable ? task.workplace : task.workplace.without_gpu();
  constexpr int kPairsBetweenOffers = 4096;
  std::vector<double> heats(pairs);
  for (int pair = 0; pair < pairs; ++pair) heats[pair] = cooling.heat_at((pair + 1.0) / pairs);
  std::vector<Chain> chains;
  chains.reserve(solutions.size());
  for (const Solution& solution : solutions) chains.emplace_back(solution, task.random.bits());
  const std::unique_ptr<SweepEngine> engine = make_sweep_engine(workplace, {1, 1});
  for (int done = 0; done < pairs && !task.search.stopped(); done += kPairsBetweenOffers) {
    const auto batch = std::span(heats).subspan(done, std::min(kPairsBetweenOffers, pairs - done));
    advance_and_offer(*engine, chains, batch, task.search);
  }
  for (std::size_t at = 0; at < chains.size(); ++at) solutions[at] = std::move(chains[at].best);
}

std::vector<Solution> plan_and_anneal(Task& task, int count, int moves) {
  constexpr int kMostPasses = 100'000;
  // A short run shows what horizon to plan for, and is all that an easy shop needs.
  std::vector<Solution> founders{task.dispatched};
  anneal_each(task, founders, {0.4, 0.06}, 200);
  founders.resize(count, founders.front());
  const Time latest_due = deliveries_of(task.shop).latest_due;
  const double horizon = std::max(static_cast<double>(task.search.lower_bound() + latest_due),
                                  0.85 * static_cast<double>(task.search.best().cost + latest_due));
  const std::uint64_t seed = task.random.bits();
  task.workplace.pool.run(count, [&](int at, int) {
    ThreadPool alone(1);
    std::optional<Solution> plan =
        relax({task.shop, alone, task.workplace.stop}, {.horizon = {horizon, 1.08 * horizon},
                                                        .pricing = kCalming,
                                                        .rounds = std::min(moves, kMostPasses),
                                                        .jitter = 0.03,
                                                        .seed = derive_seed(seed, at)});
    if (plan) founders[at] = std::move(*plan);
  });
  anneal_each(task, founders, {0.2, 0.06}, std::min(moves / 5, kMostPasses));
  return founders;
}

/// Sweeps improve all paths alike, and so can miss what the few longest need.
Solution walk_from(Task& task, TabuEngine& engine, const Solution& start, double pairs) {
  const int walks = task.search.limits().reproducible() ? 2 : task.workplace.pool.workers();
  const double most_moves = kMostSecondsBetweenOffers / seconds_of_a_move(task.shop);
  const int moves = static_cast<int>(std::clamp(pairs / 4, 100.0, most_moves));
  std::vector<Solution> solutions(walks, start);
  engine.walk(solutions, {task.parameters.get("walk", moves)}, task.random.bits());
  return std::move(*std::ranges::min_element(solutions, {}, &Solution::cost));
}

}  // namespace

void run_auto(Task& task) {
  constexpr int kMostToEvolve = 2000;
  constexpr int kMostToPolish = 150'000;
  const int most_for_job_moves = task.shop.objective.kind == Objective::kTardyJobs ? 2000 : 1000;
  if (task.factory) return run_factory_portfolio(task);
  if (task.shop.permutation) return run_flow_portfolio(task);
  if (is_flow_shop(task.shop)) start_from_one_order(task);
  if (task.search.stopped()) return;
  if (task.shop.objective.sums()) {
    task.shop.size() <= most_for_job_moves ? move_jobs(task) : chase_targets(task);
  } else if (task.shop.size() <= kMostToEvolve) {
    evolve(task, [&](int count, int moves) { return plan_and_anneal(task, count, moves); });
  } else if (task.shop.size() <= kMostToPolish) {
    // These few walks are too little for a GPU.
    const std::unique_ptr<TabuEngine> engine = make_tabu_engine(task.workplace.without_gpu());
    hold_contest(task, [&](const Solution& start, double pairs) {
      return walk_from(task, *engine, start, pairs);
    });
  } else {
    run_sweep(task);
  }
}

}  // namespace warpshop
