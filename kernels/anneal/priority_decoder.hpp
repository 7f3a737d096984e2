// Turns priority lists into a schedule by Giffler and Thompson's rule, with lanes over jobs.
//
// The *horizon* is the earliest that any job's next operation could end (or, for a non-delay
// schedule, could have run for one tick). Of those that could start on its machine before then, the
// first in the list is placed. The horizon never falls, and the order of ties changes nothing.
#pragma once

#include <cstdint>

#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

template <class Tick>
class PriorityDecoder {
 public:
  static constexpr Tick kNever = kLargest<Tick>;

  WARPSHOP_HD PriorityDecoder(Arena& arena, const SubproblemView<Tick>& problem, bool non_delay)
      : problem_(problem),
        longest_reach_(non_delay ? 1 : kNever),
        finish_(arena, problem.sizes),
        decided_(arena, problem.sizes),
        machine_free_(arena.take<Tick>(problem.sizes.machines)),
        start_(arena.take<Tick>(padded_jobs())),
        reach_(arena.take<Tick>(padded_jobs())),
        machine_(arena.take<int>(padded_jobs())),
        place_(arena.take<int>(padded_jobs())) {}

  WARPSHOP_HD const Tick* finish() const { return finish_.current; }
  WARPSHOP_HD const Tick* neighbour_finish() const { return finish_.neighbour; }

  template <class Lanes>
  WARPSHOP_HD void clear(Lanes lanes) {
    fill_elements(lanes, finish_.current, problem_.none() + 1, Tick{0});
    fill_elements(lanes, decided_.current, problem_.none() + 1, Tick{0});
    lanes.sync();
  }

  /// The horizon of the first decision that changes now that these two places of a list have been
  /// exchanged, or kNever.
  template <class Lanes>
  WARPSHOP_HD Tick first_change(Lanes lanes, MachineLists lists, int front, int back) const {
    Tick horizon = kNever;
    WARPSHOP_GPU_ROLLED
    for (int place = front + 1 + lanes.index(); place <= back; place += lanes.width()) {
      horizon = smaller(horizon, when_beaten(lists.at[front], lists.at[place]));
      horizon = smaller(horizon, when_beaten(lists.at[place], lists.at[back]));
    }
    return lanes.least(horizon);
  }

  /// Decodes the neighbour, keeping the current schedule's decisions before the horizon `from`.
  /// Gives up once an operation overruns its deadline by more than `most_overrun`.
  template <class Lanes>
  WARPSHOP_HD bool decode(Lanes lanes, MachineLists lists, Tick from, std::int64_t most_overrun) {
    keep_decisions(lanes, lists, from);
    int machine = kNoMachine;
    for (Tick finish = 0;;) {
      const Tick horizon = occupy(lanes, machine, finish);
      if (horizon == kNever) return true;
      machine = machine_at(lanes, horizon);
      const int operation = lists.at[first_contender(lanes, machine, horizon)];
      finish = place(lanes, lists, operation, horizon);
      if (finish - problem_.deadlines[operation] > most_overrun) return false;
    }
  }

  WARPSHOP_HD void accept() {
    finish_.accept();
    decided_.accept();
  }

 private:
  static constexpr int kNoMachine = kLargest<int>;

  /// Whole vectors, so that the CPU's loops have no remainder.
  WARPSHOP_HD int padded_jobs() const { return (problem_.sizes.jobs + 7) & ~7; }

  /// The horizon at which `winner` was preferred to `loser`, or kNever if they did not contend.
  WARPSHOP_HD Tick when_beaten(int loser, int winner) const {
    const Tick horizon = decided_.current[winner];
    const bool waited = problem_.ready(loser, finish()) < horizon;
    return waited && horizon < decided_.current[loser] ? horizon : kNever;
  }

