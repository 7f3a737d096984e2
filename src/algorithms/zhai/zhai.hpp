// The catalogue's rows for Zhai et al. (2014) and the dispatch rules that they compare with.
#pragma once

#include "algorithms/catalogue.hpp"

namespace warpshop {

AlgorithmInfo dh_mb_method();
AlgorithmInfo dispatch_method();

}  // namespace warpshop
