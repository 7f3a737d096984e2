// The move that takes whole jobs to another time.
#pragma once

#include <vector>

#include "algorithms/sums/urgencies.hpp"
#include "backend/sweep/sweep_engine.hpp"
#include "kernels/random.hpp"

namespace warpshop {

/// A schedule with its times. Its order is that in which the operations end.
struct TimedSolution {
  TimedSolution(const Shop& shop, Solution from);

  Time makespan() const { return finishes[solution.order.back()]; }

  Solution solution;
  std::vector<Time> finishes;
};

/// Shifts one job, or lets two that end near each other trade places. The chain then starts from
/// the operations in the order of their new times, and aims at the jobs' new finishes.
void shift_jobs(const Shop& shop, const Urgencies& urgencies, const TimedSolution& from,
                Chain& chain, Random& random);

}  // namespace warpshop
