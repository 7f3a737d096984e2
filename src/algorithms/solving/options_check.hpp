#pragma once

#include "algorithms/catalogue.hpp"
#include "algorithms/task.hpp"
#include "warpshop/options.hpp"

namespace warpshop {

/// The time limit where there is no limit, unless the method is a paper's.
inline constexpr double kDefaultSeconds = 10;

/// Throws what solve() would for these options on any problem, so that a caller can fail before it
/// reads a large file.
void check_options(const Options& options);

/// These throw InputError.
Objective chosen_objective(const std::string& name);
AlgorithmInfo chosen_algorithm(const Options& options);
void require_suited(const Options& options, const Problem& problem);
Parameters chosen_parameters(const Options& options);
int chosen_workers(int requested);

}  // namespace warpshop
