#include "model/deliveries.hpp"

#include <algorithm>
#include <utility>

namespace warpshop {

Time delivery_reach(const Shop& shop) {
  return horizon_of(shop) - std::max<Time>(0, shop.total_work - 3 * most_work(shop));
}

Deliveries deliveries_for(std::vector<Time> dues, Time reach) {
  const auto [first, last] = std::ranges::minmax(dues);
  const Time latest = std::min(last, first + reach);
  for (Time& due : dues) due = std::max<Time>(0, latest - due);
  return {std::move(dues), latest};
}

Deliveries deliveries_of(const Shop& shop) {
  std::vector<Time> dues(shop.jobs());
  if (!shop.objective.needs_due_dates()) return {dues};
  std::ranges::transform(shop.terms, dues.begin(), &JobTerms::due);
  return deliveries_for(std::move(dues), delivery_reach(shop));
}

}  // namespace warpshop
