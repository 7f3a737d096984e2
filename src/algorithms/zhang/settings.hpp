// The parameters that doasa and doasa-parallel share.
#pragma once

#include <vector>

#include "algorithms/catalogue.hpp"
#include "algorithms/task.hpp"
#include "algorithms/zhang/cooling.hpp"
#include "backend/anneal/anneal_engine.hpp"

namespace warpshop::zhang {

/// What orders the operations for the first decomposition policy.
enum class FirstPolicy {
  kArcs,      // The paper's h, over routes and fixed arcs.
  kRoutes,    // The same over routes alone.
  kSchedule,  // The preprocessor's best schedule.
};

struct Settings {
  int subproblems = 4;     // p
  int search_steps = 100;  // w
  Time bound_step = 3;     // Delta
  FirstPolicy first_policy = FirstPolicy::kArcs;
  Cooling cooling{};
  AnnealMove move = AnnealMove::kNonDelaySwap;
  int chains = 1;  // For each subproblem.

  /// Whether there may be more chains, if the processor has room for them.
  bool fills_processor = false;
};

/// The paper's p.
int subproblems_for(const Shop& shop);

/// The defaults, overridden by what the user gave.
Settings settings_of(const Task& task, Settings defaults);

/// With the paper's defaults.
std::vector<ParameterInfo> shared_parameters();

/// The shop under maximum lateness. A makespan is the lateness against due dates of 0.
Shop as_lateness_shop(Shop shop);

}  // namespace warpshop::zhang
