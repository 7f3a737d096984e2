// The memory behind a WalkView, and the way between it and an order of the shop's operations.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "kernels/tabu_walk.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// The shop as nodes. All walkers share it.
template <class Tick>
struct NodeTable {
  explicit NodeTable(const Shop& shop)
      : duration(shop.size() + shop.jobs() + 1),
        operation(duration.size()),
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
    for (int job = 1; job <= shop.jobs(); ++job) {
      job_ends.push_back(node_of(shop, shop.job_begin[job] - 1));
    }
  }

  static int node_of(const Shop& shop, int index) { return index + shop.operations[index].job + 1; }

  std::vector<Tick> duration;
  std::vector<int> operation;
  std::vector<int> job_ends;
  std::vector<std::uint32_t> row, column;
  std::uint32_t tabu_entries;
};

template <class Tick>
class Walker {
 public:
  Walker(const Shop& shop, const NodeTable<Tick>& nodes) : shop_(shop), nodes_(nodes) {}

  /// The view is valid until the next call.
  WalkView<Tick> begin(const Order& start, std::uint64_t seed) {
    clear();
    std::vector<int> last_on_machine(shop_.machines, kNoNode);
    for (int at = 0; at < shop_.size(); ++at) {
      const int node = order_[at] = NodeTable<Tick>::node_of(shop_, start[at]);
      int& last = last_on_machine[shop_.operations[start[at]].machine];
      rank_[node] = at;
      before_[kForward][node] = last;
      before_[kBackward][last] = node;
      last = node;
    }
    best_order_ = order_;
    const GraphView<Tick> graph = graph_view();
    update_paths<kForward>(graph, 0);
    update_paths<kBackward>(graph, shop_.size() - 1);
    const Tick makespan = makespan_of(graph);
    return {.graph = graph,
            .tabu = {nodes_.row.data(), nodes_.column.data(), nodes_.tabu_entries - 1,
                     tabu_until_.data()},
            .critical = {critical_.data(), block_begin_.data(), 0},
            .best_order = best_order_.data(),
            .makespan = makespan,
            .best_makespan = makespan,
            .step = 0,
            .seed = seed};
  }

  Order current_order() const { return to_operations(order_); }
  Order best_order() const { return to_operations(best_order_); }

 private:
  void clear() {
    const std::size_t nodes = nodes_.duration.size();
    for (const Direction direction : {kForward, kBackward}) {
      before_[direction].assign(nodes, kNoNode);
      path_[direction].assign(nodes, 0);
    }
    rank_.resize(nodes);
    marked_.resize(nodes);
    for (std::vector<int>* list : {&order_, &carried_, &critical_}) list->resize(shop_.size());
    block_begin_.resize(shop_.size() + 1);
    tabu_until_.assign(nodes_.tabu_entries, 0);
  }

  GraphView<Tick> graph_view() {
    return {.duration = nodes_.duration.data(),
            .job_ends = nodes_.job_ends.data(),
            .jobs = shop_.jobs(),
            .operations = shop_.size(),
            .before = {before_[kForward].data(), before_[kBackward].data()},
            .path = {path_[kForward].data(), path_[kBackward].data()},
            .order = order_.data(),
            .rank = rank_.data(),
            .carried = carried_.data(),
            .marked = marked_.data()};
  }

  Order to_operations(std::vector<int> order) const {
    for (int& node : order) node = nodes_.operation[node];
    return order;
  }

  const Shop& shop_;
  const NodeTable<Tick>& nodes_;
  std::vector<int> before_[2];
  std::vector<Tick> path_[2];
  std::vector<int> order_, best_order_, rank_, carried_, critical_, block_begin_, tabu_until_;
  std::vector<std::uint8_t> marked_;
};

}  // namespace warpshop
