// Schedules that rest in flat arrays between the launches of the neighbourhood kernel.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/arena.hpp"
#include "kernels/lanes.hpp"
#include "kernels/neighbourhood/sum_walk.hpp"
#include "kernels/neighbourhood/tabu_walk.hpp"

namespace warpshop {

template <class Tick>
struct GraphBatch {
  const Tick* duration;
  const Tick* borders;
  const int* job_ends;
  int jobs;
  int operations;

  // A row for each schedule.
  int* orders;
  int* predecessors;  // Each node's, on its machine.
  int* block_begins;  // Scratch.

  WARPSHOP_HD int nodes() const { return node_count(operations, jobs); }
  WARPSHOP_HD int* order(std::size_t schedule) const { return orders + schedule * operations; }
  WARPSHOP_HD int* before(std::size_t schedule) const { return predecessors + schedule * nodes(); }

  WARPSHOP_HD GraphView<Tick> lay_out(Arena& arena) const {
    GraphView<Tick> graph{duration, job_ends, jobs, operations, {}, {}, {}, {}, {}, {}};
    graph.before[kForward] = arena.take<int>(nodes());
    graph.before[kBackward] = arena.take<int>(nodes());
    graph.path[kForward] = arena.take<Tick>(nodes());
    graph.path[kBackward] = arena.take<Tick>(nodes());
    graph.order = arena.take<int>(operations);
    graph.rank = arena.take<int>(nodes());
    graph.carried = arena.take<int>(operations);
    graph.marked = arena.take<std::uint8_t>(nodes());
    return graph;
  }

  WARPSHOP_HD std::size_t hot_bytes() const {
    Arena arena;
    lay_out(arena);
    return arena.bytes();
  }

  template <class Lanes>
  WARPSHOP_HD GraphView<Tick> load(Lanes lanes, int schedule, std::byte* hot_memory) const {
    Arena arena(hot_memory);
    const GraphView<Tick> graph = lay_out(arena);
    copy_elements(lanes, order(schedule), operations, graph.order);
    copy_elements(lanes, before(schedule), nodes(), graph.before[kForward]);
    complete_graph(lanes, graph, borders);
    return graph;
  }

  /// A path is done with by the time that a move is applied, so it borrows that scratch.
  WARPSHOP_HD CriticalPath room_for_path(std::size_t schedule, GraphView<Tick> graph) const {
    return {graph.carried, block_begins + schedule * (operations + 1), 0};
  }
};

struct WalkState {
  std::uint64_t seed;
  std::int64_t best_cost;
  int step;
  int ended;  // 1 once no move is left, or the goal is met.
};

template <class Tick>
struct WalkBatch {
  GraphBatch<Tick> graphs;
  TabuList tabu;         // `until` has a row for each walk.
  JobTails<Tick> tails;  // Only for sums, with cells for each walk.
  WalkState* states;
  int* best_orders;
  WalkRules rules;
  std::int64_t goal;
  int last_step;
};

template <bool Sums, class Lanes, class Tick>
WARPSHOP_HD void advance_walk(Lanes lanes, const WalkBatch<Tick>& batch, int index,
                              std::byte* hot_memory) {
  const WalkState state = batch.states[index];
  if (state.ended != 0) return;
  const auto row = static_cast<std::size_t>(index);
  const GraphView<Tick> graph = batch.graphs.load(lanes, index, hot_memory);
  JobTails<Tick> tails = batch.tails;
  if (Sums) {
    tails.cells += row * tails.size();
    begin_job_tails(lanes, graph, tails, state.seed);
  }
  const std::int64_t cost = Sums ? sum_over_jobs(lanes, graph, tails) : makespan_of(lanes, graph);
  WalkView<Tick> walk{graph,
                      batch.tabu,
                      batch.graphs.room_for_path(row, graph),
                      batch.best_orders + row * graph.operations,
                      cost,
                      state.step == 0 ? cost : state.best_cost,
                      state.step,
                      state.seed};
  walk.tabu.until += row * (batch.tabu.mask + 1);

  bool going = walk.best_cost > batch.goal;
  while (going && walk.step < batch.last_step) {
    going = Sums ? sum_step(lanes, walk, tails, batch.rules)
                 : tabu_step<false>(lanes, walk, batch.rules);
    going = going && walk.best_cost > batch.goal;
  }

  copy_elements(lanes, graph.order, graph.operations, batch.graphs.order(row));
  copy_elements(lanes, graph.before[kForward], batch.graphs.nodes(), batch.graphs.before(row));
  if (lanes.index() == 0) {
    batch.states[index] = {walk.seed, walk.best_cost, walk.step, going ? 0 : 1};
  }
}

}  // namespace warpshop
