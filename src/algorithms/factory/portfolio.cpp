// Dispatch rules or a plan make a start. Sweeps then anneal it, and in a small factory job moves
// follow.
#include "algorithms/factory/portfolio.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include "algorithms/factory/planning.hpp"
#include "algorithms/factory/rule_search.hpp"
#include "algorithms/factory/searches.hpp"

namespace warpshop {
namespace {

class FactoryPortfolio {
 public:
  explicit FactoryPortfolio(Task& task)
      : task_(task),
        factory_(*task.factory),
        search_(task.search),
        engine_(make_factory_engine(task.workplace, factory_)) {}

  /// An open-ended search takes rounds of doubling length, and a long one stops doubling.
  void run() {
    constexpr double kLongestRound = 400'000;
    make_a_start();
    const bool open_ended = search_.limits().open_ended();
    for (double pairs = 500; open_ended && !search_.stopped() && pairs_left() > 3 * pairs;
         pairs = std::min(2 * pairs, kLongestRound)) {
      spend(pairs);
    }
    while (!search_.stopped() && !moves_legs() && pairs_left() > 2 * kLongestRound)
      spend(kLongestRound);
    while (!search_.stopped()) spend(pairs_left());
  }

 private:
  static constexpr double kLeastPairsToPlan = 25;

  /// Dispatches by rules, and then tries a plan.
  void make_a_start() {
    const int changes = static_cast<int>(std::min(pairs_left() / 20, 200.0));
    const double pairs = pairs_to_plan_by();
    RuleSearch rules(task_);
    rules.run(classic_rules(task_.shop.objective), changes);
    if (pairs < kLeastPairsToPlan || search_.stopped()) return;
    if (task_.shop.objective.sums()) {
      const double rounds = (factory_.has_timetables() ? 6 : 2) * pairs;  // Alike in time.
      follow_planned_starts(rules, static_cast<int>(rounds), changes / 2);
    } else if (is_nearly_plain()) {
      anneal(std::ceil(pairs / 20));  // This shows what setups to plan for.
      if (!search_.stopped()) offer_planned_order(task_, static_cast<int>(2 * pairs));
    }
  }

  /// A plan takes a part of their time. As it gains nothing until it ends, it must not seem a
  /// stall.
  double pairs_to_plan_by() const {
    const Limits& limits = search_.limits();
    const double pairs = std::min(pairs_left(), limits.open_ended() ? 1500.0 : 5000.0);
    return limits.stall ? std::min(pairs, *limits.stall / seconds_per_pair()) : pairs;
  }

  /// Down time, pins or much choice of machines undo what a plain shop's order gains.
  bool is_nearly_plain() const {
    return !factory_.has_timetables() &&
           2 * std::ssize(factory_.choices) < 3 * std::int64_t{task_.shop.size()};
  }

  void follow_planned_starts(RuleSearch& rules, int rounds, int changes) {
    const std::vector<Time> starts = planned_starts(task_, rounds);
    if (starts.empty()) return;
    std::vector<DispatchRule> following;
    for (const double patience : {1, 5, 25}) {
      for (const bool alike : {false, true}) {
        following.push_back({.patience = patience,
                             .thrift = 0.2,
                             .overdue_alike = alike,
                             .planned_starts = &starts});
      }
    }
    rules.run(following, changes);
  }

  /// That a worker could sweep in the time. It is a guess, unless the search is counted.
  double pairs_left() const { return std::min(iterations_left(search_, seconds_per_pair()), 1e15); }
  double seconds_per_pair() const {
    return (factory_.has_timetables() ? 4e-7 : 1.3e-7) * task_.shop.size();
  }

  Round round_of(double pairs) const {
    if (pairs >= pairs_left()) return Round::last(search_);
    return search_.limits().reproducible() ? Round(search_, static_cast<std::int64_t>(pairs))
                                           : Round::lasting(search_, pairs * seconds_per_pair());
  }

  bool moves_legs() const { return task_.shop.size() <= (task_.shop.objective.sums() ? 150 : 30); }

  void spend(double pairs) {
    constexpr double kPairsOfAMove = 10;
    if (!moves_legs()) return anneal(pairs);
    const bool is_last = pairs >= pairs_left();
    anneal(std::ceil(std::min(pairs / 4, 100.0 * task_.shop.size())));
    const int population = chains("population", std::sqrt(pairs / 2000), 8);
    const double counted = search_.limits().reproducible() ? pairs / kPairsOfAMove : pairs;
    move_legs(task_, *engine_, population, is_last ? Round::last(search_) : round_of(counted));
  }

  void anneal(double pairs) {
    if (factory_.features.alternatives && pairs > 1.9 * pairs_of_pilots_ + 2000) {
      pairs_of_pilots_ = pairs;
      choose_price(pairs / 5);
    }
    // The chains' prices differ a little, in case the pilots erred.
    std::vector<double> prices(chains("chains", pairs / 8000, 2));
    for (std::size_t at = 0; at < prices.size(); ++at)
      prices[at] = at % 2 == 0 ? price_ / 1.4 : price_ * 1.4;
    if (search_.stopped()) return;
    anneal_factory(task_, *engine_, {prices, cooling(pairs)}, round_of(pairs));
  }

  /// What added work should cost differs fiftyfold between shops, so short runs try each price.
  void choose_price(double pairs) {
    const std::vector<double> prices{0.08, 0.2, 0.5, 1, 2, 4};
    const std::vector<Time> costs =
        anneal_factory(task_, *engine_, {prices, cooling(pairs), false}, round_of(pairs));
    const auto cost_at = [&](std::ptrdiff_t at) {
      return static_cast<double>(costs[std::clamp<std::ptrdiff_t>(at, 0, std::ssize(costs) - 1)]);
    };
    std::vector<double> smoothed(costs.size());
    for (std::ptrdiff_t at = 0; at < std::ssize(costs); ++at)
      smoothed[at] = cost_at(at - 1) + 4 * cost_at(at) + cost_at(at + 1);
    price_ = prices[std::ranges::min_element(smoothed) - smoothed.begin()];
  }

  /// A short run cannot win back what heat takes from a good start, least of all under a sum.
  Cooling cooling(double pairs) const {
    const double hot =
        std::clamp(std::sqrt(pairs) / (task_.shop.objective.sums() ? 600 : 200), 0.03, 0.22);
    return {task_.parameters.get("hot", hot),
            task_.parameters.get("cold", std::min(hot / 4, 0.02))};
  }

  int chains(const char* parameter, double for_each_worker, int if_counted) const {
    constexpr int kMostOperationsOnGpu = 2'000'000;  // Which the host packs without delay.
    int count =
        task_.workplace.pool.workers() * static_cast<int>(std::clamp(for_each_worker, 1.0, 32.0));
    if (const Gpu* gpu = task_.workplace.gpu) {
      count = std::clamp(kMostOperationsOnGpu / task_.shop.size(), 1, gpu->multiprocessors);
    }
    return task_.schedule_count(parameter, search_.limits().reproducible() ? if_counted : count);
  }

  Task& task_;
  const Factory& factory_;
  Search& search_;
  std::unique_ptr<FactoryEngine> engine_;
  double price_ = 0.8;
  double pairs_of_pilots_ = 0;  // Of the round for which the price was chosen.
};

}  // namespace

void run_factory_portfolio(Task& task) { FactoryPortfolio(task).run(); }

}  // namespace warpshop
