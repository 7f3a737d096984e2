// The partial schedule on which later subproblems build (section 4.4.4).
#pragma once

#include <vector>

#include "model/shop.hpp"

namespace warpshop::zhang {

/// When each job and each machine has done the work that it was given so far.
struct Front {
  explicit Front(const Shop& shop) : jobs(job_releases(shop)), machines(shop.machines) {}

  /// Puts the operation after that work, and returns its finish.
  Time append(const ShopOperation& operation);

  std::vector<Time> jobs;
  std::vector<Time> machines;
};

class GanttChart {
 public:
  explicit GanttChart(const Shop& shop);

  const Front& front() const { return front_; }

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
  Front front_;
  std::vector<std::vector<Gap>> gaps_;  // Of each machine, in order.
  std::vector<Time> starts_;
};

}  // namespace warpshop::zhang
