#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "warpshop/problem.hpp"
#include "warpshop/schedule.hpp"

namespace warpshop {

struct Violation {
  std::string message{};            ///< In words, with the problem's names and units.
  std::vector<std::size_t> rows{};  ///< The schedule's rows at fault; none for a missing operation.
};

struct Verdict {
  std::vector<Violation> violations{};

  /// By name, if feasible: all that the problem has dates for.
  std::map<std::string, Time> objectives{};

  [[nodiscard]] bool feasible() const { return violations.empty(); }
};

/// Finds every violation. It shares no code with the search. Throws InputError for a bad problem.
[[nodiscard]] Verdict check(const Problem& problem, const Schedule& schedule);

}  // namespace warpshop
