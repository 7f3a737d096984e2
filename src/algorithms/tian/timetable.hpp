// From a job sequence to a schedule, semi-active or active.
#pragma once

#include <atomic>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "model/shop.hpp"

namespace warpshop::tian {

/// A job's k-th appearance stands for its k-th operation, so every arrangement is feasible.
using JobSequence = std::vector<int>;

enum class Approach { kSemiActive, kActive };

inline constexpr Time kAnyCost = std::numeric_limits<Time>::max();

/// Places operations one by one. A semi-active one goes behind its machine's last. An active one
/// goes into the machine's first idle time that holds it, if there is one.
class Timetabler {
 public:
  Timetabler(const Shop& shop, const std::atomic<bool>& stop);

  /// Empties the prefix.
  void begin(Approach approach);

  /// Places the sequence up to `end` for good. The sequences that follow must all begin so.
  void extend_prefix(const JobSequence& jobs, int end);

  /// None if the cost is above `most`, or the search has stopped.
  std::optional<Time> cost(const JobSequence& jobs, Time most);

  /// The schedule whose cost was just found, by start.
  Order order() const { return order_by(starts_); }

 private:
  struct Idle {
    Time begin;
    Time end;
  };

  struct JobState {
    Time free;
    int next;
  };

  struct MachineState {
    Time free = 0;
    int first_idle = 0;  // Its idle times, earliest first, are this range of `idle`.
    int idle_end = 0;
  };

  struct State {
    std::vector<JobState> jobs;
    std::vector<MachineState> machines;
    std::vector<Idle> idle;  // Empty if semi-active.
  };

  static Time take_idle_time(Idle* idle, MachineState& machine, Time ready, Time duration);
  template <Approach Kind>
  bool place(State& state, std::span<const int> jobs, Time most);

  const Shop& shop_;
  const std::atomic<bool>& stop_;
  std::vector<Time> tails_;  // No schedule costs less than an operation's finish and this.
  std::vector<Time> starts_;
  Approach approach_ = Approach::kSemiActive;
  int prefix_size_ = 0;
  State empty_;
  State prefix_;
  State whole_;
};

}  // namespace warpshop::tian
