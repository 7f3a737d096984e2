#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "warpshop/problem.hpp"
#include "warpshop/schedule.hpp"

namespace warpshop {

struct Progress {
  Time value = 0;  ///< Of the best schedule so far.
  Time lower_bound = 0;
  double seconds = 0;
  std::int64_t iterations = 0;
  std::optional<double> fraction_done{};  ///< Of the time limit or the iterations, if there is one.
  bool feasible = true;  ///< False while no schedule keeps all pins; `value` means nothing then.
};

/// The first limit reached ends the search. With none of the four, warpshop's own methods take 10
/// seconds, and a paper's method runs to its own end.
struct Options {
  // `warpshop algorithms` lists the names and values that these three take.
  std::string objective = "makespan";
  std::string algorithm = "auto";
  std::map<std::string, std::string> parameters{};  ///< As the flag --set.

  std::optional<double> time_limit{};        ///< Wall seconds for solve(); 0 only dispatches.
  std::optional<std::int64_t> iterations{};  ///< Alone, it gives one schedule on any hardware.
  std::optional<double> stall{};             ///< Seconds without a gain.
  std::optional<Time> target{};              ///< A value that is good enough.

  int workers = 0;  ///< CPU threads; 0 takes all that the process may use.
  std::uint64_t seed = 1;
  std::string device = "auto";  ///< Or "cpu", "cuda" or "cuda:N".

  /// A warm start. The result is never worse than a feasible one. Of an earlier plan, rows that the
  /// problem lacks are dropped, and the order of the others is kept.
  std::optional<Schedule> initial{};

  /// What `initial` starts before this time stays as it is, and nothing else starts before it.
  std::optional<Time> freeze_until{};

  /// Called on the thread that called solve(): once a schedule exists, then about every 20 ms.
  /// Return false to stop the search and get the best schedule so far.
  std::function<bool(const Progress&)> on_progress{};
};

}  // namespace warpshop
