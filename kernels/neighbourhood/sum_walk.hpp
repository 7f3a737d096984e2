// Tabu search for a sum over jobs. A move swaps two neighbours on a longest path to a late job.
#pragma once

#include <cstdint>

#include "kernels/neighbourhood/job_tails.hpp"
#include "kernels/neighbourhood/tabu_walk.hpp"

namespace warpshop {

template <class Lanes, class Tick>
WARPSHOP_HD std::int64_t sum_over_jobs(Lanes lanes, GraphView<Tick> graph, JobTails<Tick> tails) {
  return tails.objective.of_jobs(lanes, tails.terms, graph.jobs, [&](int job) {
    return graph.path[kForward][graph.job_ends[job]];
  });
}

/// Lists the nodes that wait for their machine on a longest path to `last`, and returns their
/// number. The salt breaks ties.
template <class Tick>
WARPSHOP_HD int list_waiting_nodes(GraphView<Tick> graph, int last, std::uint32_t salt,
                                   int* waiting) {
  const Tick* const finish = graph.path[kForward];
  int count = 0;
  for (int node = last, met = 0; graph.duration[node] != 0; ++met) {
    const int on_machine = graph.before[kForward][node];
    const auto tie_break = static_cast<Tick>(salt >> (met & 15) & 1);
    const bool waits = finish[on_machine] + tie_break > finish[node - 1];
    waiting[count] = node;
    count += static_cast<int>(waits & (on_machine != kNoNode) & (on_machine != node - 1));
    node = blend(waits, on_machine, node - 1);
  }
  return count;
}

/// The same for one late job that waits at all, chosen at random. Choosing among the swaps of all
/// late jobs would keep a walk on a plateau. Each link needs the last, so one lane follows them.
template <class Lanes, class Tick>
WARPSHOP_HD int list_waits_of_a_late_job(Lanes lanes, GraphView<Tick> graph, JobTails<Tick> tails,
                                         std::uint32_t salt, int* waiting) {
  const int followed = smaller(tails.columns, graph.jobs);
  const int first = random_below(salt, followed);
  int count = 0;
  for (int turn = 0; lanes.index() == 0 && turn < followed && count == 0; ++turn) {
    const int at = first + turn - (first + turn < followed ? 0 : followed);
    const bool late = tails.row(tails.kFinish)[at] > tails.row(tails.kDue)[at];
    if (!late || tails.row(tails.kWeight)[at] == 0) continue;
    count =
        list_waiting_nodes(graph, static_cast<int>(tails.row(tails.kLastNode)[at]), salt, waiting);
  }
  lanes.sync();
  return lanes.from_lane(0, count);
}

/// The best swap that is not tabu or promises a new best; failing that, a random one.
template <class Lanes, class Tick>
WARPSHOP_HD Move choose_swap(Lanes lanes, const WalkView<Tick>& walk, JobTails<Tick> tails,
                             std::uint32_t salt) {
  using Choice = Candidate<std::int64_t>;
  int* const waiting = walk.critical.block_begin;
  const int count = list_waits_of_a_late_job(lanes, walk.graph, tails, salt, waiting);
  Choice best;
  for (int at = 0; at < count; ++at) {
    const int v = waiting[at];
    const int u = walk.graph.before[kForward][v];
    Choice choice{walk.cost + estimate_swap(lanes, walk.graph, tails, u, v),
                  random_bits(salt, v),
                  {u, v, kForward}};
    if (!(choice < best)) continue;
    if (choice.estimate >= walk.best_cost && walk.tabu.entry(v, u, kForward) > walk.step) {
      choice.estimate = Choice::kForbidden;
    }
    if (choice < best) best = choice;
  }
  lanes.sync();
  return best.move;
}

/// Makes one move, unless there is none. Each lane holds its own copy of `walk`.
template <class Lanes, class Tick>
WARPSHOP_HD bool sum_step(Lanes lanes, WalkView<Tick>& walk, JobTails<Tick> tails,
                          WalkRules rules) {
  const std::uint64_t bits = derive_seed(walk.seed, walk.step);
  const Move move = choose_swap(lanes, walk, tails, static_cast<std::uint32_t>(bits));
  if (move.moved == kNoNode) return false;

  if (lanes.index() == 0) forbid_undoing(walk, move, rules.tenure(bits));
  const int last_changed = walk.graph.rank[move.target];
  move_and_time<kForward>(lanes, walk.graph, move.moved, move.target);
  update_job_tails(lanes, walk.graph, tails, last_changed);
  end_step(lanes, walk, sum_over_jobs(lanes, walk.graph, tails));
  return true;
}

}  // namespace warpshop
