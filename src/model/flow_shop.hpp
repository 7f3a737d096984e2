// A permutation flow shop as a table of durations, and its schedules as sequences of jobs.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/shop.hpp"

namespace warpshop {

struct FlowShop {
  int jobs = 0;
  int machines = 0;
  std::vector<Time> durations{};  // A row for each job. At 0, the job skips the machine.
  std::vector<JobTerms> terms{};
  Objective objective{};

  std::span<const Time> row(int job) const {
    return {&durations[static_cast<std::size_t>(job) * machines],
            static_cast<std::size_t>(machines)};
  }
  Time work(int job) const;
  double mean_duration() const;

  /// No job has a release or skips a machine, so every path runs from the first job to the last.
  bool is_plain() const;

  /// Whether Taillard's acceleration applies.
  bool has_plain_makespan() const { return objective.kind == Objective::kMakespan && is_plain(); }
};

/// Some or all of the jobs, in the order in which every machine takes them.
struct Sequence {
  std::vector<int> jobs;
  Time cost = 0;
};

/// Whether every route runs along the machines' numbers, and few operations are missing. Any order
/// of the jobs is then a schedule, though in a job shop perhaps not the best.
bool is_flow_shop(const Shop& shop);

/// Of any other shop, it keeps just the durations.
FlowShop flow_shop_of(const Shop& shop);

Sequence evaluate(const FlowShop& flow, std::vector<int> jobs);

Solution solution_of(const Shop& shop, const std::vector<int>& jobs);

/// The order must be that of a permutation schedule.
std::vector<int> jobs_of(const Shop& shop, const Order& order);

/// Takes the job out of one place, so that it ends up at the other.
void move_job(std::vector<int>& jobs, int from, int to);

}  // namespace warpshop
