#include "algorithms/sweep_layout.hpp"

#include <algorithm>
#include <bit>

namespace warpshop {
namespace {

/// Shallower windows have too many of their pairs at a cut.
int most_windows(const Shop& shop) {
  constexpr int kLeastDepth = 32;
  return std::max(1, shop.size() / shop.machines / kLeastDepth);
}

int most_worthwhile_parts(const Shop& shop) {
  constexpr int kLeastOperations = 3000;  // Shorter ones would spend their time on meeting.
  return std::clamp(shop.size() / kLeastOperations, 1, most_windows(shop));
}

int most_stretches(const Shop& shop) {
  constexpr int kMost = 8;  // More lose as much by stale borders as a few more threads gain.
  return std::min(most_worthwhile_parts(shop), kMost);
}

}  // namespace

Cutting cut_into(const Shop& shop, int stretches) {
  constexpr int kOperationsInCache = 32'000;
  stretches = std::min(stretches, shop.size());
  const int windows = std::min(most_windows(shop), shop.size() / kOperationsInCache);
  return {stretches, std::max(1, windows / stretches)};
}

SweepLayout plan_layout(const Shop& shop, int workers) {
  const int least_chains = (workers - 1) / most_stretches(shop) + 1;
  const int stretches = workers / least_chains;
  return {workers / stretches, cut_into(shop, stretches)};
}

SweepLayout plan_gpu_layout(const Workplace& workplace) {
  constexpr int kMostStretches = 16;          // Twice as many lose more than they gain in speed.
  constexpr int kMostOperations = 4'000'000;  // Of all chains, which the host must cut and join.
  const int windows = most_worthwhile_parts(workplace.shop);
  const int stretches = std::min(windows, kMostStretches);
  const Cutting cutting{stretches, windows / stretches};
  const int most_chains = std::clamp(kMostOperations / workplace.shop.size(), 1, 1024);
  return {std::min(chains_at_once(workplace, cutting), most_chains), cutting};
}

SweepLayout plan_fixed_layout(const Shop& shop) {
  const unsigned stretches = std::min(most_stretches(shop), 4);
  return {1, cut_into(shop, static_cast<int>(std::bit_floor(stretches)))};
}

}  // namespace warpshop
