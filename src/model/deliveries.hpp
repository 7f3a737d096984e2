// Due dates as a longest path. Each job is followed by a *delivery* that needs no machine, and
// lasts from its due date to the latest of all. The latest job then ends the longest path.
#pragma once

#include <vector>

#include "model/shop.hpp"

namespace warpshop {

struct Deliveries {
  std::vector<Time> of_job;
  Time latest_due = 0;  // A path's length, less this, is its lateness.
};

/// The longest delivery. No good schedule is this long, so a date that lies further beyond the
/// first may be brought forward, which keeps a sweep's buckets fine.
Time delivery_reach(const Shop& shop);

Deliveries deliveries_for(std::vector<Time> dues, Time reach);

/// For the shop's own due dates. Under makespan and flow time, all are 0.
Deliveries deliveries_of(const Shop& shop);

}  // namespace warpshop
