#pragma once

#include <filesystem>
#include <string>

#include "warpshop/problem.hpp"
#include "warpshop/schedule.hpp"

namespace warpshop {

struct ReadOptions {
  std::string format{};    ///< If empty, it is detected from the content.
  std::string instance{};  ///< Picks one from a file that holds several.
};

// Both throw InputError, and take the path "-" for standard input.

[[nodiscard]] Problem read_problem(const std::filesystem::path& path,
                                   const ReadOptions& options = {});

/// Reads a CSV or JSON schedule. It may be infeasible: check() tells.
[[nodiscard]] Schedule read_schedule(const std::filesystem::path& path, const Problem& problem);

}  // namespace warpshop
