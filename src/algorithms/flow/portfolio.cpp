// What `auto` runs on a flow shop: beams and iterated greedy in turn.
#include <algorithm>
#include <cstdint>

#include "algorithms/budget.hpp"
#include "algorithms/flow/flow_methods.hpp"
#include "algorithms/flow/greedy.hpp"
#include "algorithms/flow/widening.hpp"

namespace warpshop {
namespace {

/// Of the time. A beam's bounds say little where there are few jobs for each machine.
double share_of_beams(const FlowShop& flow) {
  if (flow.objective.kind == Objective::kFlowtime) return 0.85;
  if (flow.objective.kind != Objective::kMakespan) return 0;
  const double slenderness = static_cast<double>(flow.jobs) / flow.machines;
  if (!flow.is_plain() || slenderness < 2) return 0.15;
  return slenderness < 4 ? 0.4 : 0.85;
}

double seconds_of_narrowest_beam(const FlowShop& flow) {
  constexpr double kSecondsACell = 0.4e-9;
  return kSecondsACell * flow.jobs * flow.jobs * (flow.machines + 8);
}

class Portfolio {
 public:
  explicit Portfolio(Task& task)
      : task_(task), greedy_(task_), beams_(task_, polish()), share_(share_of_beams(task_.flow)) {
    task.search.count_stall_from(kNoDeadline);
    // For the flow time, even the narrowest beam is quicker than NEH, and better.
    const double seconds = std::min(share_ * seconds_left(task.search) / 2, 2.0);
    if (task_.flow.objective.kind == Objective::kFlowtime &&
        seconds > seconds_of_narrowest_beam(task_.flow)) {
      beams_.pass(kNoDeadline);
    } else {
      greedy_.construct();
    }
    task.search.count_stall_from(task.search.seconds());
  }

  /// Beams go first, because a descent gains from their sequences, and they gain nothing from its.
  void take_timed_turn(double seconds, bool last) {
    Search& search = task_.search;
    const double began = search.seconds();
    const double deadline = began + share_ * seconds;
    if (share_ * seconds > seconds_of_narrowest_beam(task_.flow)) {
      while (beams_may_gain() && search.seconds() < deadline) beams_.pass(deadline);
    }
    if (beams_.proven()) return;
    const double rest = std::max(began + seconds - search.seconds(), (1 - share_) * seconds / 2);
    greedy_.run(last ? Round::last(search) : Round::lasting(search, rest));
  }

  void take_counted_turn(int iterations) {
    const Round round(task_.search, iterations);
    // About as much width as takes the time of an iteration.
    const double width_each = task_.flow.has_plain_makespan() ? 4 : task_.flow.jobs;
    run_beams(round.clip(iterations) * width_each * share_ / (1 - share_));
    greedy_.run(round);
  }

  /// The search's iterations do not count them.
  void run_beams(double total_width) {
    if (share_ > 0) width_left_ += total_width;
    while (width_left_ >= beams_.width() && beams_may_gain()) {
      width_left_ -= beams_.width();
      beams_.pass(kNoDeadline);
    }
  }

 private:
  Widening::Polish polish() {
    if (!task_.flow.has_plain_makespan()) return {};
    return [this](Sequence& found) { greedy_.descend(found); };
  }

  bool beams_may_gain() const { return !task_.search.stopped() && !beams_.proven(); }

  FlowTask task_;
  IteratedGreedy greedy_;
  Widening beams_;
  double share_;
  double width_left_ = 0;
};

}  // namespace

void run_flow_portfolio(Task& task) {
  constexpr double kFirstOpenTurn = 0.05;
  Portfolio portfolio(task);
  const Search& search = task.search;
  if (search.limits().reproducible()) {
    for (int turn = 16; !search.stopped(); turn = std::min(2 * turn, 1 << 29))
      portfolio.take_counted_turn(turn);
    return;
  }
  for (double turn = kFirstOpenTurn; !search.stopped(); turn *= 2) {
    const bool last = !search.limits().open_ended() || 2 * turn >= seconds_left(search);
    portfolio.take_timed_turn(last ? seconds_left(search) : turn, last);
  }
}

void start_from_one_order(Task& task) {
  constexpr double kOpenSecondsAnOperation = 1e-4;
  const Search& search = task.search;
  Task on_cpu = task;
  on_cpu.workplace.gpu = nullptr;
  Portfolio portfolio(on_cpu);
  if (search.limits().reproducible()) {
    constexpr std::int64_t kMostWidth = 1000;
    portfolio.run_beams(
        static_cast<double>(std::min(search.limits().iterations.value_or(0), kMostWidth)));
  } else {
    const double half = seconds_left(search) / 2;
    const double open = std::min(half, kOpenSecondsAnOperation * task.shop.size());
    portfolio.take_timed_turn(search.limits().open_ended() ? open : half, false);
  }
  task.warm_start = search.best();
}

}  // namespace warpshop
