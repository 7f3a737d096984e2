// First schedules, built without search.
#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "kernels/random.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// Non-delay dispatch: a machine that comes free takes the waiting operation of highest priority.
/// Gives up once `stop` is set.
std::optional<Solution> dispatch(const Shop& shop, const std::vector<double>& priorities,
                                 const std::atomic<bool>& stop);

/// Most work remaining and earliest aim: least slack under lateness, and otherwise with a strong
/// liking for short operations.
std::vector<double> by_work_remaining(const Shop& shop);

/// Dispatch by work remaining, to its end.
Solution first_dispatch(const Shop& shop);

/// Most work remaining, with each job given a random lead of up to the mean work of a job.
std::vector<double> by_random_leads(const Shop& shop, Random& random);

}  // namespace warpshop
