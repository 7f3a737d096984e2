// Rewrites a running search's outputs as it gains, so that a crash costs little.
#pragma once

#include <future>
#include <string>

#include "algorithms/solving/watch.hpp"
#include "cli/plan_outputs.hpp"
#include "model/factory/floor.hpp"

namespace warpshop {

/// It writes on a thread of its own, which the destructor awaits.
class Refresher {
 public:
  Refresher(const PlanOutputs& outputs, const Problem& problem, std::string objective);

  /// Call it on every tick of the search.
  void refresh_if_due(const Search& search, const FlatProblem& flat, const Solution& dispatched);

 private:
  [[nodiscard]] double pause_after(double seconds) const;

  const PlanOutputs files_;
  const Problem& problem_;
  const std::string objective_;
  const double seconds_to_write_;
  double due_;
  Time written_cost_ = kInfeasible;
  std::future<void> writing_;
};

}  // namespace warpshop
