// Giffler and Thompson's algorithm (Yamada's thesis, algorithms 2.2.1 and 5.3.1), with lanes over
// jobs. Each step schedules one operation, and the state between steps is all in the frontier.
#pragma once

#include <cstdint>

#include "kernels/decode/decoding.hpp"
#include "kernels/decode/keys.hpp"
#include "kernels/portable.hpp"

namespace warpshop {

/// Makes `operation` the job's next. Its priority is read here, before its start overwrites it.
template <class Tick, int Group>
WARPSHOP_HD void admit_operation(const DecodeView<Tick>& view, const Decoding<Tick, Group>& state,
                                 int job, Tick operation, Tick ready) {
  const MachineVisit<Tick> visit = view.visits[operation];
  const ChoicePolicy policy = view.method.policy;
  StoredKeys<Tick> keys{0};
  if (policy == ChoicePolicy::kRules) {
    keys = rule_keys(state.rules[visit.machine], view.outlooks[operation], visit.duration, ready,
                     state.source[operation]);
  } else {
    keys.first = priority_key(state.source[operation]);
    if (policy == ChoicePolicy::kParents) keys.second = priority_key(state.mate[operation]);
  }
  state.at(kNextStart, job) = larger(ready, state.at(kFreeFrom, visit.machine));
  state.at(kNextMachine, job) = visit.machine;
  state.at(kNextDuration, job) = visit.duration;
  state.at(kNextKey, job) = keys.first;
  if (policy != ChoicePolicy::kPriorities) state.at(kNextSecondKey, job) = keys.second;
  state.at(kNextOperation, job) = operation;
}

/// Adds the job's next operation to its machine's queue, or with a `sign` of -1 takes it out.
template <class Tick, int Group>
WARPSHOP_HD void count_in_queue(const DecodeView<Tick>& view, const Decoding<Tick, Group>& state,
                                int job, int sign) {
  if (view.method.policy != ChoicePolicy::kRules) return;
  const Tick machine = state.at(kNextMachine, job);
  state.at(kQueueLength, machine) += sign;
  state.at(kQueueWork, machine) += sign * state.at(kNextDuration, job);
}

template <class Lanes, class Tick, int Group>
WARPSHOP_HD void begin_decoding(Lanes lanes, const DecodeView<Tick>& view,
                                const Decoding<Tick, Group>& state) {
  for (int machine = lanes.index(); machine <= view.machines; machine += lanes.width()) {
    state.at(kFreeFrom, machine) = machine < view.machines ? view.machine_releases[machine] : 0;
    state.at(kTurnsTaken, machine) = 0;
    state.at(kQueueLength, machine) = 0;
    state.at(kQueueWork, machine) = 0;
  }
  lanes.sync();
  for (int job = lanes.index(); job < view.jobs; job += lanes.width()) {
    state.at(kNextSecondKey, job) = 0;
    admit_operation(view, state, job, static_cast<Tick>(view.job_begin[job]),
                    static_cast<Tick>(view.terms[job].release));
  }
  lanes.sync();
  if (lanes.index() == 0) {
    for (int job = 0; job < view.jobs; ++job) count_in_queue(view, state, job, 1);
  }
  lanes.sync();
}

/// Schedules the job's next operation, and returns its finish. It is one lane's work.
template <class Tick, int Group>
WARPSHOP_HD Tick schedule_next_of(const DecodeView<Tick>& view, const Decoding<Tick, Group>& state,
                                  int job) {
  const Tick operation = state.at(kNextOperation, job);
  const Tick machine = state.at(kNextMachine, job);
  const Tick start = state.at(kNextStart, job);
  const Tick finish = start + state.at(kNextDuration, job);
  state.starts[operation] = start;
  state.at(kFreeFrom, machine) = finish;
  if (view.method.policy != ChoicePolicy::kPriorities) ++state.at(kTurnsTaken, machine);
  count_in_queue(view, state, job, -1);
  if (operation + 1 < view.job_begin[job + 1]) {
    admit_operation(view, state, job, operation + 1, finish);
    count_in_queue(view, state, job, 1);
  } else {
    state.at(kNextMachine, job) = view.machines;
    state.at(kNextStart, job) = kLargest<Tick>;
    state.at(kNextDuration, job) = 0;
    state.at(kNextSecondKey, job) = 0;
  }
  return finish;
}

/// The operations on this machine that can start before `bound`.
template <class Tick>
struct ConflictSet {
  Tick machine;
  Tick bound;
};

/// An active schedule follows the earliest finish, and a non-delay one the earliest start, which is
/// the earliest finish if every operation took one tick.
template <class Tick>
WARPSHOP_HD Tick longest_counted(ScheduleKind kind) {
  return kind == ScheduleKind::kActive ? kLargest<Tick> : 1;
}

/// Brings the starts up to date on the way.
template <class Lanes, class Tick>
WARPSHOP_HD ConflictSet<Tick> find_conflict_set(Lanes lanes, const DecodeView<Tick>& view,
                                                const Decoding<Tick>& state) {
  const Tick longest = longest_counted<Tick>(view.method.kind);
  LeastKey<Tick> earliest;
  for (int job = lanes.index(); job < view.jobs; job += lanes.width()) {
    Tick& start = state.at(kNextStart, job);
    start = larger(start, state.at(kFreeFrom, state.at(kNextMachine, job)));
    earliest.offer(start + smaller(state.at(kNextDuration, job), longest), job);
  }
  earliest = earliest.of_all(lanes);
  return {state.at(kNextMachine, earliest.job), earliest.key};
}

template <class Lanes, class Tick>
WARPSHOP_HD int choose_from(Lanes lanes, const DecodeView<Tick>& view, const Decoding<Tick>& state,
                            ConflictSet<Tick> set) {
  const Contest contest = contest_on(view, state, set.machine);
  return winner_of(contest, [&](KeyKind kind, int except) WARPSHOP_INLINED {
    LeastKey<Tick> least;
    for (int job = lanes.index(); job < view.jobs; job += lanes.width()) {
      if (state.at(kNextMachine, job) != set.machine) continue;
      if (state.at(kNextStart, job) >= set.bound || job == except) continue;
      least.offer(key_of(view, state, kind, contest.cell, job), job);
    }
    return least.of_all(lanes).job;
  });
}

template <class Lanes, class Tick>
WARPSHOP_HD void decode_steps(Lanes lanes, const DecodeView<Tick>& view,
                              const Decoding<Tick>& state, int steps) {
  for (int step = 0; step < steps; ++step) {
    const int job = choose_from(lanes, view, state, find_conflict_set(lanes, view, state));
    lanes.sync();
    if (lanes.index() == 0) schedule_next_of(view, state, job);
    lanes.sync();
  }
}

template <class Lanes, class Tick>
WARPSHOP_HD std::int64_t cost_of_starts(Lanes lanes, const DecodeView<Tick>& view,
                                        const Tick* starts) {
  return view.method.objective.of_jobs(lanes, view.terms, view.jobs, [&](int job) {
    const int last = view.job_begin[job + 1] - 1;
    return starts[last] + view.visits[last].duration;
  });
}

}  // namespace warpshop
