#include "algorithms/sums/job_moves.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "algorithms/annealer.hpp"
#include "algorithms/budget.hpp"
#include "algorithms/offering.hpp"
#include "algorithms/relaxation/relaxation.hpp"
#include "algorithms/sums/job_shifts.hpp"
#include "algorithms/sums/targets.hpp"

namespace warpshop {
namespace {

class JobAnnealing {
 public:
  explicit JobAnnealing(Task& task)
      : task_(task),
        shop_(task.shop),
        search_(task.search),
        urgencies_(shop_),
        sweeps_(make_sweep_engine(task.workplace, {1, 1})),
        walks_(make_tabu_engine(task.workplace)) {}

  /// An open-ended search takes rounds of doubling length.
  void run() {
    const double seconds_per_move = 0.5e-6 * (shop_.size() + 20) / task_.workplace.pool.workers();
    for (double moves = 500; !search_.stopped(); moves *= 2) {
      const int chains = chains_for(
          search_.limits().open_ended() ? moves : iterations_left(search_, seconds_per_move));
      const double steps_left = iterations_left(search_, seconds_per_move * chains);
      const bool last = !search_.limits().open_ended() || steps_left < 3 * moves / chains;
      const double steps = last ? steps_left : std::ceil(moves / chains);
      found(chains, steps);
      anneal(last ? Round::last(search_) : Round(search_, static_cast<std::int64_t>(steps)));
    }
  }

 private:
  int chains_for(double moves) const {
    constexpr int kCountedChains = 16;
    if (search_.limits().reproducible()) return task_.schedule_count("population", kCountedChains);
    const int workers = task_.workplace.pool.workers();
    const auto chains = static_cast<int>(std::clamp(std::sqrt(moves / 150), 2.0, 512.0));
    return task_.schedule_count("population", (chains + workers - 1) / workers * workers);
  }

  /// Each chain but the last gets a plan of its own. All then settle against moving targets.
  void found(int count, double steps) {
    const double rounds = std::min(std::max(2.4 * steps, std::min(9 * steps, 4500.0)), 2e4);
    chains_.clear();
    while (std::ssize(chains_) < count) chains_.emplace_back(search_.best(), task_.random.bits());
    settle(static_cast<int>(std::min(rounds / 500, 4.0)));  // In case of a stop during the plans.
    task_.workplace.pool.run(count - 1, [&](int at, int) {
      Relaxation settings =
          pulling_plan(shop_, task_.dispatched.order, static_cast<int>(rounds), chains_[at].seed);
      settings.jitter = 0.1;
      ThreadPool alone(1);
      const std::optional<Solution> plan = relax({shop_, alone, task_.workplace.stop}, settings);
      if (plan) chains_[at].current = chains_[at].best = *plan;
    });
    for (const Chain& chain : chains_) search_.offer(chain.best);
    settle(static_cast<int>(std::clamp(rounds / 50, 1.0, 32.0)));
    standings_.clear();
    for (const Chain& chain : chains_) standings_.emplace_back(shop_, chain.best);
  }

  void settle(int batches) {
    constexpr Cooling kCooling{0.2, 0.04};
    std::vector<Targets> targets;
    targets.reserve(chains_.size());
    for (const Chain& chain : chains_) {
      targets.emplace_back(shop_, urgencies_, job_finishes(shop_, chain.current.order));
    }
    for (int batch = 0; batch < batches && !search_.stopped(); ++batch) {
      const double progress = static_cast<double>(batch) / batches;
      const std::vector<double> heats(Targets::kPairsBetweenMoves, kCooling.heat_at(progress));
      aim_chains(chains_, targets, Targets::kPairsBetweenMoves, progress, task_.workplace.pool);
      advance_and_offer(*sweeps_, chains_, heats, search_);
    }
  }

  void anneal(const Round& round) {
    constexpr double kBetweenSelections = 1.0 / 32;
    const double hot = 1.5 * unit_of_cost(shop_);
    const double cold = 0.4 * unit_of_cost(shop_);
    for (double selected_at = 0; !round.over(); search_.count(1)) {
      const double progress = round.progress(1);
      move_each_chain(hot * std::pow(cold / hot, progress));
      if (progress < selected_at + kBetweenSelections) continue;
      select_and_polish();
      selected_at = progress;
    }
  }

  void move_each_chain(double temperature) {
    static const std::vector<double> kRepairHeats{0.3, 0.21, 0.15, 0.1, 0.07, 0.05};
    const std::uint64_t seed = task_.random.bits();
    task_.workplace.pool.run(static_cast<int>(chains_.size()), [&](int at, int) {
      Random random(derive_seed(seed, at));
      shift_jobs(shop_, urgencies_, standings_[at], chains_[at], random);
    });
    advance_and_offer(*sweeps_, chains_, kRepairHeats, search_);
    if (search_.stopped()) return;
    for (std::size_t at = 0; at < chains_.size(); ++at) {
      const auto rise = static_cast<double>(chains_[at].best.cost - standings_[at].solution.cost);
      if (rise <= -temperature * std::log(1 - task_.random.uniform()))
        standings_[at] = {shop_, chains_[at].best};
    }
  }

  /// The best quarter replaces the worst. Sweeps see only targets, so the very best also takes a
  /// short walk on its true cost.
  void select_and_polish() {
    if (const std::optional<Solution> immigrant = search_.take_immigrant()) {
      standings_.back() = {shop_, *immigrant};
    }
    std::ranges::stable_sort(standings_, {},
                             [](const TimedSolution& timed) { return timed.solution.cost; });
    std::vector<Solution> best{standings_.front().solution};
    walk_and_offer(*walks_, best, {task_.parameters.get("walk", 50)}, task_.random.bits(), search_);
    standings_.front() = {shop_, std::move(best.front())};
    for (std::size_t rank = 0; rank < (standings_.size() + 2) / 4; ++rank) {
      standings_[standings_.size() - 1 - rank] = standings_[rank];
    }
  }

  Task& task_;
  const Shop& shop_;
  Search& search_;
  Urgencies urgencies_;
  std::unique_ptr<SweepEngine> sweeps_;
  std::unique_ptr<TabuEngine> walks_;
  std::vector<TimedSolution> standings_;  // What each chain has accepted.
  std::vector<Chain> chains_;
};

}  // namespace

void move_jobs(Task& task) { JobAnnealing(task).run(); }

}  // namespace warpshop
