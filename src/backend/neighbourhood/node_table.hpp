// The shop as the nodes of a GraphView. All walks share it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "kernels/neighbourhood/job_tails.hpp"
#include "kernels/neighbourhood/move_list.hpp"
#include "model/deliveries.hpp"
#include "model/shop.hpp"

namespace warpshop {

template <class Tick>
struct NodeTable {
  explicit NodeTable(const Shop& shop)
      : duration(node_count(shop.size(), shop.jobs())),
        operation(duration.size(), -1),
        row(duration.size()),
        column(duration.size()) {
    constexpr std::uint64_t kMostTabuEntries = 1 << 18;
    std::vector<std::uint32_t> depth(shop.machines);
    for (int index = 0; index < shop.size(); ++index) {
      const int node = node_of(shop, index);
      duration[node] = static_cast<Tick>(shop.operations[index].duration);
      operation[node] = index;
      column[node] = depth[shop.operations[index].machine]++;
    }
    std::uint64_t entries = 0;
    for (int index = 0; index < shop.size(); ++index) {
      row[node_of(shop, index)] = static_cast<std::uint32_t>(entries);
      entries += depth[shop.operations[index].machine] | 1;  // Odd, so that wrapped rows spread.
    }
    tabu_entries = static_cast<std::uint32_t>(std::bit_ceil(std::min(entries, kMostTabuEntries)));
    list_jobs(shop);
  }

  /// Without its cells. Large shops get fewer columns, to bound a walk's memory and time.
  JobTails<Tick> job_tails(const Shop& shop) const {
    constexpr int kStep = JobTails<Tick>::kColumnStep;
    constexpr int kMostCells = 1 << 20;
    const int nodes = static_cast<int>(duration.size());
    const int steps = std::clamp(kMostCells / nodes / kStep, 1, (shop.jobs() + kStep - 1) / kStep);
    return {shop.objective, shop.terms.data(), nodes, steps * kStep, nullptr};
  }

  /// A walk's cost is at least the shop's plus `latest_due`, and nearly always just that.
  Time walk_goal(Time goal) const {
    return goal == Objective{}.of_no_jobs() ? goal : goal + latest_due;
  }

  static int node_of(const Shop& shop, int index) { return index + shop.operations[index].job + 2; }

  /// -1 for any number that is no operation's node.
  int operation_of(int node) const {
    return node >= 0 && node < std::ssize(operation) ? operation[node] : -1;
  }

  /// Writes an order as nodes, and each node's machine predecessor.
  void link(const Shop& shop, const Order& order, int* nodes, int* before) const {
    std::vector<int> last_on_machine(shop.machines, kNoNode);
    std::fill_n(before, duration.size(), kNoNode);
    for (const int index : order) {
      const int node = *nodes++ = node_of(shop, index);
      before[node] = std::exchange(last_on_machine[shop.operations[index].machine], node);
    }
  }

  Order to_operations(std::span<const int> nodes) const {
    Order order(nodes.size());
    std::ranges::transform(nodes, order.begin(), [&](int node) { return operation_of(node); });
    return order;
  }

  /// Names operations instead of nodes, and sorts the moves, whichever lanes wrote them.
  void to_operations(std::vector<RatedMove>& moves) const {
    for (RatedMove& rated : moves) {
      rated.move.moved = operation_of(rated.move.moved);
      rated.move.target = operation_of(rated.move.target);
    }
    std::sort(moves.begin(), moves.end(), [](const RatedMove& a, const RatedMove& b) {
      return std::pair(a.move.moved, a.move.target) < std::pair(b.move.moved, b.move.target);
    });
  }

  std::vector<Tick> duration;
  std::vector<int> operation;
  std::vector<int> job_ends;
  std::vector<std::uint32_t> row, column;
  std::uint32_t tabu_entries;
  std::vector<Tick> borders;
  Time latest_due = 0;

 private:
  void list_jobs(const Shop& shop) {
    const Deliveries deliveries =
        shop.objective.sums() ? Deliveries{std::vector<Time>(shop.jobs())} : deliveries_of(shop);
    latest_due = deliveries.latest_due;
    borders.resize(2 * duration.size());
    for (int job = 0; job < shop.jobs(); ++job) {
      job_ends.push_back(node_of(shop, shop.job_begin[job + 1] - 1));
      borders[node_of(shop, shop.job_begin[job]) - 1] = static_cast<Tick>(shop.terms[job].release);
      borders[duration.size() + job_ends.back() + 1] = static_cast<Tick>(deliveries.of_job[job]);
    }
  }
};

}  // namespace warpshop
