// The N7 neighbourhood (Zhang, Li, Guan and Rao 2007) of one critical path. An operation moves to
// either end of its block, or an end of the block moves inside it. Each move gets the estimate of
// Balas and Vazacopoulos (1998), in constant time.
#pragma once

#include <cstdint>

#include "kernels/graph.hpp"
#include "kernels/lanes.hpp"
#include "kernels/portable.hpp"
#include "kernels/random.hpp"

namespace warpshop {

/// Nodes from the end of the schedule to its start. A block is a run of them on one machine.
struct CriticalPath {
  int* nodes;        // Room for each operation.
  int* block_begin;  // Room for each operation, and one more.
  int blocks;
};

/// Where there are several, the salt picks one.
template <class Tick>
WARPSHOP_HD void find_critical_path(GraphView<Tick> graph, Tick makespan, std::uint32_t salt,
                                    CriticalPath& path) {
  const Tick* const finish = graph.path[kForward];
  int job = random_below(salt, graph.jobs);
  while (finish[graph.job_ends[job]] != makespan) job = job + 1 < graph.jobs ? job + 1 : 0;
  int length = 0;
  int blocks = 0;
  path.block_begin[0] = 0;
  for (int node = graph.job_ends[job]; graph.duration[node] != 0;) {
    path.nodes[length++] = node;
    const int on_machine = graph.before[kForward][node];
    const auto tie_break = static_cast<Tick>(salt >> (length & 15) & 1);
    const bool same_block = finish[on_machine] + tie_break > finish[node - 1];
    path.block_begin[blocks + 1] = length;
    blocks += static_cast<int>(!same_block | (on_machine == kNoNode));
    node = blend(same_block, on_machine, node - 1);
  }
  path.blocks = blocks;
}

/// Consecutive operations of one machine, summed up by the longest paths through them. A path may
/// enter and leave by the machine or by a job.
template <class Tick>
struct Segment {
  Tick machine_to_machine;
  Tick job_to_machine;
  Tick machine_to_job;
  Tick job_to_job;

  WARPSHOP_HD Segment then(Segment next) const {
    return {machine_to_machine + next.machine_to_machine,
            larger(job_to_machine + next.machine_to_machine, next.job_to_machine),
            larger(machine_to_job, machine_to_machine + next.machine_to_job),
            larger(larger(job_to_job, next.job_to_job), job_to_machine + next.machine_to_job)};
  }

  WARPSHOP_HD Tick longest_path(Tick machine_free, Tick machine_tail) const {
    const Tick end = larger(machine_free + machine_to_machine, job_to_machine);
    return larger(larger(job_to_job, machine_free + machine_to_job), end + machine_tail);
  }
};

template <Direction Dir, class Tick>
WARPSHOP_HD Segment<Tick> segment_of(GraphView<Tick> graph, int node) {
  const Tick duration = graph.duration[node];
  const Tick head = graph.path[Dir][node - step_of(Dir)];
  const Tick tail = graph.path[opposite(Dir)][node + step_of(Dir)];
  return {duration, head + duration, duration + tail, head + duration + tail};
}

/// A cycle needs a path from the moved node's job successor to the target, which would make the
/// successor's tail this long.
template <Direction Dir, class Tick>
WARPSHOP_HD bool surely_acyclic(GraphView<Tick> graph, int moved, int target) {
  const Tick* const tail = graph.path[opposite(Dir)];
  const int successor = moved + step_of(Dir);
  return successor != target && tail[successor] - graph.duration[successor] < tail[target];
}

/// `passed` sums up the operations after the moved one, up to and including the target.
template <Direction Dir, class Tick, class Visitor>
WARPSHOP_HD void offer_move(GraphView<Tick> graph, int moved, int target, Segment<Tick> passed,
                            Visitor& visit) {
  constexpr Direction kBack = opposite(Dir);
  const Tick estimate = passed.then(segment_of<Dir>(graph, moved))
                            .longest_path(graph.path[Dir][graph.before[Dir][moved]],
                                          graph.path[kBack][graph.before[kBack][target]]);
  if (visit.wants(estimate) && surely_acyclic<Dir>(graph, moved, target)) {
    visit(Move{moved, target, Dir}, estimate);
  }
}

/// A block's nodes, as met going in one direction.
template <Direction Dir>
struct Block {
  const int* first;
  int size;

  WARPSHOP_HD int operator[](int at) const { return first[-at * step_of(Dir)]; }
};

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

/// The moves of one block that go in this direction. Changing only the very start or the very end
/// of the path cannot shorten it, so those moves are left out.
template <Direction Dir, class Tick, class Visitor>
WARPSHOP_HD void visit_block_moves(GraphView<Tick> graph, CriticalPath path, int index,
                                   Visitor& visit) {
  const int begin = path.block_begin[index];
  const int end = path.block_begin[index + 1];
  const Block<Dir> block{path.nodes + (Dir == kForward ? end - 1 : begin), end - begin};
  const bool opens_path = index == (Dir == kForward ? path.blocks - 1 : 0);
  const bool closes_path = index == (Dir == kForward ? 0 : path.blocks - 1);
  if (block.size == 2 && Dir == kBackward && !opens_path) return;  // The same swap goes forward.
  if (!closes_path) visit_moves_to_end(graph, block, visit);
  const int inward_end = closes_path ? block.size : block.size - 1;
  if (!opens_path && inward_end > 2) visit_moves_inward(graph, block, inward_end, visit);
}

/// Each lane takes its share of the blocks, and calls `visit(move, estimate)` for every feasible
/// move whose estimate `visit.wants`. If it wants one estimate, it must want all lower ones.
template <class Lanes, class Tick, class Visitor>
WARPSHOP_HD void visit_moves(Lanes lanes, GraphView<Tick> graph, CriticalPath path,
                             Visitor& visit) {
  for (int block = lanes.index(); block < path.blocks; block += lanes.width()) {
    if (path.block_begin[block + 1] - path.block_begin[block] < 2) continue;
    visit_block_moves<kForward>(graph, path, block, visit);
    visit_block_moves<kBackward>(graph, path, block, visit);
  }
}

}  // namespace warpshop
