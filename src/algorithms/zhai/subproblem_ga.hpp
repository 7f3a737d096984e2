// The genetic algorithm that orders a subproblem's bottleneck operations (section 3.3.2).
#pragma once

#include <functional>

#include "algorithms/task.hpp"
#include "algorithms/zhai/part_decoder.hpp"

namespace warpshop::zhai {

struct GaSettings {
  int population = 50;
  int generations = 200;
  int patience = 20;  // Generations without a gain.
  double crossover = 0.8;
  double mutation = 0.1;
};

/// Leaves its result in the decoder, and calls `improved` whenever that has a new best. No
/// generation but the first begins after `deadline`, in the search's seconds.
void evolve_subproblem(Task& task, PartDecoder& decoder, const GaSettings& settings,
                       double deadline, const std::function<void()>& improved);

}  // namespace warpshop::zhai
