#include "algorithms/tian/timetable.hpp"

#include <algorithm>

namespace warpshop::tian {

Timetabler::Timetabler(const Shop& shop, const std::atomic<bool>& stop)
    : shop_(shop), stop_(stop), tails_(work_after(shop)), starts_(shop.size()) {
  const Objective objective = shop.objective;
  std::vector<int> sizes(shop.machines);
  for (int index = 0; index < shop.size(); ++index) {
    const ShopOperation& operation = shop.operations[index];
    ++sizes[operation.machine];
    tails_[index] =
        objective.sums() ? -kAnyCost : objective.of_job(shop.terms[operation.job], tails_[index]);
  }
  for (int job = 0; job < shop.jobs(); ++job) {
    empty_.jobs.push_back({shop.terms[job].release, shop.job_begin[job]});
  }
  int first = 0;
  for (const int size : sizes) {
    empty_.machines.push_back({0, first, first});
    first += size;  // An operation adds at most one idle time.
  }
}

void Timetabler::begin(Approach approach) {
  approach_ = approach;
  prefix_size_ = 0;
  prefix_.jobs = empty_.jobs;
  prefix_.machines = empty_.machines;
  prefix_.idle.resize(approach == Approach::kActive ? shop_.size() : 0);
}

/// Returns the operation's start.
inline Time Timetabler::take_idle_time(Idle* idle, MachineState& machine, Time ready,
                                       Time duration) {
  int fitting = -1;
  for (int at = machine.idle_end - 1; at >= machine.first_idle; --at) {
    if (idle[at].end < ready + duration) break;
    if (idle[at].end - idle[at].begin >= duration) fitting = at;
  }
  if (fitting < 0) {
    const Time start = std::max(ready, machine.free);
    idle[machine.idle_end] = {machine.free, start};
    machine.idle_end += start > machine.free ? 1 : 0;
    machine.free = start + duration;
    return start;
  }
  const Time start = std::max(ready, idle[fitting].begin);
  if (start > idle[fitting].begin) {
    std::copy_backward(idle + fitting, idle + machine.idle_end, idle + machine.idle_end + 1);
    ++machine.idle_end;
    idle[fitting++].end = start;
  }
  idle[fitting].begin = start + duration;
  return start;
}

/// Returns false as soon as it is certain that the cost is above `most`.
template <Approach Kind>
bool Timetabler::place(State& state, std::span<const int> jobs, Time most) {
  const ShopOperation* const operations = shop_.operations.data();
  const Time* const tails = tails_.data();
  Time* const starts = starts_.data();
  JobState* const job_states = state.jobs.data();
  MachineState* const machines = state.machines.data();
  for (const int job : jobs) {
    JobState& progress = job_states[job];
    const int index = progress.next++;
    const Time duration = operations[index].duration;
    MachineState& machine = machines[operations[index].machine];
    Time start = progress.free;
    if constexpr (Kind == Approach::kActive) {
      if (stop_) return false;
      start = take_idle_time(state.idle.data(), machine, start, duration);
    } else {
      start = std::max(start, machine.free);
      machine.free = start + duration;
    }
    starts[index] = start;
    progress.free = start + duration;
    if (progress.free + tails[index] > most) return false;
  }
  return true;
}

void Timetabler::extend_prefix(const JobSequence& jobs, int end) {
  const auto part = std::span(jobs).first(end).subspan(prefix_size_);
  if (approach_ == Approach::kActive) {
    place<Approach::kActive>(prefix_, part, kAnyCost);
  } else {
    place<Approach::kSemiActive>(prefix_, part, kAnyCost);
  }
  prefix_size_ = end;
}

std::optional<Time> Timetabler::cost(const JobSequence& jobs, Time most) {
  if (stop_) return std::nullopt;
  whole_ = prefix_;
  const auto rest = std::span(jobs).subspan(prefix_size_);
  const bool placed = approach_ == Approach::kActive
                          ? place<Approach::kActive>(whole_, rest, most)
                          : place<Approach::kSemiActive>(whole_, rest, most);
  if (!placed) return std::nullopt;
  const Objective objective = shop_.objective;
  Time total = objective.of_no_jobs();
  for (int job = 0; job < shop_.jobs(); ++job) {
    total = objective.join(total, objective.of_job(shop_.terms[job], whole_.jobs[job].free));
  }
  if (total > most) return std::nullopt;
  return total;
}

}  // namespace warpshop::tian
