// Cuts subsets of operations out of a shop, as subproblems for the annealing kernel.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "backend/anneal/anneal_engine.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// When each job and each machine has done the work that it was given so far.
struct ShopFront {
  explicit ShopFront(const Shop& shop) : jobs(job_releases(shop)), machines(shop.machines) {}

  /// Puts the operation after that work, and returns its finish.
  Time append(const ShopOperation& operation) {
    const auto [job, machine, duration] = operation;
    return jobs[job] = machines[machine] = std::max(jobs[job], machines[machine]) + duration;
  }

  std::vector<Time> jobs;
  std::vector<Time> machines;
};

/// What later work asks of each operation.
struct BorderDues {
  std::vector<Time> own;           // For the roulette.
  std::vector<Time> of_job;        // If it is its job's last in a subproblem.
  std::vector<Time> of_machine{};  // If it is its machine's last. There may be none.
};

class SubproblemCutter {
 public:
  SubproblemCutter(const Shop& shop, BorderDues dues);

  /// The subset comes in the order of its first priority lists, and follows the front. The
  /// subproblem numbers its operations in the shop's order.
  Subproblem cut(std::span<const int> subset, const ShopFront& front);

 private:
  const Shop& shop_;
  BorderDues dues_;
  std::vector<int> local_machine_;  // All -1 between cuts.
};

/// The subset in the order that its subproblem's own numbers give.
Order in_shop_numbers(std::span<const int> subset, Order local);

}  // namespace warpshop
