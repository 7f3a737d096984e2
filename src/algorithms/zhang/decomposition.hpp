// The first half of DOASA: from a shop to its subsets of operations.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "algorithms/task.hpp"
#include "algorithms/zhang/settings.hpp"

namespace warpshop::zhang {

/// An order in consecutive parts.
struct Subsets {
  Order order;
  std::vector<int> begin{0};  // One more than there are subsets.

  int count() const { return static_cast<int>(begin.size()) - 1; }
  std::span<const int> operator[](int subset) const {
    return std::span(order).subspan(begin[subset], begin[subset + 1] - begin[subset]);
  }
};

struct Decomposition {
  Subsets subsets;         // Each is in the order of its first priority lists.
  std::vector<Time> dues;  // The paper's h.
  Solution preprocessed;   // The best schedule met on the way.
};

/// Takes the task's shop as_lateness_shop(). Gives nothing after a stop.
std::optional<Decomposition> decompose(const Shop& shop, const Settings& settings, Task& task);

}  // namespace warpshop::zhang
