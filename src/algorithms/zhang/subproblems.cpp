#include "algorithms/zhang/subproblems.hpp"

#include <algorithm>
#include <limits>

namespace warpshop::zhang {
namespace {

/// Takes single steps from the chains' best schedules, and so leaves in `reports` their last state.
std::vector<MeanRise> sample_rises(AnnealEngine& engine, std::vector<ChainReport>& reports,
                                   int chains_each, const Allowance& allowance) {
  const std::vector<ChainCommand> take_any(
      reports.size(), {.temperature = std::numeric_limits<double>::max(), .from_best = true});
  std::vector<MeanRise> rises(reports.size() / chains_each);
  for (int sampled = 0; sampled < Cooling::kSamples && !allowance.spent(); sampled += chains_each) {
    reports = engine.anneal(take_any, 1);
    for (int chain = 0; chain < std::ssize(reports); ++chain) {
      rises[chain / chains_each].add(reports[chain].cost - reports[chain].best_cost);
    }
  }
  return rises;
}

std::vector<Order> best_orders(const AnnealEngine& engine, std::span<const ChainReport> reports,
                               int first_chain, int chains_each) {
  constexpr int kMostOrders = 4;
  std::vector<Time> costs(chains_each);
  for (int at = 0; at < chains_each; ++at) costs[at] = reports[first_chain + at].best_cost;
  std::vector<int> ranking = order_by(costs);
  ranking.resize(std::min(chains_each, kMostOrders));
  std::vector<Order> orders;
  orders.reserve(ranking.size());
  for (const int at : ranking) orders.push_back(order_by(engine.best_finishes(first_chain + at)));
  return orders;
}

}  // namespace

std::vector<std::vector<Order>> anneal_subproblems(std::span<const Subproblem> subproblems,
                                                   const Settings& settings,
                                                   const Allowance& allowance, Task& task) {
  const Cooling& cooling = settings.cooling;
  const auto engine =
      make_anneal_engine(task.workplace, subproblems, {{Objective::kMaxLateness}, settings.move});
  const int chains_each =
      std::max(settings.chains, settings.fills_processor ? engine->chains_to_fill() : 1);
  std::vector<ChainReport> reports = engine->start(chains_each, task.random.bits());
  const std::vector<MeanRise> rises = sample_rises(*engine, reports, chains_each, allowance);

  std::vector<ChainCommand> commands(reports.size());
  bool first_stage = true;
  cooling.run(allowance, [&](double heat) {
    for (int chain = 0; chain < std::ssize(commands); ++chain) {
      const int piece = chain / chains_each;
      const double rise = rises[piece].value_or(subproblems[piece].shop.mean_duration());
      commands[chain] = {heat * cooling.first_temperature(rise), first_stage};
    }
    reports = engine->anneal(commands, cooling.steps);
    first_stage = false;
  });

  std::vector<std::vector<Order>> orders;
  for (int first = 0; first < std::ssize(reports); first += chains_each) {
    orders.push_back(best_orders(*engine, reports, first, chains_each));
  }
  return orders;
}

}  // namespace warpshop::zhang
