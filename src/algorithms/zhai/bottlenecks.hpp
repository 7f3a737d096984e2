// Finds the bottleneck machines from the critical paths of sampled schedules (section 3.3.1).
#pragma once

#include <functional>
#include <vector>

#include "algorithms/task.hpp"
#include "kernels/decode/chromosome.hpp"

namespace warpshop::zhai {

/// For each machine, how many operations of one longest path it has.
std::vector<int> critical_counts(const Shop& shop, const Order& order);

/// The means and variances of those counts.
class CriticalTally {
 public:
  explicit CriticalTally(int machines) : sums_(machines), squares_(machines) {}

  void add(const std::vector<int>& counts);
  int samples() const { return samples_; }

  /// Equation 9, without its constant factor.
  std::vector<double> possibilities() const;

 private:
  int samples_ = 0;
  std::vector<double> sums_;
  std::vector<double> squares_;
};

/// Those above the mean, from the top down to this share of the machines; at least one.
std::vector<int> likeliest_machines(const std::vector<double>& possibilities, double share);

/// Each sample has a random rule on each machine, and is shown to `sampled`. A time limit may leave
/// room for fewer.
CriticalTally sample_critical_paths(Task& task, int samples, ScheduleKind kind,
                                    const std::function<void(const Solution&)>& sampled);

}  // namespace warpshop::zhai
