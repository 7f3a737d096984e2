// Runs batches of tabu walks.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "backend/workplace.hpp"
#include "model/shop.hpp"

namespace warpshop {

struct WalkSettings {
  int moves;
  int shortest_tenure = 3;
  int longest_tenure = 9;
};

class TabuEngine {
 public:
  virtual ~TabuEngine() = default;

  /// Replaces each solution by the best of a walk from it. Returns how many walks began.
  virtual int walk(std::span<Solution> solutions, WalkSettings settings, std::uint64_t seed) = 0;
};

std::unique_ptr<TabuEngine> make_tabu_engine(const Workplace& workplace);

}  // namespace warpshop
