// A schedule that grows a subproblem at a time (sections 3.2 and 3.4).
#pragma once

#include <vector>

#include "backend/decode/decode_engine.hpp"
#include "model/shop.hpp"

namespace warpshop::zhai {

/// Operations that are not yet fixed, as a shop whose releases are where the fixed ones end.
struct Part {
  Shop shop;
  ShopDates dates;
  std::vector<int> in_whole;    // For each operation, its index in the whole shop.
  std::vector<int> subproblem;  // Those that belong to the current subproblem, job by job.
};

class RollingSchedule {
 public:
  /// A subproblem takes one of `shares` equal shares of each job's work.
  RollingSchedule(const Shop& shop, int shares, std::vector<Time> operation_dues);

  int unfixed() const { return unfixed_; }

  /// Step 3: fills each job's share, on top of what the last subproblem left unfixed.
  void next_subproblem();

  Part subproblem() const { return part_until(subproblem_end_); }
  Part all_unfixed() const;

  /// Equation 12: when, with these starts, the first job that goes on beyond the subproblem is
  /// through it. Later choices were made without that job's next operations.
  Time first_job_through(const Part& part, const std::vector<Time>& starts) const;

  /// Step 5: fixes the subproblem's operations that start no later than `until`.
  void fix(const Part& part, const std::vector<Time>& starts, Time until);

  /// The fixed operations, and these starts for all_unfixed().
  Solution completed(const Part& part, const std::vector<Time>& starts) const;

  /// Once everything is fixed.
  Solution finished() const { return evaluate(shop_, order_by(starts_)); }

 private:
  Part part_until(const std::vector<int>& ends) const;

  const Shop& shop_;
  std::vector<Time> starts_;
  std::vector<Time> operation_dues_;
  std::vector<Time> machine_free_;
  int unfixed_;

  // For each job.
  std::vector<Time> share_;
  std::vector<Time> job_free_;
  std::vector<int> fixed_end_;
  std::vector<int> subproblem_end_;
};

}  // namespace warpshop::zhai
