// A schedule as a disjunctive graph, with its longest paths kept up to date as operations move.
#pragma once

#include <cstdint>

#include "kernels/portable.hpp"

namespace warpshop {

/// Each job's operations are consecutive nodes, and an empty node stands before and after each job.
inline constexpr int kNoNode = 0;

template <class Tick>
struct GraphView {
  const Tick* duration;  // 0 for an empty node.
  const int* job_ends;   // Each job's last node.
  int jobs;
  int operations;

  int* before[2];  // By direction: the machine predecessor, or kNoNode.
  Tick* path[2];   // By direction: the longest path up to and including the node.
  int* order;      // The operations in topological order.
  int* rank;       // Each node's place in `order`.

  // Scratch.
  int* carried;          // For each operation.
  std::uint8_t* marked;  // For each node; all 0 between moves.
};

/// `moved` goes to just beyond `target`, which follows it on its machine in that direction.
struct Move {
  int moved;
  int target;
  Direction direction;
};

/// Recomputes the paths of `order[from]` and of all that follow it in this direction.
template <Direction Dir, class Tick>
WARPSHOP_HD void update_paths(GraphView<Tick> graph, int from) {
  constexpr int kStep = step_of(Dir);
  Tick* const path = graph.path[Dir];
  const int* const before = graph.before[Dir];
  const std::int64_t end = Dir == kForward ? graph.operations : -1;
  WARPSHOP_UNROLL
  for (std::int64_t at = from; at != end; at += kStep) {
    const std::int64_t node = graph.order[at];
    path[node] = larger(path[node - kStep], path[before[node]]) + graph.duration[node];
  }
}

template <Direction Dir, class Tick>
WARPSHOP_HD void relink(GraphView<Tick> graph, int moved, int target) {
  int* const before = graph.before[Dir];
  int* const after = graph.before[opposite(Dir)];
  after[before[moved]] = after[moved];
  before[after[moved]] = before[moved];
  before[after[target]] = moved;
  after[moved] = after[target];
  before[moved] = target;
  after[target] = moved;
}

/// Carries the moved node, and whatever depends on it, past the target. Only the stretch of `order`
/// between the two changes.
template <Direction Dir, class Tick>
WARPSHOP_HD void repair_order(GraphView<Tick> graph, int moved, int target) {
  constexpr int kStep = step_of(Dir);
  const int end = graph.rank[target] + kStep;
  int filled = graph.rank[moved];
  int carried = 1;
  graph.carried[0] = moved;
  graph.marked[moved] = 1;
  for (int at = filled + kStep; at != end; at += kStep) {
    const int node = graph.order[at];
    const int depends = graph.marked[node - kStep] | graph.marked[graph.before[Dir][node]];
    graph.marked[node] = static_cast<std::uint8_t>(depends);
    // Written to both lists and kept in one, which needs no branch.
    graph.carried[carried] = graph.order[filled] = node;
    graph.rank[node] = filled;
    carried += depends;
    filled += kStep * (1 - depends);
  }
  for (int at = 0; at < carried; ++at, filled += kStep) {
    const int node = graph.order[filled] = graph.carried[at];
    graph.rank[node] = filled;
    graph.marked[node] = 0;
  }
}

template <Direction Dir, class Tick>
WARPSHOP_HD void apply_move(GraphView<Tick> graph, int moved, int target) {
  const int first_changed = graph.rank[moved];
  const int last_changed = graph.rank[target];
  relink<Dir>(graph, moved, target);
  repair_order<Dir>(graph, moved, target);
  update_paths<Dir>(graph, first_changed);
  update_paths<opposite(Dir)>(graph, last_changed);
}

/// The move must leave the graph acyclic.
template <class Tick>
WARPSHOP_HD void apply_move(GraphView<Tick> graph, Move move) {
  if (move.direction == kForward) {
    apply_move<kForward>(graph, move.moved, move.target);
  } else {
    apply_move<kBackward>(graph, move.moved, move.target);
  }
}

template <class Tick>
WARPSHOP_HD Tick makespan_of(GraphView<Tick> graph) {
  Tick makespan = 0;
  for (int job = 0; job < graph.jobs; ++job) {
    makespan = larger(makespan, graph.path[kForward][graph.job_ends[job]]);
  }
  return makespan;
}

}  // namespace warpshop
