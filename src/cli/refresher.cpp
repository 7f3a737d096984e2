#include "cli/refresher.hpp"

#include <algorithm>
#include <chrono>
#include <optional>
#include <tuple>
#include <utility>

#include "model/routes.hpp"
#include "warpshop/check.hpp"

namespace warpshop {

Refresher::Refresher(const PlanOutputs& outputs, const Problem& problem, std::string objective)
    : files_(outputs.files_only()),
      problem_(problem),
      objective_(std::move(objective)),
      seconds_to_write_(files_.seconds_to_write(problem) +
                        0.3e-6 * static_cast<double>(operation_count(problem))),
      due_(pause_after(0)) {}

/// Writing takes a small share of the time, unless a crash would then cost too much.
double Refresher::pause_after(double seconds) const {
  return std::clamp(std::max(seconds / 4, 20 * seconds_to_write_), 1.0, kMostSecondsBetweenOffers);
}

void Refresher::refresh_if_due(const Search& search, const FlatProblem& flat,
                               const Solution& dispatched) {
  const double now = search.seconds();
  const bool ends_soon = search.stopped() || (search.limits().seconds &&
                                              *search.limits().seconds < now + seconds_to_write_);
  const bool busy =
      writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
  if (files_.paths().empty() || now < due_ || ends_soon || busy) return;
  std::optional<Solution> gain = search.best_below(written_cost_);
  // A paper's method may take long to make its first schedule.
  if (!gain && written_cost_ == kInfeasible && dispatched.cost < kInfeasible) gain = dispatched;
  if (!gain) return;
  written_cost_ = gain->cost;
  due_ = now + pause_after(now);
  writing_ = std::async(std::launch::async, [this, schedule = flat.schedule_of(gain->order)] {
    if (check(problem_, schedule).feasible())
      std::ignore = files_.write(problem_, schedule, objective_);
  });
}

}  // namespace warpshop
