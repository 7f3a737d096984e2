// What a method for permutation flow shops is given.
#pragma once

#include "algorithms/task.hpp"
#include "model/flow_shop.hpp"

namespace warpshop {

class FlowTask {
 public:
  explicit FlowTask(Task& task);

  /// The best sequence that the search knows. Without one, it has no jobs.
  const Sequence& best() const { return best_; }
  void offer(const Sequence& sequence);

  /// Makes a better sequence from another island its best, and tells if there was one.
  bool take_immigrant();

  Task& whole;  // It sees the shop as operations, not as a sequence of jobs.
  Search& search;
  const FlowShop flow;

 private:
  Sequence best_;
};

/// The best of a few orders that take no more than a sort.
Sequence first_sequence(const FlowShop& flow);

}  // namespace warpshop
