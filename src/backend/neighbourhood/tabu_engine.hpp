// Runs the neighbourhood kernel on batches of schedules.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "backend/workplace.hpp"
#include "kernels/neighbourhood/move_list.hpp"
#include "kernels/neighbourhood/tabu_walk.hpp"
#include "model/shop.hpp"

namespace warpshop {

struct WalkSettings {
  int moves;
  int shortest_tenure = 3;
  int longest_tenure = 9;
  Moves neighbourhood{};  // A sum over jobs has its own.

  WalkRules rules() const {
    return {neighbourhood, shortest_tenure, longest_tenure - shortest_tenure + 1};
  }
};

struct WalkTally {
  int walks = 0;  // That began.
  std::int64_t moves = 0;
};

class TabuEngine {
 public:
  virtual ~TabuEngine() = default;

  /// Replaces each solution by the best of a walk from it.
  virtual WalkTally walk(std::span<Solution> solutions, WalkSettings settings,
                         std::uint64_t seed) = 0;

  /// For each solution, every move of one critical path, in terms of the shop's operations.
  virtual std::vector<std::vector<RatedMove>> survey(std::span<const Solution> solutions,
                                                     Moves moves, std::uint64_t seed) = 0;

  /// How many walks fill the threads, or the GPU as far as its memory allows.
  virtual int walks_at_once() const = 0;
};

std::unique_ptr<TabuEngine> make_tabu_engine(const Workplace& workplace);

/// As many as the engine takes at once, but no more than the host can prepare without delay.
inline int useful_walks(const Shop& shop, const TabuEngine& engine) {
  constexpr int kMostOperations = 16'000'000;
  return std::min({engine.walks_at_once(), 2048, 1 + kMostOperations / shop.size()});
}

}  // namespace warpshop
