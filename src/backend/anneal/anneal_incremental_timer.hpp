// The CPU's SequenceTimer. It keeps a topological order of the operations, and re-times only those
// with a predecessor that changed.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "backend/anneal/anneal_ranks.hpp"
#include "kernels/anneal/critical_set.hpp"
#include "kernels/anneal/sequence_timer.hpp"
#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

template <class TickType>
class IncrementalTimer {
 public:
  using Tick = TickType;
  static constexpr bool kShortcuts = true;

  IncrementalTimer(Arena& arena, const SubproblemView<Tick>& problem)
      : problem_(problem),
        ranks_(arena, problem),
        finish_(arena, problem.sizes),
        changed_(arena.take<int>(problem.none())),
        stale_(arena.take<std::uint64_t>(words())),
        touched_(arena.take<int>(problem.none())),
        is_touched_(arena.take<bool>(problem.none() + 1)) {}

  WARPSHOP_HD const Tick* finish() const { return finish_.current; }
  WARPSHOP_HD const Tick* neighbour_finish() const { return finish_.neighbour; }

  void clear(SerialLanes lanes) {
    fill_elements(lanes, finish_.current, problem_.none() + 1, Tick{0});
    fill_elements(lanes, finish_.neighbour, problem_.none() + 1, Tick{0});
    fill_elements(lanes, is_touched_, problem_.none(), false);
    is_touched_[problem_.none()] = true;
    state_ = RankState::kLost;
  }

  void interchanged(MachineLists lists, int place) {
    for (int at = place - 1; at <= place + 1; ++at) touch(lists.at[at]);
    const int ahead = lists.at[place - 1];
    const int behind = lists.at[place];
    if (state_ == RankState::kValid && !ranks_.repair(lists, ahead, behind)) {
      state_ = RankState::kCycle;
      cycle_ = {ranks_.of(behind), ranks_.of(ahead)};
    } else if (state_ == RankState::kCycle && within_cycle(ahead) && within_cycle(behind)) {
      state_ = RankState::kLost;  // This interchange may have undone the cycle.
    }
    if (state_ != RankState::kValid) ++unranked_;
  }

  void put_back(MachineLists lists, int place) {
    if (unranked_ > 0) {
      --unranked_;
    } else if (state_ != RankState::kLost) {
      ranks_.repair(lists, lists.at[place - 1], lists.at[place]);
    }
  }

  template <class TooLate>
  WARPSHOP_HD Retiming retime(SerialLanes lanes, MachineLists lists,
                              const CriticalSet<Tick>& critical, TooLate too_late) {
    const bool afresh = state_ == RankState::kLost;
    if (state_ == RankState::kCycle || (afresh && !ranks_.sort(lists))) return Retiming::kRejected;
    fill_elements(lanes, stale_, words(), afresh ? ~std::uint64_t{0} : 0);
    for (int at = 0; at < touches_; ++at) mark_stale(touched_[at]);

    bool paths_may_differ = afresh;
    Tick* const finish = finish_.neighbour;
    for (int word = 0; word < words(); ++word) {
      while (stale_[word] != 0) {
        const int rank = word * 64 + std::countr_zero(stale_[word]);
        if (rank >= problem_.none()) break;
        stale_[word] &= stale_[word] - 1;
        const int operation = ranks_.at(rank);
        const Tick end =
            larger(problem_.ready(operation, finish), finish[lists.before(operation)]) +
            problem_.operations[operation].duration;
        paths_may_differ |= critical.has(operation) || critical.ends_path(operation, end);
        if (end == finish[operation]) continue;
        if (too_late(operation, end)) return Retiming::kRejected;
        finish[operation] = end;
        changed_[changes_++] = operation;
        mark_stale(problem_.job_after(operation));
        mark_stale(lists.after(operation));
      }
    }
    return paths_may_differ ? Retiming::kPathsMayDiffer : Retiming::kSamePaths;
  }

  void accept() { settle(finish_.neighbour, finish_.current); }

  void reject(MachineLists lists) {
    if (state_ == RankState::kLost) ranks_.sort(lists);
    settle(finish_.current, finish_.neighbour);
  }

 private:
  enum class RankState {
    kValid,
    kCycle,  // The ranks are those from before the interchange that closed it.
    kLost,
  };

  WARPSHOP_HD int words() const { return problem_.none() / 64 + 1; }

  bool within_cycle(int operation) const {
    return cycle_.first <= ranks_.of(operation) && ranks_.of(operation) <= cycle_.second;
  }

  void touch(int operation) {
    if (!std::exchange(is_touched_[operation], true)) touched_[touches_++] = operation;
  }

  WARPSHOP_HD void mark_stale(int operation) {
    const auto rank = static_cast<unsigned>(ranks_.of(operation));
    stale_[rank / 64] |= std::uint64_t{1} << rank % 64;
  }

  /// Makes the twins equal again, for the next step.
  void settle(const Tick* from, Tick* to) {
    for (int at = 0; at < changes_; ++at) to[changed_[at]] = from[changed_[at]];
    for (int at = 0; at < touches_; ++at) is_touched_[touched_[at]] = false;
    changes_ = touches_ = unranked_ = 0;
    state_ = RankState::kValid;
  }

  SubproblemView<Tick> problem_;
  TopologicalRanks<Tick> ranks_;
  TwinTimes<Tick> finish_;
  int* changed_;
  std::uint64_t* stale_;  // A bit for each rank that is still to be re-timed.
  int* touched_;          // Those with a new machine predecessor.
  bool* is_touched_;
  int changes_ = 0;
  int touches_ = 0;
  int unranked_ = 0;  // The latest interchanges, which the ranks do not reflect.
  RankState state_ = RankState::kLost;
  std::pair<int, int> cycle_;  // Its first and last rank.
};

}  // namespace warpshop
