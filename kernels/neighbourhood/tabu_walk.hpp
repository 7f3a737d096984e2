// Tabu search on a critical-block neighbourhood.
#pragma once

#include <cstdint>

#include "kernels/neighbourhood/graph.hpp"
#include "kernels/neighbourhood/moves.hpp"
#include "kernels/neighbourhood/pruned_moves.hpp"
#include "kernels/portable.hpp"
#include "kernels/random.hpp"

namespace warpshop {

/// For each pair of operations on a machine, the step until which they may not return to an order
/// that a move reversed. In a very large shop, pairs share entries.
struct TabuList {
  const std::uint32_t* row;     // For each node.
  const std::uint32_t* column;  // For each node.
  std::uint32_t mask;
  int* until;

  WARPSHOP_HD int& entry(int earlier, int later, Direction direction) const {
    return until[(direction == kForward ? row[earlier] + column[later]
                                        : row[later] + column[earlier]) &
                 mask];
  }
};

struct WalkRules {
  Moves moves;
  int shortest_tenure;  // One is drawn for each move.
  int tenure_spread;

  WARPSHOP_HD int tenure(std::uint64_t bits) const {
    return shortest_tenure + random_below(static_cast<std::uint32_t>(bits >> 32), tenure_spread);
  }
};

template <class Tick>
struct WalkView {
  GraphView<Tick> graph;
  TabuList tabu;
  CriticalPath critical;
  int* best_order;
  std::int64_t cost;  // A sum over jobs, or else the makespan with the deliveries.
  std::int64_t best_cost;
  int step;
  std::uint64_t seed;
};

template <class Tick>
struct Candidate {
  static constexpr Tick kForbidden = kLargest<Tick> - 1;

  Tick estimate = kLargest<Tick>;
  std::uint32_t lot = 0;  // Decides ties.
  Move move{kNoNode, kNoNode, kForward};

  WARPSHOP_HD bool operator<(const Candidate& other) const {
    if (estimate != other.estimate) return estimate < other.estimate;
    if (lot != other.lot) return lot < other.lot;
    return move.moved != other.move.moved ? move.moved < other.move.moved
                                          : move.target < other.move.target;
  }
};

/// Whether the test holds for a node that the move passes. Of a very long move only the two ends
/// count, or a block of thousands would take quadratic time.
template <class Tick, class Test>
WARPSHOP_HD bool any_passed(const GraphView<Tick>& graph, Move move, Test test) {
  constexpr int kNodesAtEachEnd = 64;
  int far = move.target;
  for (int count = 0; count < kNodesAtEachEnd; ++count) {
    if (far == move.moved) return false;
    if (test(far)) return true;
    far = graph.neighbour_before(far, move.direction);
  }
  for (int count = 0, near = move.moved; count < kNodesAtEachEnd && near != far; ++count) {
    near = graph.neighbour_before(near, opposite(move.direction));
    if (test(near)) return true;
  }
  return false;
}

/// Keeps the best move that is not tabu or promises a new best; failing that, a random one.
template <class Tick>
struct MoveChooser {
  const WalkView<Tick>& walk;
  std::uint32_t salt;
  Candidate<Tick> best{};

  WARPSHOP_HD bool wants(Tick estimate) const { return estimate <= best.estimate; }

  WARPSHOP_HD bool is_tabu(Move move) const {
    return any_passed(walk.graph, move, [&](int passed) {
      return walk.tabu.entry(passed, move.moved, move.direction) > walk.step;
    });
  }

  WARPSHOP_HD void operator()(Move move, Tick estimate, bool surely_feasible) {
    if (!surely_feasible) return;
    const auto pair = static_cast<std::uint32_t>(move.moved) * 4099U + move.target;
    Candidate<Tick> candidate{estimate, random_bits(salt, pair), move};
    if (!(candidate < best)) return;  // First, as a long block may hold thousands of ties.
    if (estimate >= walk.best_cost && is_tabu(move)) {
      candidate.estimate = Candidate<Tick>::kForbidden;
    }
    if (candidate < best) best = candidate;
  }
};

template <class Tick>
WARPSHOP_HD void forbid_undoing(const WalkView<Tick>& walk, Move move, int tenure) {
  any_passed(walk.graph, move, [&](int passed) {
    walk.tabu.entry(move.moved, passed, move.direction) = walk.step + 1 + tenure;
    return false;
  });
}

template <class Lanes, class Tick>
WARPSHOP_HD void end_step(Lanes lanes, WalkView<Tick>& walk, std::int64_t cost) {
  ++walk.step;
  walk.cost = cost;
  if (cost >= walk.best_cost) return;
  walk.best_cost = cost;
  copy_elements(lanes, walk.graph.order, walk.graph.operations, walk.best_order);
}

/// Makes one move, unless the critical path offers none. Each lane holds its own copy of `walk`.
/// Pruning is for one lane, and changes nothing but the speed.
template <bool Prunes, class Lanes, class Tick>
WARPSHOP_HD bool tabu_step(Lanes lanes, WalkView<Tick>& walk, WalkRules rules) {
  const std::uint64_t bits = derive_seed(walk.seed, walk.step);
  const auto salt = static_cast<std::uint32_t>(bits);
  find_critical_path(lanes, walk.graph, static_cast<Tick>(walk.cost), salt, walk.critical);
  MoveChooser<Tick> chooser{walk, salt};
  if constexpr (Prunes) {
    visit_pruned_moves(walk.graph, walk.critical, rules.moves, chooser);
  } else {
    scan_moves(lanes, walk.graph, walk.critical, rules.moves, chooser);
  }
  const Move move = lanes.least(chooser.best).move;
  lanes.sync();
  if (move.moved == kNoNode) return false;

  if (lanes.index() == 0) forbid_undoing(walk, move, rules.tenure(bits));
  apply_move(lanes, walk.graph, move);
  end_step(lanes, walk, makespan_of(lanes, walk.graph));
  return true;
}

}  // namespace warpshop
