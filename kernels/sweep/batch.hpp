// The windows of many chains in flat arrays, and what a group of lanes does with one stretch.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/arena.hpp"
#include "kernels/lanes.hpp"
#include "kernels/sweep/flow.hpp"
#include "model/objective.hpp"

namespace warpshop {

/// Where a window lies in the arrays.
struct WindowEntry {
  int first_slot;
  int first_node;
  int first_post;  // Its machines' posts, then its jobs'.
  int first_exit;
  int machines;
  int jobs;
  int operations;

  WARPSHOP_HD int slot_count() const { return operations + machines + 1; }
  WARPSHOP_HD int node_count() const { return slot_count() + jobs + 1; }
};

struct StretchState {
  std::uint64_t seed;
  std::int64_t best_cost;  // Followed only in a chain of one window.
  int pairs;
  int ended;  // 1 once the goal is met.
};

template <class Tick>
struct SweepBatch {
  const WindowEntry* windows;  // Stretch by stretch, and chain by chain.
  StretchState* states;
  int stretches;  // Of a chain.
  int windows_each;

  int* nodes;
  Tick* durations;
  Tick* finishes;
  const int* posts;
  Tick* gates;                   // Only where windows are swept in place.
  MachineCursor<Tick>* cursors;  // For each post.

  // Only for chains of one window.
  Objective objective;
  const JobTerms* terms;  // For each chain, those of its window's jobs.
  int* best_nodes;
  Tick* best_finishes;

  // As in WindowRow, with `exit_count` entries for each direction, and of `exits` for each parity.
  const int* sources;
  Tick* exits;
  std::size_t exit_count;

  const Heat* heats;
  std::int64_t goal;
  int last_pair;  // With several stretches a launch takes one pair, for they must meet after it.

  WARPSHOP_HD FlowView<Tick> in_place(WindowEntry entry) const {
    return {nodes + entry.first_slot,
            gates + entry.first_slot,
            durations + entry.first_node,
            finishes + entry.first_node,
            posts + entry.first_post,
            posts + entry.first_post + entry.machines + 1,
            cursors + entry.first_post,
            entry.machines,
            entry.jobs,
            entry.operations};
  }
};

template <class Tick>
WARPSHOP_HD FlowView<Tick> laid_out(FlowView<Tick> window, Arena& arena) {
  window.nodes = arena.take<int>(window.slot_count());
  window.gates = arena.take<Tick>(window.slot_count());
  window.durations = arena.take<Tick>(window.node_count());
  window.finishes = arena.take<Tick>(window.node_count());
  return window;
}

template <class Lanes, class Tick>
WARPSHOP_HD void copy_sequences(Lanes lanes, FlowView<Tick> from, int* nodes, Tick* finishes) {
  copy_elements(lanes, from.nodes, from.slot_count(), nodes);
  copy_elements(lanes, from.finishes, from.node_count(), finishes);
}

/// Sweeps one stretch. If `Staged`, each window is first copied to faster memory.
template <bool Staged, class Lanes, class Tick>
class StretchSweeper {
 public:
  WARPSHOP_HD StretchSweeper(const SweepBatch<Tick>& batch, int index, std::byte* stage)
      : batch_(batch), index_(index), stage_(stage), state_(batch.states[index]) {}

  WARPSHOP_HD void run() {
    const Direction last = last_direction_of(index_ % batch_.stretches);
    const int turns = batch_.windows_each;
    while (state_.pairs < batch_.last_pair && state_.ended == 0) {
      state_.seed = next_pair_seed(state_.seed);
      for (int turn = 0; turn < 2 * turns; ++turn) {
        const Direction direction = turn < turns ? opposite(last) : last;
        sweep_window(direction == kForward ? turn % turns : turns - 1 - turn % turns, direction);
      }
      ++state_.pairs;
      if (batch_.stretches * turns == 1) keep_if_best();
    }
    if (open_ == kNone) return;
    close_window();
    if (Lanes::index() == 0) batch_.states[index_] = state_;
  }

 private:
  static constexpr int kNone = -1;

  WARPSHOP_HD WindowEntry entry(int window) const {
    return batch_.windows[index_ * batch_.windows_each + window];
  }

  WARPSHOP_HD FlowView<Tick> view(int window) const {
    Arena arena(stage_);
    return Staged ? laid_out(batch_.in_place(entry(window)), arena)
                  : batch_.in_place(entry(window));
  }

  WARPSHOP_HD void close_window() const {
    if (!Staged || open_ == kNone) return;
    const FlowView<Tick> home = batch_.in_place(entry(open_));
    copy_sequences(Lanes{}, view(open_), home.nodes, home.finishes);
  }

  WARPSHOP_HD void open_window(int window) {
    if (Staged && window != open_) {
      close_window();
      Lanes::sync();
      const FlowView<Tick> home = batch_.in_place(entry(window));
      const FlowView<Tick> staged = view(window);
      copy_sequences(Lanes{}, home, staged.nodes, staged.finishes);
      copy_elements(Lanes{}, home.durations, home.node_count(), staged.durations);
    }
    open_ = window;
    Lanes::sync();
  }

  WARPSHOP_HD void sweep_window(int at, Direction direction) {
    open_window(at);
    const FlowView<Tick> window = view(at);
    const int first_exit = entry(at).first_exit;
    const auto exits = [&](int pair) {
      return batch_.exits + (pair % 2 * 2 + direction) * batch_.exit_count;
    };
    // Exits of this stretch are fresh; the others' are from the last pair.
    const auto front = [&](int resource) {
      const int source = batch_.sources[direction * batch_.exit_count + first_exit + resource];
      const WindowEntry last = entry(batch_.windows_each - 1);
      const bool fresh =
          source >= entry(0).first_exit && source < last.first_exit + last.machines + last.jobs;
      return exits(state_.pairs + (fresh ? 1 : 0))[source];
    };
    const int in_chain = index_ % batch_.stretches * batch_.windows_each + at;
    sweep_by_flow(Lanes{}, window, direction, front, batch_.heats[state_.pairs],
                  sweep_salt(state_.seed, in_chain, direction));
    Tick* const own_exits = exits(state_.pairs + 1) + first_exit;
    for (int resource = Lanes::index(); resource < window.machines + window.jobs;
         resource += Lanes::width()) {
      own_exits[resource] = window.finishes[window.exit(resource, direction)];
    }
  }

  WARPSHOP_HD void keep_if_best() {
    const FlowView<Tick> window = view(0);
    const std::int64_t cost = batch_.objective.of_jobs(
        Lanes{}, batch_.terms + static_cast<std::size_t>(index_) * window.jobs, window.jobs,
        [&](int job) { return window.finishes[window.exit(window.machines + job, kForward)]; });
    if (cost >= state_.best_cost) return;
    state_.best_cost = cost;
    state_.ended = cost <= batch_.goal ? 1 : 0;
    copy_sequences(Lanes{}, window, batch_.best_nodes + entry(0).first_slot,
                   batch_.best_finishes + entry(0).first_node);
  }

  const SweepBatch<Tick>& batch_;
  int index_;
  std::byte* stage_;
  StretchState state_;
  int open_ = kNone;
};

}  // namespace warpshop
