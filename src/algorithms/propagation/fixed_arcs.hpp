// The disjunctive arcs whose direction is known: the D-hat of Zhang (2013).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/shop.hpp"

namespace warpshop {

/// Arcs take quadratic memory, so a large shop has them only on its busiest machines.
class FixedArcs {
 public:
  explicit FixedArcs(const Shop& shop);

  std::int64_t count() const { return count_; }

  /// The machine's operations, or none if it cannot have arcs.
  std::span<const int> operations_on(int machine) const { return operations_[machine]; }

  // These take two of operations_on() one machine.
  bool has(int from, int to) const { return cells_[row_[from] + column_[to]] != 0; }
  void add(int from, int to) {
    std::uint8_t& cell = cells_[row_[from] + column_[to]];
    count_ += 1 - cell;
    cell = 1;
  }

  /// Calls `visit` with each operation that follows directly, in the job or by an arc.
  template <class Visit>
  void for_successors(const Shop& shop, int from, Visit visit) const {
    const ShopOperation& operation = shop.operations[from];
    if (from + 1 < shop.job_begin[operation.job + 1]) visit(from + 1);
    for (const int to : operations_on(operation.machine)) {
      if (has(from, to)) visit(to);
    }
  }

 private:
  std::vector<std::vector<int>> operations_;
  std::vector<int> row_;
  std::vector<int> column_;
  std::vector<std::uint8_t> cells_;
  std::int64_t count_ = 0;
};

/// For each operation, how many precede it directly, in the job or by an arc.
std::vector<int> count_predecessors(const Shop& shop, const FixedArcs& arcs);

/// An order that obeys the arcs, unless they close a cycle.
std::optional<Order> topological_order(const Shop& shop, const FixedArcs& arcs);

/// Zhang's h (section 4.3.2): when each operation must end for none that follows to be late.
/// The arcs must close no cycle.
std::vector<Time> modified_dues(const Shop& shop, const FixedArcs& arcs);

}  // namespace warpshop
