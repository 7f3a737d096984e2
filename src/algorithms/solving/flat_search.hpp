// Runs a method on a problem's flat form, while the calling thread keeps the clock.
#pragma once

#include "algorithms/search.hpp"
#include "algorithms/solving/flat_problem.hpp"
#include "algorithms/solving/watch.hpp"

namespace warpshop {

/// The options must have been checked, and the time limit counts from `start`. The result is still
/// to be verified.
Result search_flat(const Problem& problem, const FlatProblem& flat, const Options& options,
                   const Watch& watch, Clock::time_point start);

}  // namespace warpshop
