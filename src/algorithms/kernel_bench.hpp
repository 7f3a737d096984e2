// Throughput of each kernel on each back end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "warpshop/problem.hpp"

namespace warpshop {

struct KernelSpeed {
  std::string kernel;
  std::string backend;
  std::string unit;
  double per_second = 0;
  std::uint64_t signature = 0;  // A hash of the state after fixed work; equal on all back ends.
};

struct BenchSettings {
  double seconds = 1;  // For each back end.
  int workers = 0;     // Of the `cpu` back end; 0 takes all.
  std::uint64_t seed = 1;
};

std::vector<std::string_view> bench_kernel_names();

/// One row for each back end. Throws InputError for an unknown kernel.
std::vector<KernelSpeed> bench_kernel(std::string_view kernel, const Problem& problem,
                                      const BenchSettings& settings);

}  // namespace warpshop
