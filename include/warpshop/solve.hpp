#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "warpshop/options.hpp"
#include "warpshop/problem.hpp"
#include "warpshop/schedule.hpp"

namespace warpshop {

enum class StopReason {
  kOptimal,  ///< The value met the lower bound.
  kTimeLimit,
  kIterations,
  kStall,
  kTarget,
  kInterrupt,      ///< Options::on_progress returned false.
  kDeviceFailure,  ///< The GPU that Options::device demands failed; Result::warnings says how.
  kFinished,       ///< A paper's method came to its own end.
};

struct Result {
  Schedule schedule{};  ///< It has passed check().
  Time value = 0;
  Time lower_bound = 0;  ///< Proven: no schedule is better.
  StopReason stopped_by = StopReason::kTimeLimit;
  std::string device{};  ///< On which the search ended: "cpu" or "cuda:N".
  int workers = 0;
  double seconds = 0;
  double seconds_to_best = 0;
  std::int64_t iterations = 0;
  std::vector<std::string> warnings{};  ///< For the user: such as that a GPU failed.

  [[nodiscard]] bool optimal() const { return value == lower_bound; }
};

/// Throws InputError for a bad problem, option or warm start, and EnvironmentError for a missing
/// device. Calls share no state, so they may run at once.
[[nodiscard]] Result solve(const Problem& problem, const Options& options = {});

}  // namespace warpshop
