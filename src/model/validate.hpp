#pragma once

#include "warpshop/problem.hpp"

namespace warpshop {

/// Throws InputError unless the problem is well formed and within the limits of problem.hpp.
void validate(const Problem& problem);

}  // namespace warpshop
