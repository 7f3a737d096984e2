#pragma once

#include <string>
#include <vector>

#include "report/json.hpp"
#include "warpshop/options.hpp"
#include "warpshop/problem.hpp"
#include "warpshop/solve.hpp"

namespace warpshop {

struct SolveReport {
  const Problem& problem;
  const Options& options;
  const Result& result;
  std::vector<std::string> outputs{};  ///< The files that now hold the schedule.

  [[nodiscard]] std::string text() const;
  [[nodiscard]] Json json() const;
};

}  // namespace warpshop
