// The problem as the search sees it: dense integers, with no names.
#pragma once

#include <vector>

#include "warpshop/problem.hpp"
#include "warpshop/schedule.hpp"

namespace warpshop {

struct ShopOperation {
  int job;
  int machine;
  Time duration;
};

/// Leaves out operations of duration 0, and the jobs and machines that then have none.
struct Shop {
  std::vector<ShopOperation> operations;  // Job by job, in route order.
  std::vector<int> job_begin{0};          // One more than there are jobs.
  int machines = 0;
  Time unit = 1;  // The common divisor taken out of all durations.
  Time total_work = 0;

  int size() const { return static_cast<int>(operations.size()); }
  int jobs() const { return static_cast<int>(job_begin.size()) - 1; }
  double mean_duration() const { return static_cast<double>(total_work) / size(); }
};

/// Every operation once, each after its job predecessor. It fixes every machine's sequence.
using Order = std::vector<int>;

struct Solution {
  Order order;
  Time makespan = 0;
};

Shop flatten(const Problem& problem);

/// For each operation, the work of its job that comes before it, and after it.
std::vector<Time> work_before(const Shop& shop);
std::vector<Time> work_after(const Shop& shop);

bool is_order_of(const Shop& shop, const Order& order);

/// When each operation ends if all start as early as the order allows.
std::vector<Time> finish_times(const Shop& shop, const Order& order);
Time makespan_of(const Shop& shop, const Order& order);
Solution evaluate(const Shop& shop, Order order);

/// The operations by rising key, and by index where keys tie. Keys must not fall along a job.
Order order_by(const std::vector<Time>& keys);

Schedule to_schedule(const Problem& problem, const Shop& shop, const Order& order);

/// The schedule must be feasible.
Order to_order(const Problem& problem, const Shop& shop, const Schedule& schedule);

}  // namespace warpshop
