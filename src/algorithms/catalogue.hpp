// The table of algorithms, with what users are told about each.
#pragma once

#include <limits>
#include <string_view>
#include <vector>

namespace warpshop {

struct Task;

/// A number that `--set` can change.
struct ParameterInfo {
  std::string_view name;
  std::string_view default_text;  // A number, or in words how it follows from the shop.
  std::string_view meaning;
  double least;
  double most;
  bool whole;
};

struct AlgorithmInfo {
  std::string_view name;
  std::string_view summary;
  std::string_view source;
  std::string_view iteration;  // What one pass of `--iterations` is.
  std::vector<std::string_view> problems;
  std::vector<std::string_view> objectives;
  std::vector<std::string_view> backends;
  std::vector<ParameterInfo> parameters;
  int most_gpu_operations = std::numeric_limits<int>::max();  // For the device `auto`.
  void (*run)(Task&);
};

std::vector<AlgorithmInfo> algorithm_catalogue();

}  // namespace warpshop
