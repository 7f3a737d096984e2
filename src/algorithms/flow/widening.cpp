#include "algorithms/flow/widening.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace warpshop {

Widening::Widening(FlowTask& task, Polish polish)
    : task_(task),
      polish_(std::move(polish)),
      width_(std::min(task.whole.parameters.get("width", 1), widest_beam(task.flow))),
      growth_(task.flow.objective.sums() ? 2 : 1.09),
      best_cost_(std::numeric_limits<Time>::max()) {}

void Widening::pass(double deadline) {
  Search& search = task_.search;
  const double began = search.seconds();
  const BeamPlan plan{varied_style(), width(), next_limit(), deadline};
  auto [sequence, exhaustive] = search_beam(task_, plan);
  if (!task_.flow.objective.sums()) ambition_ = sequence ? 2 * ambition_ + 1 : 0.7 * ambition_;
  if (sequence) {
    if (polish_) polish_(*sequence);
    if (sequence->cost < best_cost_) {
      best_cost_ = sequence->cost;
      best_style_ = plan.style;
    }
    task_.offer(*sequence);
  }
  if (exhaustive && task_.whole.shop.permutation) {
    search.raise_lower_bound(std::min(plan.limit, task_.best().cost));
    if (search.lower_bound() >= task_.best().cost) search.stop(StopReason::kOptimal);
  }
  proven_ = exhaustive && plan.limit >= task_.best().cost;
  widen(search.seconds() - began, deadline - search.seconds());
}

BeamStyle Widening::varied_style() {
  Random& random = task_.whole.random;
  // From 1/(1 + spread) to 1 + spread.
  const auto factor = [&](double spread) {
    const double size = random.uniform();
    const double up = 1 + spread * size * size;
    return random.below(2) == 0 ? up : 1 / up;
  };
  if (task_.flow.objective.sums()) return {.idle_weight = factor(0.1)};
  const BeamStyle from = random.below(4) == 0 ? BeamStyle{} : best_style_;
  return {.idle_weight = std::clamp(from.idle_weight * factor(30), 1e-3, 3.0),
          .bottleneck_focus = std::clamp(from.bottleneck_focus * factor(8), 0.05, 50.0),
          .uneven_first = std::clamp(from.uneven_first * factor(3), 0.05, 2.0),
          .padding = std::clamp(from.padding * factor(2), 0.1, 4.0)};
}

/// A tight limit prunes more, and so steers a beam to the end that has fewer choices.
Time Widening::next_limit() {
  const Time below_best = std::llround(std::min(ambition_, 1e17) * task_.whole.random.uniform());
  return std::max(task_.best().cost - below_best, task_.search.lower_bound() + 1);
}

void Widening::widen(double seconds_taken, double seconds_left) {
  // A last beam takes all the time that would not fit two.
  const double affordable = seconds_left / std::max(seconds_taken, 1e-6);
  const double growth = affordable < growth_ * (1 + growth_) ? std::max(affordable, 1.0) : growth_;
  width_ = std::min<double>(width_ * growth, widest_beam(task_.flow));
}

}  // namespace warpshop
