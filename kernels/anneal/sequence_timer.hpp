// Times machine sequences as in Schultz et al.'s appendix A, with lanes over machines: in each
// pass, every machine places its next operation if the job is there. A pass that places none is the
// last.
#pragma once

#include "kernels/anneal/critical_set.hpp"
#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

enum class Retiming {
  kRejected,   // The sequences have a cycle, or an operation is too late.
  kSamePaths,  // Neither the cost nor a critical path can have changed.
  kPathsMayDiffer,
};

/// With `Shortcuts`, the passes begin at the earliest interchange.
template <class TickType, bool Shortcuts>
class SequenceTimer {
 public:
  using Tick = TickType;
  static constexpr bool kShortcuts = Shortcuts;

  WARPSHOP_HD SequenceTimer(Arena& arena, const SubproblemView<Tick>& problem)
      : problem_(problem),
        finish_(arena, problem.sizes),
        next_place_(arena.take<int>(problem.sizes.machines)) {}

  WARPSHOP_HD const Tick* finish() const { return finish_.current; }
  WARPSHOP_HD const Tick* neighbour_finish() const { return finish_.neighbour; }

  template <class Lanes>
  WARPSHOP_HD void clear(Lanes lanes) {
    fill_elements(lanes, finish_.current, problem_.none() + 1, Tick{0});
    changed_from_ = 0;
    lanes.sync();
  }

  /// The operations at `place` and before it have just been interchanged, or put back.
  WARPSHOP_HD void interchanged(MachineLists lists, int place) {
    const Tick earlier = smaller(finish()[lists.at[place - 1]], finish()[lists.at[place]]);
    changed_from_ = smaller(changed_from_, Shortcuts ? earlier : 0);
  }
  WARPSHOP_HD void put_back(MachineLists, int) {}

  /// Gives up once `too_late(operation, finish)` holds.
  template <class Lanes, class TooLate>
  WARPSHOP_HD Retiming retime(Lanes lanes, MachineLists lists, const CriticalSet<Tick>&,
                              TooLate too_late) {
    int unplaced = keep_unchanged(lanes, lists);
    for (bool matched = true; lanes.sync_any(matched);) {
      matched = false;
      bool hopeless = false;
      WARPSHOP_GPU_ROLLED
      for (int machine = lanes.index(); machine < machines(); machine += lanes.width()) {
        const int operation = lists.at[next_place_[machine]];
        const Tick finish = finish_if_ready(lanes, operation, lists.at[next_place_[machine] - 1]);
        if (finish == kUnplaced) continue;
        lanes.post(finish_.neighbour[operation], finish);
        ++next_place_[machine];
        --unplaced;
        matched = true;
        hopeless = hopeless || too_late(operation, finish);
      }
      if (Shortcuts && lanes.any(hopeless)) return Retiming::kRejected;
    }
    return lanes.any(unplaced > 0) ? Retiming::kRejected : Retiming::kPathsMayDiffer;
  }

  WARPSHOP_HD void accept() {
    finish_.accept();
    changed_from_ = kLargest<Tick>;
  }
  WARPSHOP_HD void reject(MachineLists) { changed_from_ = kLargest<Tick>; }

 private:
  static constexpr Tick kUnplaced = -1;

  WARPSHOP_HD int machines() const { return problem_.sizes.machines; }

  /// What ends before every interchanged operation stays. Returns what this lane has left to place.
  template <class Lanes>
  WARPSHOP_HD int keep_unchanged(Lanes lanes, MachineLists lists) {
    const int none = problem_.none();
    const Tick from = changed_from_;
    WARPSHOP_GPU_ROLLED
    for (int at = lanes.index(); at < none; at += lanes.width()) {
      finish_.neighbour[at] = blend(finish()[at] < from, finish()[at], kUnplaced);
    }
    if (lanes.index() == 0) finish_.neighbour[none] = 0;
    int unplaced = 0;
    WARPSHOP_GPU_ROLLED
    for (int machine = lanes.index(); machine < machines(); machine += lanes.width()) {
      int low = problem_.list_begin[machine];
      for (int high = problem_.list_end(machine); Shortcuts && low < high;) {
        const int middle = (low + high) / 2;
        const bool stays = finish()[lists.at[middle]] < from;
        low = stays ? middle + 1 : low;
        high = stays ? high : middle;
      }
      next_place_[machine] = low;
      unplaced += problem_.list_end(machine) - low;
    }
    return unplaced;
  }

  /// Another lane may be placing the job predecessor. Missing that only costs a pass.
  template <class Lanes>
  WARPSHOP_HD Tick finish_if_ready(Lanes lanes, int operation, int machine_before) const {
    if (operation == problem_.none()) return kUnplaced;
    const AnnealOperation<Tick> next = problem_.operations[operation];
    const Tick job_free = lanes.peek(finish_.neighbour[next.job_before]);
    if (job_free == kUnplaced) return kUnplaced;
    const Tick machine_free = finish_.neighbour[machine_before];
    return larger(larger(job_free, machine_free), next.release) + next.duration;
  }

  SubproblemView<Tick> problem_;
  TwinTimes<Tick> finish_;
  int* next_place_;
  Tick changed_from_ = 0;
};

}  // namespace warpshop
