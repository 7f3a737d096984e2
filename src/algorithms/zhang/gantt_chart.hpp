// The partial schedule on which later subproblems build (section 4.4.4).
#pragma once

#include <vector>

#include "backend/anneal/subproblem_cutter.hpp"
#include "model/shop.hpp"

namespace warpshop::zhang {

class GanttChart {
 public:
  explicit GanttChart(const Shop& shop);

  const ShopFront& front() const { return front_; }

  /// As early as possible, which may be in a gap. Its job predecessor must have been placed.
  void place(int index);

  /// By start time, once all operations are placed.
  Solution solution() const;

 private:
  struct Gap {
    Time begin;
    Time end;
  };

  const Shop& shop_;
  ShopFront front_;
  std::vector<std::vector<Gap>> gaps_;  // Of each machine, in order.
  std::vector<Time> starts_;
};

}  // namespace warpshop::zhang
