// The problem as the search sees it: dense integers, with no names.
#pragma once

#include <vector>

#include "model/objective.hpp"
#include "warpshop/problem.hpp"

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
  Time total_work = 0;

  /// For each job. Weights are 1 unless the objective uses them. A job without a due date has one
  /// too late to matter, unless no job has any: then all are 0.
  std::vector<JobTerms> terms{};
  Objective objective{};

  /// Every machine takes the jobs in one order. Machines are then numbered along the route.
  bool permutation = false;

  // A time t of the shop is origin + t * unit in the problem.
  Time origin = 0;  // The first release.
  Time unit = 1;    // The common divisor of all durations and dates.

  int size() const { return static_cast<int>(operations.size()); }
  int jobs() const { return static_cast<int>(job_begin.size()) - 1; }
  double mean_duration() const { return static_cast<double>(total_work) / size(); }
};

/// Every operation once, each after its job predecessor. It fixes every machine's sequence.
using Order = std::vector<int>;

struct Solution {
  Order order;
  Time cost = 0;  // By the shop's objective.
};

/// No operation ends later, if all start as early as their order allows.
Time horizon_of(const Shop& shop);

/// Of the longest job or of the busiest machine.
Time most_work(const Shop& shop);

/// For each job, the sum of its durations, and its release.
std::vector<Time> job_work(const Shop& shop);
std::vector<Time> job_releases(const Shop& shop);

/// For each operation, the work of its job that comes before it, and after it.
std::vector<Time> work_before(const Shop& shop);
std::vector<Time> work_after(const Shop& shop);

bool is_order_of(const Shop& shop, const Order& order);

/// When each operation ends, and each job, if all start as early as the order allows.
std::vector<Time> finish_times(const Shop& shop, const Order& order);
std::vector<Time> job_finishes(const Shop& shop, const Order& order);

Time cost_of_finishes(const Shop& shop, const std::vector<Time>& finish_of_job);
Time cost_of(const Shop& shop, const Order& order);
Solution evaluate(const Shop& shop, Order order);

/// The indices by rising key, ties in their own order. For operations, keys must not fall along a
/// job.
Order order_by(const std::vector<Time>& keys);

/// Each operation's job. The k-th appearance of a job stands for its k-th operation.
std::vector<int> job_sequence_of(const Shop& shop, const Order& order);

}  // namespace warpshop
