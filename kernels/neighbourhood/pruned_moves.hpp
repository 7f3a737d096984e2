// The tuned way for one thread through a neighbourhood. It skips moves that a bound rules out, and
// so offers the same wanted moves as scan_moves().
#pragma once

#include "kernels/neighbourhood/critical_path.hpp"
#include "kernels/neighbourhood/move_estimate.hpp"
#include "kernels/neighbourhood/moves.hpp"

namespace warpshop {

/// Each operation moves to just beyond the last.
template <Direction Dir, class Tick, class Visitor>
WARPSHOP_HD void visit_moves_to_end(GraphView<Tick> graph, Block<Dir> block, Visitor& visit) {
  int summed = block.size - 1;
  const int last = block[summed];
  Segment<Tick> passed = segment_of<Dir>(graph, last);
  for (int at = block.size - 2; at >= 0; --at) {
    // An inner operation cannot end before the block does now, which rules out most moves early.
    const Tick job_tail = graph.path[opposite(Dir)][block[at] + step_of(Dir)];
    if (at > 0 && !visit.wants(graph.path[Dir][last] + job_tail)) continue;
    while (summed > at + 1) passed = segment_of<Dir>(graph, block[--summed]).then(passed);
    offer_move<Dir>(graph, block[at], last, passed, visit);
  }
}

/// The first operation moves to just beyond the third, the fourth and so on, short of `end`.
template <Direction Dir, class Tick, class Visitor>
WARPSHOP_HD void visit_moves_inward(GraphView<Tick> graph, Block<Dir> block, int end,
                                    Visitor& visit) {
  const int first = block[0];
  const Tick around =
      graph.path[Dir][graph.before[Dir][first]] + segment_of<Dir>(graph, first).machine_to_job;
  Segment<Tick> passed = segment_of<Dir>(graph, block[1]);
  for (int at = 2; at < end; ++at) {
    passed = passed.then(segment_of<Dir>(graph, block[at]));
    if (!visit.wants(around + passed.machine_to_machine)) break;  // It only grows from here on.
    offer_move<Dir>(graph, first, block[at], passed, visit);
  }
}

template <Direction Dir, class Tick, class Visitor>
WARPSHOP_HD void visit_block_moves(GraphView<Tick> graph, Block<Dir> block, Moves moves,
                                   Visitor& visit) {
  if (moves.go_to_end(block)) visit_moves_to_end(graph, block, visit);
  const int inward_end = moves.inward_end(block);
  if (inward_end > 2) visit_moves_inward(graph, block, inward_end, visit);
  for (int at = 1; moves.exchange_neighbours(Dir) && at < block.size; ++at) {
    offer_move<Dir>(graph, block[at - 1], block[at], segment_of<Dir>(graph, block[at]), visit);
  }
}

template <class Tick, class Visitor>
WARPSHOP_HD void visit_pruned_moves(GraphView<Tick> graph, CriticalPath path, Moves moves,
                                    Visitor& visit) {
  for (int block = 0; block < path.blocks; ++block) {
    if (path.block_begin[block + 1] - path.block_begin[block] < 2) continue;
    visit_block_moves(graph, path.block<kForward>(block), moves, visit);
    visit_block_moves(graph, path.block<kBackward>(block), moves, visit);
  }
}

}  // namespace warpshop
