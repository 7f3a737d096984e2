// Cuts subsets of operations out of a shop, and anneals them on the kernel (section 4.4).
#pragma once

#include <span>
#include <vector>

#include "algorithms/task.hpp"
#include "algorithms/zhang/gantt_chart.hpp"
#include "algorithms/zhang/settings.hpp"
#include "backend/anneal/anneal_engine.hpp"

namespace warpshop::zhang {

/// What later work asks of each operation.
struct Dues {
  std::vector<Time> own;           // For the roulette.
  std::vector<Time> of_job;        // If it is its job's last in a subproblem.
  std::vector<Time> of_machine{};  // If it is its machine's last. There may be none.
};

class Cutter {
 public:
  Cutter(const Shop& shop, Dues dues);

  const Dues& dues() const { return dues_; }

  /// The subset comes in the order of its first priority lists, and follows the front. The
  /// subproblem numbers its operations in the shop's order.
  Subproblem cut(std::span<const int> subset, const Front& front);

 private:
  const Shop& shop_;
  Dues dues_;
  std::vector<int> local_machine_;  // All -1 between cuts.
};

/// The subset in the order that its subproblem's own numbers give.
Order in_shop_numbers(std::span<const int> subset, Order local);

/// Anneals all at once. Gives for each the best orders of its best few chains, the best first.
std::vector<std::vector<Order>> anneal_subproblems(std::span<const Subproblem> subproblems,
                                                   const Settings& settings,
                                                   const Allowance& allowance, Task& task);

}  // namespace warpshop::zhang
