// Primed rows of windows as the flat arrays of a SweepBatch, and the way back.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "backend/sweep/chain_rows.hpp"
#include "kernels/sweep/batch.hpp"

namespace warpshop {

template <class Tick>
struct FlatRows {
  using Scratch = WindowScratch<Tick>;

  std::vector<WindowEntry> windows;
  std::vector<int> nodes, posts, sources;
  std::vector<Tick> durations, finishes, exits;

  std::size_t exit_count() const { return sources.size() / 2; }

  void pack(ChainRows<Tick>& rows, int chains, int windows_of_a_chain) {
    list_windows(rows, chains, windows_of_a_chain);
    rows.for_each_part(windows_of_a_chain, [&](int chain, int at, Scratch& scratch) {
      pack_window(rows[chain].window(at), windows[chain * windows_of_a_chain + at], scratch);
    });
    rows.for_each_part(2, [&](int chain, int direction, Scratch&) {
      const int offset = windows[chain * windows_of_a_chain].first_exit - rows[chain].first_exit(0);
      pack_exits(rows[chain], static_cast<Direction>(direction), offset);
    });
  }

  /// Sets the jobs and the finishes of the window's slots, which is enough to read it.
  void unpack(int index, Window<Tick>& window, Scratch& scratch) const {
    const WindowEntry entry = windows[index];
    const int* const job_posts = &posts[entry.first_post + entry.machines + 1];
    std::vector<int>& job_of = scratch.cursors;
    job_of.assign(entry.node_count(), kNoJob);
    for (int job = 0; job < entry.jobs; ++job) {
      std::fill(job_of.begin() + job_posts[job] + 1, job_of.begin() + job_posts[job + 1], job);
    }
    Slot<Tick>* const slots = window.view(scratch).slots;
    for (int slot = 0; slot < entry.slot_count(); ++slot) {
      if (slots[slot].duration == 0) continue;
      const int node = nodes[entry.first_slot + slot];
      require_sound_result(node >= 0 && node < entry.node_count() && job_of[node] != kNoJob);
      slots[slot].job = std::exchange(job_of[node], kNoJob);
      slots[slot].finish = finishes[entry.first_node + node];
    }
  }

 private:
  static constexpr int kNoJob = -1;

  void list_windows(ChainRows<Tick>& rows, int chains, int windows_of_a_chain) {
    windows.clear();
    WindowEntry next{};
    for (int chain = 0; chain < chains; ++chain) {
      next.first_exit += rows[chain].first_exit(0);
      for (int at = 0; at < windows_of_a_chain; ++at) {
        const Window<Tick>& window = rows[chain].window(at);
        next.machines = window.machines();
        next.jobs = window.jobs();
        next.operations = window.operations();
        windows.push_back(next);
        next.first_slot += next.slot_count();
        next.first_node += next.node_count();
        next.first_post += next.machines + next.jobs + 2;
        next.first_exit += next.machines + next.jobs;
      }
    }
    nodes.resize(next.first_slot);
    durations.resize(next.first_node);
    finishes.resize(next.first_node);
    posts.resize(next.first_post);
    sources.resize(std::size_t{2} * next.first_exit);
    exits.assign(std::size_t{4} * next.first_exit, 0);
  }

  void pack_window(Window<Tick>& window, WindowEntry entry, Scratch& scratch) {
    const WindowView<Tick> view = window.view(scratch);
    int* const node_at = &nodes[entry.first_slot];
    Tick* const duration = &durations[entry.first_node];
    Tick* const finish = &finishes[entry.first_node];
    int* const job_posts = std::copy_n(view.posts, view.machines + 1, &posts[entry.first_post]);
    job_posts[0] = 0;
    for (int job = 0; job < view.jobs; ++job) {
      job_posts[job + 1] = job_posts[job] + window.operations_of(job) + 1;
    }
    std::fill_n(duration, entry.node_count(), 0);
    std::fill_n(finish, entry.node_count(), 0);
    for (int post = 0; post <= view.machines; ++post) {
      const int node = node_at[view.posts[post]] = job_posts[view.jobs] + 1 + post;
      finish[node] = view.slots[view.posts[post]].finish;
    }
    const Direction direction = window.direction();
    std::vector<int>& last_node = scratch.cursors;
    last_node.assign(job_posts + direction, job_posts + direction + view.jobs);
    for (int rank = 0; rank < view.operations; ++rank) {
      const Slot<Tick>& slot = view.slots[view.placed[rank]];
      finish[last_node[slot.job]] = slot.ready;
      const int node = node_at[view.placed[rank]] = last_node[slot.job] += step_of(direction);
      duration[node] = slot.duration;
      finish[node] = slot.finish;
    }
  }

  void pack_exits(const WindowRow<Tick>& row, Direction direction, int offset) {
    const std::size_t first = direction * exit_count() + offset;
    for (const std::size_t parity : {0, 1}) {
      std::ranges::copy(row.first_exits(direction), &exits[first + parity * 2 * exit_count()]);
    }
    std::ranges::transform(row.sources(direction), &sources[first],
                           [&](int source) { return source + offset; });
  }
};

}  // namespace warpshop
