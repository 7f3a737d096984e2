// Advances batches of annealing chains by sweeps.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "backend/workplace.hpp"
#include "kernels/portable.hpp"
#include "model/deliveries.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// One CPU thread or GPU block sweeps a *stretch*, through its windows in turn. Stretches that run
/// at once may each use up the same slack, so there should be no more of them than can run.
struct Cutting {
  int stretches;
  int windows_each;

  int windows() const { return stretches * windows_each; }

  /// How many operations the cuts may shift either way. Uneven stretches keep threads waiting.
  int reach(const Shop& shop) const {
    if (windows() == 1) return 0;
    return std::min(shop.size() / stretches / 24, shop.size() / windows() / 3);
  }
};

struct SweepLayout {
  int chains;
  Cutting cutting;

  /// On the CPU: between cuts, or between looks at the clock.
  int pairs_at_once() const { return cutting.windows() > 1 ? 24 : 64; }
};

struct Chain {
  Chain(const Solution& start, std::uint64_t first_seed)
      : current(start), best(start), seed(first_seed) {}

  Solution current;
  Solution best;
  std::uint64_t seed;

  /// What the sweeps aim at: the longest path with these after the jobs. If empty, the shop's own.
  std::vector<Time> deliveries{};
};

class SweepEngine {
 public:
  virtual ~SweepEngine() = default;

  /// Gives every chain a pair of sweeps at each heat, which is in mean durations. A chain of
  /// several windows is cut anew, and its cost measured, once a call. Returns the most pairs
  /// that a chain took, which is all of them unless the search is ending.
  virtual int advance(std::span<Chain> chains, std::span<const double> heats) = 0;
};

/// For each direction, the time at which each job sets out: its release, or its delivery.
class JobBorders {
 public:
  explicit JobBorders(const Shop& shop)
      : releases_(job_releases(shop)), deliveries_(deliveries_of(shop).of_job) {}

  const std::vector<Time>& of(const Chain& chain, Direction direction) const {
    if (direction == kForward) return releases_;
    return chain.deliveries.empty() ? deliveries_ : chain.deliveries;
  }

 private:
  std::vector<Time> releases_, deliveries_;
};

inline constexpr double kHottest = 2;

/// There must be no more windows than operations.
std::unique_ptr<SweepEngine> make_sweep_engine(const Workplace& workplace, Cutting cutting);

/// How many chains fill the workplace's threads, or its GPU as far as the memory allows.
int chains_at_once(const Workplace& workplace, Cutting cutting);

}  // namespace warpshop
