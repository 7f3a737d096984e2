// The genetic algorithm that Zhang (2013) and Zhai et al. (2014) compare their methods with.
#pragma once

#include "algorithms/catalogue.hpp"

namespace warpshop {

AlgorithmInfo operation_ga_method();

}  // namespace warpshop
