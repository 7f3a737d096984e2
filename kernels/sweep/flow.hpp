// One sweep of a window by many lanes. Each takes a machine, and places its next operation as soon
// as the job predecessors that it needs are placed. So nothing is sorted.
#pragma once

#include <cstdint>

#include "kernels/lanes.hpp"
#include "kernels/portable.hpp"
#include "kernels/sweep/rule.hpp"

namespace warpshop {

/// How far a machine has come: the pair u, v that it decides on next.
template <class Tick>
struct MachineCursor {
  int slot;
  int u;
  int v;
  Tick u_duration;  // 0 once the machine is done.
  Tick gate;
  Tick free;
};

/// The slots are those of a WindowView. Each holds a *node*. A job's operations are consecutive
/// nodes between two empty ones, and each post has an empty node too. Empty nodes hold the front.
template <class Tick>
struct FlowView {
  static constexpr Tick kUnplaced = -1;

  int* nodes;   // For each slot.
  Tick* gates;  // For each slot; scratch.
  Tick* durations;
  Tick* finishes;  // One word says both that a node is placed and when, so it needs no fence.
  const int* posts;
  const int* job_posts;          // The empty nodes before, between and after the jobs.
  MachineCursor<Tick>* cursors;  // Scratch, for the machines beyond each lane's first.
  int machines;
  int jobs;
  int operations;

  WARPSHOP_HD int slot_count() const { return operations + machines + 1; }
  WARPSHOP_HD int node_count() const { return slot_count() + jobs + 1; }

  /// The empty node from which a machine or a job sets out. Machines are numbered first.
  WARPSHOP_HD int entry(int resource, Direction direction) const {
    if (resource < machines) return nodes[posts[resource + direction]];
    return job_posts[resource - machines + direction];
  }

  /// The last operation of a machine or a job.
  WARPSHOP_HD int exit(int resource, Direction direction) const {
    const int far = opposite(direction);
    if (resource < machines) return nodes[posts[resource + far] - step_of(direction)];
    return job_posts[resource - machines + far] - step_of(direction);
  }
};

/// From the tails that the last sweep left.
template <class Lanes, class Tick>
WARPSHOP_HD void set_flow_gates(Lanes lanes, FlowView<Tick> window, int step, Heat heat,
                                std::uint32_t salt) {
  const auto tails = [&](int node) {
    return Tails<Tick>{window.durations[node], window.finishes[node + step], window.finishes[node]};
  };
  for (int slot = lanes.index(); slot < window.slot_count(); slot += lanes.width()) {
    const int v = window.nodes[slot];
    Tick gate = kShutGate<Tick>;
    if (window.durations[v] != 0 && window.durations[window.nodes[slot - step]] != 0) {
      gate = gate_of(slot, tails(window.nodes[slot - step]), tails(v),
                     window.finishes[window.nodes[slot + step]], heat, salt);
    }
    window.gates[slot] = gate;
  }
}

/// The finishes must be the keys.
template <class Lanes, class Tick>
WARPSHOP_HD void guard_flow_gates(Lanes lanes, FlowView<Tick> window, Direction direction) {
  Tick least = kLargest<Tick>;
  Tick most = 0;
  for (int machine = lanes.index(); machine < window.machines; machine += lanes.width()) {
    least = smaller(least, window.finishes[window.exit(machine, opposite(direction))]);
    most = larger(most, window.finishes[window.exit(machine, direction)]);
  }
  least = lanes.least(least);
  const auto buckets = Buckets<Tick>::fit(least, lanes.most(most), window.operations);
  const int step = step_of(direction);
  for (int slot = lanes.index(); slot < window.slot_count(); slot += lanes.width()) {
    if (window.gates[slot] == kShutGate<Tick>) continue;
    window.gates[slot] =
        buckets.guard(window.gates[slot], window.finishes[window.nodes[slot - step]],
                      window.finishes[window.nodes[slot] - step]);
  }
}

template <bool Swaps, class Tick>
WARPSHOP_HD MachineCursor<Tick> cursor_at(FlowView<Tick> window, int slot, int step, Tick free) {
  const int u = window.nodes[slot];
  const Tick duration = window.durations[u];
  if (!Swaps || duration == 0) return {slot, u, u, duration, kShutGate<Tick>, free};
  return {slot, u, window.nodes[slot + step], duration, window.gates[slot + step], free};
}

/// Places u, after v if that passes its gate, unless either has to wait. Returns whether the
/// machine has work left.
template <bool Swaps, class Lanes, class Tick>
WARPSHOP_HD bool try_to_place(Lanes lanes, FlowView<Tick> window, int step,
                              MachineCursor<Tick>& cursor) {
  if (cursor.u_duration == 0) return false;
  const Tick u_ready = lanes.peek(window.finishes[cursor.u - step]);
  if (u_ready == window.kUnplaced) return true;
  Tick free = cursor.free;
  int slot = cursor.slot;
  if (Swaps && cursor.gate != kShutGate<Tick>) {
    const Tick v_ready = lanes.peek(window.finishes[cursor.v - step]);
    if (v_ready == window.kUnplaced) return true;
    if (overtakes(larger(u_ready, free), larger(v_ready, free), cursor.gate)) {
      free = larger(v_ready, free) + window.durations[cursor.v];
      lanes.post(window.finishes[cursor.v], free);
      window.nodes[slot] = cursor.v;
      window.nodes[slot += step] = cursor.u;
    }
  }
  free = larger(u_ready, free) + cursor.u_duration;
  lanes.post(window.finishes[cursor.u], free);
  cursor = cursor_at<Swaps>(window, slot + step, step, free);
  return cursor.u_duration != 0;
}

/// Times all operations from the front, in rounds. It syncs first and last.
template <bool Swaps, class Lanes, class Tick>
WARPSHOP_HD void flow(Lanes lanes, FlowView<Tick> window, Direction direction) {
  const int step = step_of(direction);
  const auto first_cursor = [&](int machine) {
    const int post = window.posts[machine + direction];
    return cursor_at<Swaps>(window, post + step, step, window.finishes[window.nodes[post]]);
  };
  lanes.sync();
  for (int node = lanes.index(); node < window.node_count(); node += lanes.width()) {
    if (window.durations[node] != 0) window.finishes[node] = window.kUnplaced;
  }
  MachineCursor<Tick> own{};  // In registers.
  if (lanes.index() < window.machines) own = first_cursor(lanes.index());
  const int second = lanes.index() + lanes.width();
  for (int machine = second; machine < window.machines; machine += lanes.width()) {
    window.cursors[machine] = first_cursor(machine);
  }
  for (bool busy = true; lanes.sync_any(busy);) {
    busy = try_to_place<Swaps>(lanes, window, step, own);
    for (int machine = second; machine < window.machines; machine += lanes.width()) {
      busy |= try_to_place<Swaps>(lanes, window, step, window.cursors[machine]);
    }
  }
}

/// `front(resource)` is when a machine or a job comes free. The last sweep went the other way.
template <class Lanes, class Tick, class Front>
WARPSHOP_HD void sweep_by_flow(Lanes lanes, FlowView<Tick> window, Direction direction, Front front,
                               Heat heat, std::uint32_t salt) {
  set_flow_gates(lanes, window, step_of(direction), heat, salt);
  lanes.sync();
  for (int at = lanes.index(); at < window.machines + window.jobs; at += lanes.width()) {
    window.finishes[window.entry(at, direction)] = front(at);
  }
  flow<false>(lanes, window, direction);
  guard_flow_gates(lanes, window, direction);
  flow<true>(lanes, window, direction);
}

}  // namespace warpshop
