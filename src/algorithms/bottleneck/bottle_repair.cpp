#include "algorithms/bottleneck/bottle_repair.hpp"

namespace warpshop::bottleneck {
namespace {

constexpr std::size_t kOutcomes = std::size_t{1} << 16;

}  // namespace

BottleRepair::BottleRepair(const Shop& shop, const std::atomic<bool>& stop, int most_nodes)
    : stop_(stop), shifter_(shop, most_nodes, stop), outcomes_(kOutcomes) {
  passed_.reserve(shop.machines + 2);
}

std::optional<Solution> BottleRepair::repair(const Solution& solution, Time to_beat) {
  if (stop_) return std::nullopt;
  passed_.clear();
  shifter_.start_from_critical_machines(solution.order);
  if (known_to_fail(to_beat)) return std::nullopt;
  for (;;) {
    while (shifter_.reoptimize_each()) continue;
    if (stop_) return std::nullopt;
    if (shifter_.complete()) break;
    if (known_to_fail(to_beat)) return std::nullopt;
    shifter_.sequence_bottleneck(0);
  }
  const Selection& repaired = shifter_.selection();
  remember(repaired.makespan());
  if (repaired.makespan() >= to_beat) return std::nullopt;
  return Solution{repaired.order(), repaired.makespan()};
}

/// Neighbours of one schedule often come to the same partial selection, and so to the same end.
bool BottleRepair::known_to_fail(Time to_beat) {
  // The first stage goes on by reoptimizing and the others by a new machine, so it hashes apart.
  const std::uint64_t hash = shifter_.hash() + (passed_.empty() ? 1 : 0);
  const Outcome known = outcomes_[hash % kOutcomes];
  if (known.hash == hash && known.cost >= to_beat) {
    remember(known.cost);
    return true;
  }
  passed_.push_back(hash);
  return false;
}

void BottleRepair::remember(Time cost) {
  for (const std::uint64_t hash : passed_) outcomes_[hash % kOutcomes] = {hash, cost};
}

}  // namespace warpshop::bottleneck
