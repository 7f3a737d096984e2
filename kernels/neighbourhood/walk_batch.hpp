// Schedules that rest in flat arrays between the launches of the neighbourhood kernel.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/arena.hpp"
#include "kernels/lanes.hpp"
#include "kernels/neighbourhood/tabu_walk.hpp"

namespace warpshop {

template <class Tick>
struct GraphBatch {
  const Tick* duration;
  const int* job_ends;
  int jobs;
  int operations;

  // A row for each schedule.
  int* orders;
  int* predecessors;  // Each node's, on its machine.
  int* block_begins;  // Scratch.

  WARPSHOP_HD int nodes() const { return operations + jobs + 1; }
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
    complete_graph(lanes, graph);
    return graph;
  }

  /// A path is done with by the time that a move is applied, so it borrows that scratch.
  WARPSHOP_HD CriticalPath room_for_path(std::size_t schedule, GraphView<Tick> graph) const {
    return {graph.carried, block_begins + schedule * (operations + 1), 0};
  }
};

struct WalkState {
  std::uint64_t seed;
  std::int64_t best_makespan;
  int step;
  int ended;  // 1 once no move is left, or the goal is met.
};

template <class Tick>
struct WalkBatch {
  GraphBatch<Tick> graphs;
  TabuList tabu;  // `until` has a row for each walk.
  WalkState* states;
  int* best_orders;
  WalkRules rules;
  std::int64_t goal;
  int last_step;
};

template <class Lanes, class Tick>
WARPSHOP_HD void advance_walk(Lanes lanes, const WalkBatch<Tick>& batch, int index,
                              std::byte* hot_memory) {
  const WalkState state = batch.states[index];
  if (state.ended != 0) return;
  const auto row = static_cast<std::size_t>(index);
  const GraphView<Tick> graph = batch.graphs.load(lanes, index, hot_memory);
  WalkView<Tick> walk{graph,
                      batch.tabu,
                      batch.graphs.room_for_path(row, graph),
                      batch.best_orders + row * graph.operations,
                      makespan_of(lanes, graph),
                      static_cast<Tick>(state.best_makespan),
                      state.step,
                      state.seed};
  walk.tabu.until += row * (batch.tabu.mask + 1);

  bool going = walk.best_makespan > batch.goal;
  while (going && walk.step < batch.last_step) {
    going = tabu_step<false>(lanes, walk, batch.rules) && walk.best_makespan > batch.goal;
  }

  copy_elements(lanes, graph.order, graph.operations, batch.graphs.order(row));
  copy_elements(lanes, graph.before[kForward], batch.graphs.nodes(), batch.graphs.before(row));
  if (lanes.index() == 0) {
    batch.states[index] = {walk.seed, walk.best_makespan, walk.step, going ? 0 : 1};
  }
}

}  // namespace warpshop
