#include "algorithms/zhang/decomposition.hpp"

#include <utility>

#include "algorithms/zhang/policy.hpp"
#include "algorithms/zhang/preprocessor.hpp"

namespace warpshop::zhang {
namespace {

Subsets group_by(const Policy& policy, std::span<const int> sizes, const Order& order) {
  Subsets subsets{Order(order.size())};
  for (const int size : sizes) subsets.begin.push_back(subsets.begin.back() + size);
  std::vector<int> next = subsets.begin;
  for (const int index : order) subsets.order[next[policy[index]]++] = index;
  return subsets;
}

}  // namespace

std::optional<Decomposition> decompose(const Shop& shop, const Settings& settings, Task& task) {
  constexpr double kShareOfTime = 0.1;
  std::optional<Preprocessed> known = preprocess(shop, settings, task);
  if (!known) return std::nullopt;
  std::vector<Time> dues = modified_dues(shop, known->arcs);
  if (task.search.stopped()) return std::nullopt;
  Order by_urgency = order_by(dues);
  if (task.search.stopped()) return std::nullopt;

  const auto first_order = [&]() -> Order {
    if (settings.first_policy == FirstPolicy::kArcs) return by_urgency;
    if (settings.first_policy == FirstPolicy::kSchedule) return known->best.order;
    return order_by(modified_dues(shop, FixedArcs(shop)));
  };
  const std::vector<int> sizes = subset_sizes(shop.size(), settings.subproblems);
  const Policy policy = anneal_policy(shop, known->arcs, policy_from(first_order(), sizes),
                                      settings.cooling, {task.search, kShareOfTime}, task.random);
  return Decomposition{group_by(policy, sizes, by_urgency), std::move(dues),
                       std::move(known->best)};
}

}  // namespace warpshop::zhang
