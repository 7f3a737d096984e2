// The move of Zhang (2013, section 4.4): spin the roulette for a machine, and swap two random
// operations of its priority list. kernels/anneal/chain.hpp describes the members.
#pragma once

#include <cstdint>

#include "kernels/anneal/chance.hpp"
#include "kernels/anneal/priority_decoder.hpp"
#include "kernels/anneal/roulette.hpp"
#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

/// Without `Shortcuts`, which change no result, every neighbour is decoded from start to end.
template <class TickType, bool Shortcuts>
class PrioritySwap {
 public:
  using Tick = TickType;

  WARPSHOP_HD PrioritySwap(Arena& arena, const SubproblemView<Tick>& problem,
                           const AnnealRules& rules)
      : problem_(problem),
        objective_(rules.objective),
        lists_(arena, problem.sizes),
        roulette_(arena, problem.sizes),
        decoder_(arena, problem, rules.move == AnnealMove::kNonDelaySwap) {}

  WARPSHOP_HD MachineLists lists() const { return lists_; }
  WARPSHOP_HD const Tick* finish() const { return decoder_.finish(); }

  template <class Lanes>
  WARPSHOP_HD void begin(Lanes lanes) {
    decoder_.clear(lanes);
    changed_from_ = 0;
  }

  template <class Lanes>
  WARPSHOP_HD bool propose(Lanes lanes, StepDraws& draws) {
    if (roulette_.empty()) return false;
    const int machine = roulette_.spin(lanes, draws);
    const int begin = problem_.list_begin[machine];
    const int length = problem_.list_end(machine) - begin;
    const int one = draws.below(length);
    const int other = draws.below(length - 1);
    front_ = begin + smaller(one, other);
    back_ = begin + (other < one ? one : other + 1);
    lists_.exchange(lanes, front_, back_);
    if constexpr (Shortcuts) changed_from_ = decoder_.first_change(lanes, lists_, front_, back_);
    return true;
  }

  template <class Lanes>
  WARPSHOP_HD std::int64_t evaluate(Lanes lanes, std::int64_t cost, std::int64_t limit) {
    if (same_schedule()) return cost;
    const std::int64_t most_overrun = Shortcuts && !objective_.sums() ? limit : kRejectedCost;
    if (!decoder_.decode(lanes, lists_, changed_from_, most_overrun)) return kRejectedCost;
    return problem_.cost(lanes, objective_, decoder_.neighbour_finish());
  }

  template <class Lanes>
  WARPSHOP_HD void accept(Lanes lanes, std::int64_t) {
    if (same_schedule()) return;
    decoder_.accept();
    roulette_.weigh(lanes, problem_, lists_, finish());
  }

  template <class Lanes>
  WARPSHOP_HD void reject(Lanes lanes) {
    lists_.exchange(lanes, front_, back_);
  }

 private:
  WARPSHOP_HD bool same_schedule() const { return changed_from_ == PriorityDecoder<Tick>::kNever; }

  SubproblemView<Tick> problem_;
  Objective objective_;
  MachineLists lists_;
  MachineRoulette roulette_;
  PriorityDecoder<Tick> decoder_;
  int front_ = 0;
  int back_ = 0;
  Tick changed_from_ = 0;
};

}  // namespace warpshop
