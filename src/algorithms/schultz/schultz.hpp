// The methods of Schultz, Hodgson, King and Thoney (2004), as rows of the catalogue.
#pragma once

#include "algorithms/catalogue.hpp"

namespace warpshop {

AlgorithmInfo virtual_factory_method();
AlgorithmInfo vf_sa_method();

}  // namespace warpshop
