// Local search and constraint propagation in turn (section 4.2).
#pragma once

#include <optional>

#include "algorithms/propagation/fixed_arcs.hpp"
#include "algorithms/task.hpp"
#include "algorithms/zhang/settings.hpp"

namespace warpshop::zhang {

struct Preprocessed {
  FixedArcs arcs;  // They hold in every schedule that beats `best` by the bound step.
  Solution best;
};

/// Takes the task's shop as_lateness_shop(), and offers its schedules. Gives nothing after a stop.
std::optional<Preprocessed> preprocess(const Shop& shop, const Settings& settings, Task& task);

}  // namespace warpshop::zhang
