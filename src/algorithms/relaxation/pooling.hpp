// Isotonic regression of a bundle's sequences at once, by pooling adjacent violators (Ayer et al.
// 1955). A stack for each lane would not be vector code, so whole passes pool in turn from each
// end.
#pragma once

#include "algorithms/relaxation/rows.hpp"

namespace warpshop {

/// A pool's weighted sum and its weight stand in one of its rows, and its other rows hold zeros.
template <class R>
struct Pools {
  using Row = typename R::Row;

  float* sums;
  float* weights;
  int cells;

  /// Leaves each pool in its first row. A long cascade may be left unfinished.
  WARPSHOP_HD void pool_until_ordered() const {
    constexpr int kMostTurns = 32;
    for (int turn = 0; turn < kMostTurns; ++turn) {
      pass<kForward>();
      if (!pass<kBackward>()) return;
    }
  }

  /// Takes `amounts` from the last pool of ordered pools, and orders them again.
  WARPSHOP_HD void lower_last(Row amounts) const {
    pass<kForward>();
    float* const last = sums + cells - R::kWidth;
    R::store(R::load(last) - amounts, last);
    pass<kBackward>();
  }

  /// The fitted value in a row, given the one in the row before.
  WARPSHOP_HD Row mean_at(int row, Row before) const {
    const Row weight = R::load(weights + row);
    return weight > 0 ? R::load(sums + row) / weight : before;
  }

  /// Carries each pool to its last row in that direction. Returns whether two pools became one.
  template <Direction Dir>
  WARPSHOP_HD bool pass() const {
    constexpr int kStep = step_of(Dir) * R::kWidth;
    int row = Dir == kForward ? 0 : cells - R::kWidth;
    Row sum = R::load(sums + row);
    Row weight = R::load(weights + row);
    Row pooled{};
    for (int left = cells / R::kWidth - 1; left > 0; --left, row += kStep) {
      const Row next_sum = R::load(sums + row + kStep);
      const Row next_weight = R::load(weights + row + kStep);
      const auto apart = Dir == kForward ? sum * next_weight < next_sum * weight
                                         : next_sum * weight < sum * next_weight;
      R::store(apart ? sum : Row{}, sums + row);
      R::store(apart ? weight : Row{}, weights + row);
      pooled += apart ? Row{} : weight * next_weight;
      sum = apart ? next_sum : sum + next_sum;
      weight = apart ? next_weight : weight + next_weight;
    }
    R::store(sum, sums + row);
    R::store(weight, weights + row);
    return R::any(pooled > 0);
  }
};

}  // namespace warpshop
