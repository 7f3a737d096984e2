// Sequences of operations, laid side by side so that a vector holds one step of several of them.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "backend/workplace.hpp"

namespace warpshop {

/// Each sequence has a lane of a bundle, and is padded to the length of the bundle's longest.
class Bundles {
 public:
  Bundles(std::span<const int> lengths, int lanes);

  int lanes() const { return lanes_; }
  int count() const { return static_cast<int>(first_cells_.size()) - 1; }
  int cells() const { return first_cells_.back(); }
  int first_cell(int bundle) const { return first_cells_[bundle]; }
  int end_cell(int bundle) const { return first_cells_[bundle + 1]; }

  /// Slots count the lanes of all bundles, and hold what belongs to a whole sequence.
  int slots() const { return count() * lanes_; }
  int slot_of(int sequence) const { return slots_[sequence]; }

  int cell_of(int sequence, int step) const {
    return first_cell(slots_[sequence] / lanes_) + step * lanes_ + slots_[sequence] % lanes_;
  }

  /// Shares the bundles among the workers. A visit gets two floats of scratch for each of its
  /// cells. The rest is left out once the workplace stops.
  void for_each(const Workplace& workplace,
                const std::function<void(int bundle, float* scratch)>& visit);

 private:
  int lanes_;
  std::vector<int> slots_;
  std::vector<int> first_cells_{0};
  std::vector<std::vector<float>> scratch_;  // For each worker.
};

}  // namespace warpshop
