#include "algorithms/propagation/fixed_arcs.hpp"

#include <algorithm>

namespace warpshop {

FixedArcs::FixedArcs(const Shop& shop)
    : operations_(shop.machines), row_(shop.size()), column_(shop.size()) {
  std::vector<Time> visits(shop.machines);
  std::vector<Time> negated_load(shop.machines);
  for (const auto& [job, machine, duration] : shop.operations) {
    ++visits[machine];
    negated_load[machine] -= duration;
  }
  Time room = Time{1} << 22;
  std::vector<bool> chosen(shop.machines);
  for (const int machine : order_by(negated_load)) {
    const Time cells = visits[machine] * visits[machine];
    chosen[machine] = cells > 1 && cells <= room;
    if (chosen[machine]) room -= cells;
  }
  int cells = 0;
  for (int index = 0; index < shop.size(); ++index) {
    const int machine = shop.operations[index].machine;
    if (!chosen[machine]) continue;
    row_[index] = cells;
    column_[index] = static_cast<int>(operations_[machine].size());
    operations_[machine].push_back(index);
    cells += static_cast<int>(visits[machine]);
  }
  cells_.resize(cells);
}

std::vector<int> count_predecessors(const Shop& shop, const FixedArcs& arcs) {
  std::vector<int> counts(shop.size());
  for (int from = 0; from < shop.size(); ++from) {
    arcs.for_successors(shop, from, [&](int to) { ++counts[to]; });
  }
  return counts;
}

std::optional<Order> topological_order(const Shop& shop, const FixedArcs& arcs) {
  std::vector<int> waits = count_predecessors(shop, arcs);
  std::vector<int> ready;
  for (int index = 0; index < shop.size(); ++index) {
    if (waits[index] == 0) ready.push_back(index);
  }
  Order order;
  order.reserve(shop.size());
  while (!ready.empty()) {
    order.push_back(ready.back());
    ready.pop_back();
    arcs.for_successors(shop, order.back(), [&](int to) {
      if (--waits[to] == 0) ready.push_back(to);
    });
  }
  if (std::ssize(order) < shop.size()) return std::nullopt;
  return order;
}

std::vector<Time> modified_dues(const Shop& shop, const FixedArcs& arcs) {
  const Order order = topological_order(shop, arcs).value();
  std::vector<Time> dues(shop.size());
  for (int at = shop.size() - 1; at >= 0; --at) {
    Time due = shop.terms[shop.operations[order[at]].job].due;
    arcs.for_successors(shop, order[at], [&](int to) {
      due = std::min(due, dues[to] - shop.operations[to].duration);
    });
    dues[order[at]] = due;
  }
  return dues;
}

}  // namespace warpshop
