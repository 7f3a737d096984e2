// Decomposition and annealing for maximum lateness (Zhang 2013).
#pragma once

#include "algorithms/catalogue.hpp"

namespace warpshop {

AlgorithmInfo doasa_method();
AlgorithmInfo doasa_parallel_method();

}  // namespace warpshop
