// What the program needs of solve() beyond the public interface.
#pragma once

#include <functional>
#include <optional>

#include "algorithms/search.hpp"
#include "algorithms/solving/flat_problem.hpp"
#include "warpshop/solve.hpp"

namespace warpshop {

struct Watch {
  /// The only GPU that the device `auto` may take.
  std::optional<int> gpu{};

  /// Called as Options::on_progress is, to copy the best schedule or to bring in another.
  /// `dispatched` is the first schedule, which a paper's method does not offer.
  std::function<void(Search&, const FlatProblem&, const Solution& dispatched)> on_tick{};
};

[[nodiscard]] Result solve_watched(const Problem& problem, const Options& options,
                                   const Watch& watch);

}  // namespace warpshop
