// The move of Schultz et al. (sections 2.4 and 2.5): up to K operations, on and off
// the critical path, each change places with the one before them on their machine.
// kernels/anneal/chain.hpp describes the members.
#pragma once

#include <cstdint>

#include "kernels/anneal/chance.hpp"
#include "kernels/anneal/critical_set.hpp"
#include "kernels/anneal/sequence_timer.hpp"
#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

/// `Timer` is a SequenceTimer, or has its members and its results.
template <class Timer>
class Interchanges {
 public:
  using Tick = typename Timer::Tick;

  WARPSHOP_HD Interchanges(Arena& arena, const SubproblemView<Tick>& problem,
                           const AnnealRules& rules)
      : problem_(problem),
        rules_(rules),
        lists_(arena, problem.sizes),
        critical_(arena, problem),
        timer_(arena, problem),
        drawn_(arena.take<int>(rules.most_interchanges)),
        places_(arena.take<int>(rules.most_interchanges)) {}

  WARPSHOP_HD MachineLists lists() const { return lists_; }
  WARPSHOP_HD const Tick* finish() const { return timer_.finish(); }

  template <class Lanes>
  WARPSHOP_HD void begin(Lanes lanes) {
    timer_.clear(lanes);
    critical_.clear(lanes);
    int movable = 0;
    WARPSHOP_GPU_ROLLED
    for (int machine = lanes.index(); machine < problem_.sizes.machines; machine += lanes.width()) {
      movable += larger(problem_.list_end(machine) - problem_.list_begin[machine] - 1, 0);
    }
    movable_ = lanes.sum(movable);
  }

  template <class Lanes>
  WARPSHOP_HD bool propose(Lanes lanes, StepDraws& draws) {
    if (movable_ == 0) return false;
    int count = 0;
    WARPSHOP_GPU_ROLLED
    for (int attempt = 0; attempt < rules_.most_interchanges; ++attempt) {
      if (attempt > 0 && !draws.happens(rules_.further_chance)) continue;
      const int operation = draw_operation(lanes, draws);
      if (lanes.index() == 0) drawn_[count] = operation;
      ++count;
    }
    lanes.sync();
    interchanges_ = 0;
    paths_cut_until_ = 0;
    WARPSHOP_GPU_ROLLED
    for (int at = 0; at < count; ++at) move_forward(lanes, drawn_[at]);
    return true;
  }

  template <class Lanes>
  WARPSHOP_HD std::int64_t evaluate(Lanes lanes, std::int64_t cost, std::int64_t limit) {
    const bool bounded = Timer::kShortcuts && !rules_.objective.sums();
    retiming_ = timer_.retime(lanes, lists_, critical_, [&](int operation, Tick new_finish) {
      return bounded && least_cost(operation, new_finish, cost) > limit;
    });
    if (retiming_ == Retiming::kRejected) return kRejectedCost;
    if (retiming_ == Retiming::kSamePaths) return cost;
    return problem_.cost(lanes, rules_.objective, timer_.neighbour_finish());
  }

  template <class Lanes>
  WARPSHOP_HD void accept(Lanes lanes, std::int64_t cost) {
    timer_.accept();
    if (retiming_ == Retiming::kSamePaths) return;
    critical_.trace(lanes, lists_, finish(), rules_.objective.sums() ? 1 : static_cast<Tick>(cost));
  }

  template <class Lanes>
  WARPSHOP_HD void reject(Lanes lanes) {
    lanes.sync();
    WARPSHOP_GPU_ROLLED
    for (int at = interchanges_ - 1; at >= 0; --at) {
      lists_.exchange(lanes, places_[at] - 1, places_[at]);
      timer_.put_back(lists_, places_[at]);
    }
    timer_.reject(lists_);
  }

 private:
  /// Never one that is first on its machine. If one kind has no other, the other kind serves.
  template <class Lanes>
  WARPSHOP_HD int draw_operation(Lanes lanes, StepDraws& draws) const {
    const bool wants_critical = draws.happens(rules_.critical_chance);
    if (critical_.movable() == movable_ || (wants_critical && critical_.movable() > 0)) {
      return critical_.draw(lanes, draws);
    }
    for (;;) {
      const int operation = draws.below(problem_.sizes.operations);
      if (!critical_.has(operation) && lists_.before(operation) != problem_.none())
        return operation;
    }
  }

  template <class Lanes>
  WARPSHOP_HD void move_forward(Lanes lanes, int operation) {
    const int place = lists_.place_of[operation];
    const int overtaken = lists_.at[place - 1];
    if (overtaken == problem_.none()) return;  // An earlier interchange has made it the first.
    if (critical_.has(operation) && critical_.has(overtaken)) {
      paths_cut_until_ =
          larger(paths_cut_until_, smaller(finish()[overtaken], finish()[operation]));
    }
    if (lanes.index() == 0) places_[interchanges_] = place;
    ++interchanges_;
    lists_.exchange(lanes, place - 1, place);
    timer_.interchanged(lists_, place);
  }

  /// A bound on the neighbour's cost, for an objective that is a maximum. What is left of a
  /// critical path passes on a delay in full.
  WARPSHOP_HD std::int64_t least_cost(int operation, Tick new_finish, std::int64_t cost) const {
    const Tick old_finish = finish()[operation];
    if (critical_.has(operation) && old_finish > paths_cut_until_) {
      return cost + (new_finish - old_finish);
    }
    return new_finish - problem_.deadlines[operation];
  }

  SubproblemView<Tick> problem_;
  AnnealRules rules_;
  MachineLists lists_;
  CriticalSet<Tick> critical_;
  Timer timer_;
  int* drawn_;
  int* places_;  // Of the later operation of each interchange.
  int interchanges_ = 0;
  int movable_ = 0;
  Tick paths_cut_until_ = 0;
  Retiming retiming_ = Retiming::kPathsMayDiffer;
};

}  // namespace warpshop
