// One order cut into stretches of time that are swept at once and trade the times at their borders.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

#include "backend/sweep/sweep_engine.hpp"
#include "backend/sweep/window.hpp"

namespace warpshop {

struct PairOfSweeps {
  int index;  // Counted from the cut.
  Heat heat;
  std::uint64_t seed;
  VectorCode code;
};

/// The phases are cut, fill, link, time_borders, prime, any number of sweep_pair, and read. Within
/// a phase, calls for different windows, stretches or directions may run at once.
template <class Tick>
class WindowRow {
 public:
  using Scratch = WindowScratch<Tick>;

  /// No pair swaps across a cut, so the seed moves the cuts by a few operations a machine.
  void cut(const Shop& shop, Cutting cutting, std::uint64_t seed) {
    const int count = cutting.windows();
    windows_each_ = cutting.windows_each;
    windows_.resize(count);
    cuts_.assign(count + 1, shop.size());
    const int reach = cutting.reach(shop);
    const int shift = Random(seed).below(2 * reach + 1) - reach;
    cuts_[0] = 0;
    for (int at = 1; at < count; ++at) {
      cuts_[at] = static_cast<int>(std::int64_t{shop.size()} * at / count) + shift;
    }
  }

  void fill(int window, const Shop& shop, Order& order, Scratch& scratch) {
    windows_[window].fill(shop, part_of(order, window), scratch);
  }

  /// Finds where each window's resources were last used, in both directions.
  void link(const Shop& shop) {
    first_exit_.assign(1, shop.jobs() + 1);
    for (const Window<Tick>& window : windows_) {
      first_exit_.push_back(first_exit_.back() + static_cast<int>(window.resources().size()));
    }
    for (std::vector<int>& sources : sources_) sources.assign(first_exit_.back(), 0);
    std::vector<int> last_exit(resource_count(shop));
    for (int job = 0; job < shop.jobs(); ++job) last_exit[job_resource(shop, job)] = outside(job);
    int exit = first_exit_[0];
    for (const Window<Tick>& window : windows_) {
      for (const int resource : window.resources()) {
        sources_[kForward][exit] = last_exit[resource];
        sources_[kBackward][last_exit[resource]] = exit;
        last_exit[resource] = exit++;
      }
    }
    for (int job = 0; job < shop.jobs(); ++job) {
      sources_[kBackward][last_exit[job_resource(shop, job)]] = outside(job);
    }
    for (auto& by_direction : exits_) {
      for (std::vector<Tick>& exits : by_direction) exits.resize(first_exit_.back());
    }
  }

  void time_borders(Direction direction, const Shop& shop, const Order& order,
                    const std::vector<Time>& job_borders) {
    std::vector<Tick> free_at(resource_count(shop));
    for (int job = 0; job < shop.jobs(); ++job) {
      free_at[job_resource(shop, job)] = exits_[0][direction][outside(job)] =
          exits_[1][direction][outside(job)] = static_cast<Tick>(job_borders[job]);
    }
    const int step = step_of(direction);
    const int count = static_cast<int>(windows_.size());
    int rank = direction == kForward ? 0 : shop.size() - 1;
    for (int at = direction == kForward ? 0 : count - 1; at >= 0 && at < count; at += step) {
      for (int left = cuts_[at + 1] - cuts_[at]; left > 0; --left, rank += step) {
        const auto [job, machine, duration] = shop.operations[order[rank]];
        Tick& job_free = free_at[job_resource(shop, job)];
        free_at[machine] = job_free =
            std::max(job_free, free_at[machine]) + static_cast<Tick>(duration);
      }
      Tick* exit = &exits_[0][direction][first_exit_[at]];
      for (const int resource : windows_[at].resources()) *exit++ = free_at[resource];
    }
  }

  void prime(int window, Scratch& scratch) {
    if (ends_forward(window / windows_each_)) {
      windows_[window].template prime<kForward>(enter(window, kForward, 0, {}), scratch);
    } else {
      windows_[window].template prime<kBackward>(enter(window, kBackward, 0, {}), scratch);
    }
  }

  /// After a stop, the row can only be read.
  void sweep_pair(int stretch, const PairOfSweeps& pair, const std::atomic<bool>& stop,
                  Scratch& scratch) {
    if (!ends_forward(stretch)) sweep<kForward>(stretch, pair, stop, scratch);
    sweep<kBackward>(stretch, pair, stop, scratch);
    if (ends_forward(stretch)) sweep<kForward>(stretch, pair, stop, scratch);
  }

  void read(int window, Order& order, Scratch& scratch) const {
    windows_[window].read(part_of(order, window), scratch);
  }

  // For a back end that sweeps the primed row elsewhere.
  Window<Tick>& window(int at) { return windows_[at]; }
  int first_exit(int window) const { return first_exit_[window]; }
  const std::vector<int>& sources(Direction direction) const { return sources_[direction]; }
  const std::vector<Tick>& first_exits(Direction direction) const { return exits_[0][direction]; }

 private:
  /// The exit of a job that no window has used yet. That of any such machine is 0.
  static int outside(int job) { return job + 1; }

  struct ExitRange {
    int begin = 0;
    int end = 0;
  };

  static bool ends_forward(int stretch) { return last_direction_of(stretch) == kForward; }

  std::span<int> part_of(Order& order, int window) const {
    return {order.begin() + cuts_[window], order.begin() + cuts_[window + 1]};
  }

  template <Direction Dir>
  void sweep(int stretch, const PairOfSweeps& pair, const std::atomic<bool>& stop,
             Scratch& scratch) {
    const int first = stretch * windows_each_;
    const ExitRange own{first_exit_[first], first_exit_[first + windows_each_]};
    for (int turn = 0; turn < windows_each_ && !stop; ++turn) {
      const int window = first + (Dir == kForward ? turn : windows_each_ - 1 - turn);
      windows_[window].template sweep<Dir>(enter(window, Dir, pair.index, own), pair.heat,
                                           sweep_salt(pair.seed, window, Dir), pair.code, scratch);
    }
  }

  /// The front with which a window is entered, in the place of its exits. It comes from the last
  /// pair's exits, but for those that this thread has just made `fresh`.
  Tick* enter(int window, Direction direction, int pair, ExitRange fresh) {
    const std::vector<Tick>& old = exits_[pair % 2][direction];
    std::vector<Tick>& now = exits_[1 - pair % 2][direction];
    for (int exit = first_exit_[window]; exit < first_exit_[window + 1]; ++exit) {
      const int source = sources_[direction][exit];
      now[exit] = source >= fresh.begin && source < fresh.end ? now[source] : old[source];
    }
    return &now[first_exit_[window]];
  }

  std::vector<Window<Tick>> windows_;
  std::vector<int> cuts_;
  int windows_each_ = 1;

  // An *exit* is when a resource comes free after one window; each window's exits form its front.
  std::vector<int> first_exit_;
  std::vector<int> sources_[2];    // By direction: the same resource's exit before this one.
  std::vector<Tick> exits_[2][2];  // By the pair's parity, then by direction.
};

}  // namespace warpshop
