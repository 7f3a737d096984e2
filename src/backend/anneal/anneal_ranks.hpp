// A topological order of a subproblem's operations that survives adjacent interchanges.
#pragma once

#include <initializer_list>

#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

/// Ranks the operations so that each follows its predecessors. none() has the last rank.
template <class Tick>
class TopologicalRanks {
 public:
  TopologicalRanks(Arena& arena, const SubproblemView<Tick>& problem)
      : problem_(problem),
        ranked_(arena.take<int>(problem.none() + 1)),
        rank_of_(arena.take<int>(problem.none() + 1)),
        deferred_(arena.take<int>(problem.none() + 1)),
        waits_(arena.take<int>(problem.none() + 1)) {}

  WARPSHOP_HD int at(int rank) const { return ranked_[rank]; }
  WARPSHOP_HD int of(int operation) const { return rank_of_[operation]; }

  /// Kahn's algorithm. Returns false for a cycle, after which only sort() may be called.
  bool sort(MachineLists lists) {
    const int none = problem_.none();
    int ranked = 0;
    for (int operation = 0; operation < none; ++operation) {
      waits_[operation] = (problem_.operations[operation].job_before != none ? 1 : 0) +
                          (lists.before(operation) != none ? 1 : 0);
      if (waits_[operation] == 0) put(operation, ranked++);
    }
    for (int rank = 0; rank < ranked; ++rank) {
      for (const int next : {problem_.job_after(at(rank)), lists.after(at(rank))}) {
        if (next != none && --waits_[next] == 0) put(next, ranked++);
      }
    }
    put(none, none);
    waits_[none] = 0;
    return ranked == none;
  }

  /// `ahead` has just overtaken `behind`, which is now deferred with all that wait for it. Returns
  /// false, and changes nothing, if `ahead` is among those.
  bool repair(MachineLists lists, int ahead, int behind) {
    const int first = of(behind);
    const int last = of(ahead);
    int deferred = 0;
    deferred_[deferred++] = behind;
    waits_[behind] = 1;
    for (int followed = 0; followed < deferred; ++followed) {
      const int operation = deferred_[followed];
      for (const int next : {problem_.job_after(operation), lists.after(operation)}) {
        if (of(next) > last || waits_[next] != 0) continue;
        waits_[next] = 1;
        deferred_[deferred++] = next;
      }
    }
    const bool acyclic = waits_[ahead] == 0;
    if (acyclic) defer_waiting(first, last);
    for (int index = 0; index < deferred; ++index) waits_[deferred_[index]] = 0;
    return acyclic;
  }

 private:
  void put(int operation, int rank) {
    ranked_[rank] = operation;
    rank_of_[operation] = rank;
  }

  void defer_waiting(int first, int last) {
    int deferred = 0;
    int next_rank = first;
    for (int rank = first; rank <= last; ++rank) {
      const int operation = at(rank);
      if (waits_[operation] == 0) {
        put(operation, next_rank++);
      } else {
        deferred_[deferred++] = operation;
      }
    }
    for (int index = 0; index < deferred; ++index) put(deferred_[index], next_rank++);
  }

  SubproblemView<Tick> problem_;
  int* ranked_;
  int* rank_of_;
  int* deferred_;
  int* waits_;  // All 0 between calls.
};

}  // namespace warpshop