  template <class Lanes>
  WARPSHOP_HD void keep_decisions(Lanes lanes, MachineLists lists, Tick from) {
    copy_elements(lanes, finish_.current, problem_.none() + 1, finish_.neighbour);
    copy_elements(lanes, decided_.current, problem_.none() + 1, decided_.neighbour);
    WARPSHOP_GPU_ROLLED
    for (int machine = lanes.index(); machine < problem_.sizes.machines; machine += lanes.width()) {
      Tick free = 0;
      WARPSHOP_GPU_ROLLED
      for (int at = problem_.list_begin[machine]; at < problem_.list_end(machine); ++at) {
        const int operation = lists.at[at];
        free =
            larger(free, blend<Tick>(decided_.current[operation] < from, finish()[operation], 0));
      }
      machine_free_[machine] = free;
    }
    lanes.sync();
    WARPSHOP_GPU_ROLLED
    for (int job = lanes.index(); job < padded_jobs(); job += lanes.width()) {
      const int begin = problem_.job_begin[smaller(job, problem_.sizes.jobs)];
      const int end = problem_.job_begin[smaller(job + 1, problem_.sizes.jobs)];
      int next = begin;
      WARPSHOP_GPU_ROLLED
      while (next < end && decided_.current[next] < from) ++next;
      offer(lists, job, next < end ? next : problem_.none());
    }
    lanes.sync();
  }

  /// Makes the operation its job's next. Only the job's own lane ever touches these four entries.
  WARPSHOP_HD void offer(MachineLists lists, int job, int operation) {
    const AnnealOperation<Tick> next = problem_.operations[operation];
    const bool done = operation == problem_.none();
    const Tick start =
        larger(problem_.ready(operation, finish_.neighbour), machine_free_[next.machine]);
    start_[job] = done ? kNever : start;
    reach_[job] = smaller(next.duration, longest_reach_);
    machine_[job] = next.machine;
    place_[job] = lists.place_of[operation];
  }

  /// Makes those that need the machine wait for it, and returns the next horizon.
  template <class Lanes>
  WARPSHOP_HD Tick occupy(Lanes lanes, int machine, Tick until) {
    return lanes.least(delay(lanes, padded_jobs(), start_, reach_, machine_, machine, until));
  }

  /// A function of its own, since compilers heed __restrict__ only on parameters.
  template <class Lanes>
  WARPSHOP_HD static Tick delay(Lanes lanes, int jobs, Tick* __restrict__ start, const Tick* reach,
                                const int* machine_of, int machine, Tick until) {
    Tick horizon = kNever;
    WARPSHOP_GPU_ROLLED
    for (int job = lanes.index(); job < jobs; job += lanes.width()) {
      start[job] = larger(start[job], blend<Tick>(machine_of[job] == machine, until, 0));
      horizon = smaller<Tick>(horizon, start[job] + reach[job]);
    }
    return horizon;
  }

  template <class Lanes>
  WARPSHOP_HD int machine_at(Lanes lanes, Tick horizon) const {
    int machine = kNoMachine;
    WARPSHOP_GPU_ROLLED
    for (int job = lanes.index(); job < padded_jobs(); job += lanes.width()) {
      const bool sets_horizon = start_[job] + reach_[job] == horizon;
      machine = smaller(machine, blend(sets_horizon, machine_[job], kNoMachine));
    }
    return lanes.least(machine);
  }

  /// Its place in the lists.
  template <class Lanes>
  WARPSHOP_HD int first_contender(Lanes lanes, int machine, Tick horizon) const {
    constexpr int kNoPlace = kLargest<int>;
    int first = kNoPlace;
    WARPSHOP_GPU_ROLLED
    for (int job = lanes.index(); job < padded_jobs(); job += lanes.width()) {
      const int if_queued = blend(machine_[job] == machine, place_[job], kNoPlace);
      first = smaller(first, blend(start_[job] < horizon, if_queued, kNoPlace));
    }
    return lanes.least(first);
  }

  /// Returns its finish.
  template <class Lanes>
  WARPSHOP_HD Tick place(Lanes lanes, MachineLists lists, int operation, Tick horizon) {
    const int job = problem_.job_of[operation];
    const int owner = job % lanes.width();
    Tick finish = 0;
    if (lanes.index() == owner) {
      finish = start_[job] + problem_.operations[operation].duration;
      finish_.neighbour[operation] = finish;
      decided_.neighbour[operation] = horizon;
      machine_free_[problem_.operations[operation].machine] = finish;
      offer(lists, job, problem_.job_after(operation));
    }
    lanes.sync();
    return lanes.from_lane(owner, finish);
  }

  SubproblemView<Tick> problem_;
  Tick longest_reach_;
  TwinTimes<Tick> finish_;
  TwinTimes<Tick> decided_;  // The horizon at which each operation was placed.
  Tick* machine_free_;

  // Of each job's next operation.
  Tick* start_;
  Tick* reach_;  // From its start to the horizon that it would set.
  int* machine_;
  int* place_;
};

}  // namespace warpshop
