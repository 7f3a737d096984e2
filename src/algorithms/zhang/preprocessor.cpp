#include "algorithms/zhang/preprocessor.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "algorithms/propagation/propagation.hpp"
#include "algorithms/zhang/due_date_dispatch.hpp"
#include "backend/anneal/anneal_engine.hpp"

namespace warpshop::zhang {
namespace {

/// Swaps random neighbours on the critical path, and keeps each swap that does no harm.
Solution local_search(const Shop& shop, const Solution& start, int steps,
                      const Allowance& allowance, Task& task) {
  constexpr int kVisitsBetweenLooksAtTheClock = 2'000'000;
  constexpr InterchangeMix kOneCriticalSwap{.most = 1, .mean = 1, .mean_critical = 1};
  if (allowance.spent()) return start;
  const std::array whole{Subproblem{shop, start.order}};
  const auto engine = make_anneal_engine(
      task.workplace, whole, {shop.objective, AnnealMove::kInterchange, kOneCriticalSwap});
  if (allowance.spent()) return start;
  Time cost = engine->start(1, task.random.bits()).front().best_cost;
  const int at_once = std::max(10, kVisitsBetweenLooksAtTheClock / shop.size());
  for (int left = steps; left > 0 && !allowance.spent(); left -= at_once) {
    cost = engine->anneal(std::array{ChainCommand{}}, std::min(left, at_once)).front().best_cost;
  }
  if (cost >= start.cost || task.search.stopped()) return start;
  return evaluate(shop, order_by(engine->best_finishes(0)));
}

}  // namespace

std::optional<Preprocessed> preprocess(const Shop& shop, const Settings& settings, Task& task) {
  constexpr double kShareOfTime = 0.25;
  Search& search = task.search;
  const Allowance allowance(search, kShareOfTime);
  Preprocessed known{FixedArcs(shop), {}};
  std::optional<Solution> start = dispatch_by_due_date(shop, known.arcs, search.stop_flag());
  for (; start; start = dispatch_by_due_date(shop, known.arcs, search.stop_flag())) {
    if (known.best.order.empty() || start->cost < known.best.cost) known.best = *start;
    search.offer(known.best);
    Solution found = local_search(shop, *start, settings.search_steps, allowance, task);
    if (found.cost >= known.best.cost) break;
    known.best = std::move(found);
    search.offer(known.best);
    if (allowance.spent()) break;
    std::optional<FixedArcs> arcs = propagate(
        shop, known.arcs, known.best.cost - settings.bound_step, [&] { return allowance.spent(); });
    if (arcs) known.arcs = std::move(*arcs);
    if (!arcs || allowance.spent()) break;
  }
  if (search.stopped()) return std::nullopt;
  return known;
}

}  // namespace warpshop::zhang
