#include <algorithm>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/trials/trial.hpp"
#include "backend/anneal/anneal_engine.hpp"
#include "backend/anneal/subproblem_cutter.hpp"

namespace warpshop {
namespace {

/// A simple schedule, whose times become the borders of subproblems.
class BorderSchedule {
 public:
  explicit BorderSchedule(const Shop& shop)
      : shop_(shop),
        finish_(finish_times(shop, order_by(work_before(shop)))),
        order_(order_by(finish_)) {}

  const Order& order() const { return order_; }

  /// The operations must be in the schedule's order. Each job is released when it is ready there,
  /// and is due when it could end if it never waited.
  Subproblem cut(std::span<const int> operations) const {
    ShopFront front(shop_);
    for (auto at = operations.rbegin(); at != operations.rend(); ++at) {
      front.jobs[shop_.operations[*at].job] = ready(*at);
      front.machines[shop_.operations[*at].machine] = start(*at);
    }
    std::vector<Time> unhindered = front.jobs;
    BorderDues dues{finish_, finish_, finish_};
    for (const int index : operations) {
      const ShopOperation& operation = shop_.operations[index];
      dues.of_job[index] = unhindered[operation.job] += operation.duration;
    }
    Subproblem piece = SubproblemCutter(shop_, std::move(dues)).cut(operations, front);
    piece.operation_dues.clear();
    return piece;
  }

 private:
  Time start(int index) const { return finish_[index] - shop_.operations[index].duration; }
  Time ready(int index) const {
    return index == shop_.job_begin[shop_.operations[index].job] ? 0 : finish_[index - 1];
  }

  const Shop& shop_;
  std::vector<Time> finish_;
  Order order_;
};

/// Two of different sizes, unless the shop has one operation. So few operations would hardly meet
/// on a wide shop, so they come from three machines.
std::vector<Subproblem> tiny_subproblems(const Shop& shop) {
  constexpr std::size_t kOperations = 40;
  const BorderSchedule schedule(shop);
  Order chosen = schedule.order();
  std::erase_if(chosen, [&](int index) { return shop.operations[index].machine >= 3; });
  const std::span<const int> all(chosen.data(), std::min(chosen.size(), kOperations));
  const std::size_t first = all.size() * 2 / 5;
  std::vector<Subproblem> pieces{schedule.cut(all.subspan(first))};
  if (first > 0) pieces.push_back(schedule.cut(all.first(first)));
  return pieces;
}

/// Consecutive stretches of the schedule; in a large shop, a sample of them.
std::vector<Subproblem> realistic_subproblems(const Shop& shop) {
  constexpr int kOperations = 150;
  constexpr int kMostPieces = 12;
  const BorderSchedule schedule(shop);
  const int stretches = std::max(1, (shop.size() + kOperations / 2) / kOperations);
  const int count = std::min(stretches, kMostPieces);
  const auto border = [&](Time stretch) {
    return schedule.order().begin() + stretch * shop.size() / stretches;
  };
  std::vector<Subproblem> pieces;
  for (int piece = 0; piece < count; ++piece) {
    const int stretch = piece * stretches / count;
    pieces.push_back(schedule.cut({border(stretch), border(stretch + 1)}));
  }
  return pieces;
}

Trace trace_anneal_chains(const Workplace& workplace, std::uint64_t seed) {
  constexpr int kChainsEach = 2;
  constexpr int kSteps = 20;
  const std::vector<Subproblem> pieces = tiny_subproblems(workplace.shop);
  Trace trace;
  for (const AnnealSettings& settings :
       {AnnealSettings{{Objective::kTotalTardiness}, AnnealMove::kActiveSwap},
        AnnealSettings{{Objective::kMaxLateness}, AnnealMove::kInterchange}}) {
    const auto engine = make_anneal_engine(workplace, pieces, settings);
    const std::vector<ChainCommand> commands(engine->start(kChainsEach, seed).size(),
                                             {.temperature = workplace.shop.mean_duration()});
    int chain = 0;
    for (const ChainReport& report : engine->anneal(commands, kSteps)) {
      trace.insert(trace.end(), {report.cost, report.best_cost, report.steps, report.cost_changes});
      for (const Time finish : engine->best_finishes(chain++)) trace.push_back(finish);
    }
  }
  return trace;
}

/// A batch is one run of each paper's move.
Workload anneal_chains_workload(const Workplace& workplace, std::uint64_t seed) {
  constexpr int kSteps = 40;
  constexpr int kChainsPerWorker = 32;  // Enough for the workers to end together.
  const std::vector<Subproblem> pieces = realistic_subproblems(workplace.shop);
  std::vector<std::shared_ptr<AnnealEngine>> engines;
  std::vector<std::vector<ChainCommand>> commands;
  for (const AnnealMove move : {AnnealMove::kActiveSwap, AnnealMove::kInterchange}) {
    engines.push_back(make_anneal_engine(workplace, pieces, {{Objective::kMaxLateness}, move}));
    const int count = static_cast<int>(pieces.size());
    const int chains_each = workplace.gpu
                                ? engines.back()->chains_to_fill()
                                : (kChainsPerWorker * workplace.pool.workers() - 1) / count + 1;
    commands.emplace_back(engines.back()->start(chains_each, seed).size(),
                          ChainCommand{.temperature = workplace.shop.mean_duration() / 10});
  }
  return [engines, commands] {
    double steps = 0;
    for (std::size_t at = 0; at < engines.size(); ++at) {
      steps += static_cast<double>(engines[at]->anneal(commands[at], kSteps).size()) * kSteps;
    }
    return steps;
  };
}

}  // namespace

Trial anneal_chains_trial() {
  return {"anneal-chains", "annealing steps", trace_anneal_chains, anneal_chains_workload};
}

}  // namespace warpshop
