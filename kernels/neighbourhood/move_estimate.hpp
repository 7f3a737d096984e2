// The estimate of Balas and Vazacopoulos (1998) for a move along a machine, in constant time.
#pragma once

#include "kernels/neighbourhood/graph.hpp"
#include "kernels/portable.hpp"

namespace warpshop {

/// Consecutive operations of one machine, summed up by the longest paths through them. A path may
/// enter and leave by the machine or by a job. That of no operations is all 0.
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

  /// As seen going the other way.
  WARPSHOP_HD Segment reversed() const {
    return {machine_to_machine, machine_to_job, job_to_machine, job_to_job};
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
  const Tick duration = graph.duration[successor];
  return duration == 0 || (successor != target && tail[successor] - duration < tail[target]);
}

/// `passed` sums up the operations after the moved one, up to and including the target.
template <Direction Dir, class Tick, class Visitor>
WARPSHOP_HD void offer_move(GraphView<Tick> graph, int moved, int target, Segment<Tick> passed,
                            Visitor& visit) {
  constexpr Direction kBack = opposite(Dir);
  const Tick estimate = passed.then(segment_of<Dir>(graph, moved))
                            .longest_path(graph.path[Dir][graph.before[Dir][moved]],
                                          graph.path[kBack][graph.before[kBack][target]]);
  if (visit.wants(estimate)) {
    visit(Move{moved, target, Dir}, estimate, surely_acyclic<Dir>(graph, moved, target));
  }
}

}  // namespace warpshop
