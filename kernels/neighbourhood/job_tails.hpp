// For sums over jobs: the longest path from every node to the end of each of some jobs, from which
// a swap's effect on all of them is estimated at once (Essafi, Mati and Dauzère-Pérès 2008).
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/neighbourhood/graph.hpp"
#include "kernels/portable.hpp"
#include "kernels/random.hpp"
#include "model/objective.hpp"

namespace warpshop {

/// A lane owns its columns, so lanes need not sync. There is a column for each job or, in a large
/// shop, for an even sample of them.
template <class Tick>
struct JobTails {
  static constexpr int kColumnStep = 16;  // Whole vectors, so that loops have no remainder.
  static constexpr Tick kNoPath = -kLargest<Tick> / 2;

  /// The rows that follow the nodes'.
  enum Row : int { kLastNode, kFinish, kDue, kWeight, kExtraRows };

  Objective objective;
  const JobTerms* terms;
  int nodes;
  int columns;
  Tick* cells;

  WARPSHOP_HD std::size_t size() const {
    return static_cast<std::size_t>(nodes + kExtraRows) * columns;
  }
  WARPSHOP_HD int width() const { return columns & -kColumnStep; }
  WARPSHOP_HD Tick* of(std::ptrdiff_t node) const { return cells + node * columns; }
  WARPSHOP_HD Tick* row(Row name) const { return of(nodes + name); }
};

/// Recomputes the tails of `order[from]` and of all before it, and the jobs' finishes.
template <class Lanes, class Tick>
WARPSHOP_HD void update_job_tails(Lanes lanes, GraphView<Tick> graph, JobTails<Tick> tails,
                                  int from) {
  const int width = tails.width();
  for (int rank = from; rank >= 0; --rank) {
    const int node = graph.order[rank];
    const Tick duration = graph.duration[node];
    const Tick* const in_job = tails.of(node + 1);
    const Tick* const on_machine = tails.of(graph.before[kBackward][node]);
    Tick* const own = tails.of(node);
    WARPSHOP_INDEPENDENT
    for (int at = lanes.index(); at < width; at += lanes.width()) {
      own[at] = larger(in_job[at], on_machine[at]) + duration;
    }
  }
  for (int at = lanes.index(); at < width; at += lanes.width()) {
    tails.row(tails.kFinish)[at] = graph.path[kForward][tails.row(tails.kLastNode)[at]];
  }
  lanes.sync();
}

/// The seed picks the sample. Spare columns weigh nothing.
template <class Lanes, class Tick>
WARPSHOP_HD void begin_job_tails(Lanes lanes, GraphView<Tick> graph, JobTails<Tick> tails,
                                 std::uint64_t seed) {
  const int followed = smaller(tails.columns, graph.jobs);
  const std::int64_t offset = random_below(static_cast<std::uint32_t>(seed), graph.jobs);
  for (int node = 0; node < tails.nodes; ++node) {
    if (graph.duration[node] == 0)
      fill_elements(lanes, tails.of(node), tails.columns, tails.kNoPath);
  }
  for (int at = lanes.index(); at < tails.columns; at += lanes.width()) {
    const std::int64_t job = (offset + std::int64_t{at} * graph.jobs / followed) % graph.jobs;
    const JobTerms terms = tails.terms[job];
    const std::int64_t due = tails.objective.needs_due_dates() ? terms.due : 0;
    tails.of(graph.job_ends[job] + 1)[at] = 0;
    tails.row(tails.kLastNode)[at] = graph.job_ends[job];
    tails.row(tails.kDue)[at] =
        static_cast<Tick>(smaller<std::int64_t>(larger<std::int64_t>(due, 0), -tails.kNoPath));
    tails.row(tails.kWeight)[at] = at < followed ? static_cast<Tick>(terms.weight) : 0;
  }
  update_job_tails(lanes, graph, tails, graph.operations - 1);
}

/// How the cost changes if v overtakes u, whose end it waits for. A job whose longest path avoids
/// the two cannot gain; any other is taken to end with its new longest path through them.
template <class Lanes, class Tick>
WARPSHOP_HD std::int64_t estimate_swap(Lanes lanes, GraphView<Tick> graph, JobTails<Tick> tails,
                                       int u, int v) {
  const Tick* const head = graph.path[kForward];
  const Tick u_start = head[u] - graph.duration[u];
  const Tick v_end = larger(head[v - 1], head[graph.before[kForward][u]]) + graph.duration[v];
  const Tick u_end = larger(head[u - 1], v_end) + graph.duration[u];
  const Tick* const from_u = tails.of(u);
  const Tick* const after_u = tails.of(u + 1);
  const Tick* const after_v = tails.of(v + 1);
  const Tick* const beyond = tails.of(graph.before[kBackward][v]);
  const Tick* const finish = tails.row(tails.kFinish);
  const Tick* const due = tails.row(tails.kDue);
  const Tick* const weight = tails.row(tails.kWeight);
  const Tick most = tails.objective.kind == Objective::kTardyJobs ? 1 : kLargest<Tick>;
  const int width = tails.width();
  std::int64_t change = 0;
  for (int at = lanes.index(); at < width; at += lanes.width()) {
    const Tick through = larger(v_end + after_v[at], u_end + larger(after_u[at], beyond[at]));
    const Tick floor = u_start + from_u[at] == finish[at] ? 0 : finish[at];
    const Tick late = smaller(larger<Tick>(larger(through, floor) - due[at], 0), most);
    const Tick was_late = smaller(larger<Tick>(finish[at] - due[at], 0), most);
    change += std::int64_t{weight[at]} * (late - was_late);
  }
  return lanes.sum(change);
}

}  // namespace warpshop
