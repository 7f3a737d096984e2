// The memory behind a WalkView, and the way between it and an order of the shop's operations.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "backend/neighbourhood/node_table.hpp"
#include "kernels/neighbourhood/sum_walk.hpp"
#include "model/shop.hpp"

namespace warpshop {

template <class Tick>
class alignas(64) Walker {
 public:
  Walker(const Shop& shop, const NodeTable<Tick>& nodes) : shop_(shop), nodes_(nodes) {}

  /// The view is valid until the next call.
  WalkView<Tick> begin(const Order& start, std::uint64_t seed) {
    clear();
    nodes_.link(shop_, start, order_.data(), before_[kForward].data());
    best_order_ = order_;
    const GraphView<Tick> graph = graph_view();
    complete_graph(SerialLanes{}, graph, nodes_.borders.data());
    const Tick makespan = makespan_of(SerialLanes{}, graph);
    return {.graph = graph,
            .tabu = {nodes_.row.data(), nodes_.column.data(), nodes_.tabu_entries - 1,
                     tabu_until_.data()},
            .critical = {critical_.data(), block_begin_.data(), 0},
            .best_order = best_order_.data(),
            .cost = makespan,
            .best_cost = makespan,
            .step = 0,
            .seed = seed};
  }

  /// Turns a walk that has just begun into one for a sum over jobs.
  JobTails<Tick> begin_sum(WalkView<Tick>& walk) {
    JobTails<Tick> tails = nodes_.job_tails(shop_);
    constexpr std::size_t kLine = 64;
    cells_.resize(tails.size() + kLine);
    void* first = cells_.data();
    std::size_t room = cells_.size() * sizeof(Tick);
    tails.cells = static_cast<Tick*>(std::align(kLine, tails.size() * sizeof(Tick), first, room));
    begin_job_tails(SerialLanes{}, walk.graph, tails, walk.seed);
    walk.cost = walk.best_cost = sum_over_jobs(SerialLanes{}, walk.graph, tails);
    return tails;
  }

  Order current_order() const { return nodes_.to_operations(order_); }
  Order best_order() const { return nodes_.to_operations(best_order_); }

 private:
  void clear() {
    const std::size_t nodes = nodes_.duration.size();
    for (const Direction direction : {kForward, kBackward}) {
      before_[direction].resize(nodes);
      path_[direction].resize(nodes);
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

  const Shop& shop_;
  const NodeTable<Tick>& nodes_;
  std::vector<int> before_[2];
  std::vector<Tick> path_[2], cells_;
  std::vector<int> order_, best_order_, rank_, carried_, critical_, block_begin_, tabu_until_;
  std::vector<std::uint8_t> marked_;
};

}  // namespace warpshop
