// The neighbourhoods of one critical path, with an estimate for every move.
#pragma once

#include "kernels/neighbourhood/critical_path.hpp"
#include "kernels/neighbourhood/graph.hpp"
#include "kernels/neighbourhood/move_estimate.hpp"
#include "kernels/portable.hpp"

namespace warpshop {

/// The policy that says which moves a block has.
struct Moves {
  enum Kind : int {
    kN7,                // CB, and an end of a block moves inside it (Zhang et al. 2007).
    kCriticalBlock,     // CB: an operation moves to an end of its block (Yamada 2003, 6.3).
    kAdjacentExchange,  // AE: two neighbours in a block swap (the same).
  };

  Kind kind = kN7;

  /// Whether each operation moves to just beyond the last. Changing only the very end of the path
  /// cannot shorten it, and a block of two has one swap, not two.
  template <Direction Dir>
  WARPSHOP_HD bool go_to_end(Block<Dir> block) const {
    const bool goes_forward = block.size == 2 && Dir == kBackward && !block.opens_path;
    return kind != kAdjacentExchange && !block.closes_path && !goes_forward;
  }

  /// The first operation moves to just beyond the third, the fourth and so on, short of this.
  template <Direction Dir>
  WARPSHOP_HD int inward_end(Block<Dir> block) const {
    if (kind != kN7 || block.opens_path) return 0;
    return block.closes_path ? block.size : block.size - 1;
  }

  WARPSHOP_HD bool exchange_neighbours(Direction direction) const {
    return kind == kAdjacentExchange && direction == kForward;
  }
};

/// What a segmented scan carries along the path: a block so far, without its first operation.
template <class Tick>
struct BlockRun {
  Segment<Tick> inner;
  Tick restarts;  // 0 or 1; as wide as the rest, to leave no padding.

  struct Join {
    WARPSHOP_HD BlockRun operator()(const BlockRun& earlier, const BlockRun& later) const {
      if (later.restarts != 0) return later;
      return {earlier.inner.then(later.inner), earlier.restarts};
    }
  };
};

/// A lane for each node of the path. It offers the moves that pass just the nodes up to its own.
template <Direction Dir, class Lanes, class Tick, class Visitor>
WARPSHOP_HD void scan_path(Lanes lanes, GraphView<Tick> graph, CriticalPath path, Moves moves,
                           Visitor& visit) {
  constexpr Direction kBack = opposite(Dir);
  const typename BlockRun<Tick>::Join join;
  const int length = path.length();
  BlockRun<Tick> carry{};
  for (int base = 0; base < length; base += lanes.width()) {
    const bool active = base + lanes.index() < length;
    const int met = active ? base + lanes.index() : 0;
    const int place = Dir == kForward ? length - 1 - met : met;
    const int index = path.block_holding(place);
    const Block<Dir> block = path.block<Dir>(index);
    const int at = static_cast<int>(block.first - (path.nodes + place)) * step_of(Dir);
    const Segment<Tick> own = segment_of<Dir>(graph, block[at]);

    BlockRun<Tick> run = at == 0 ? BlockRun<Tick>{{}, 1} : BlockRun<Tick>{own, 0};
    run = lanes.scan(lanes.index() == 0 ? join(carry, run) : run, join);
    carry = lanes.from_lane(lanes.width() - 1, run);

    if (at >= 2 && at < moves.inward_end(block)) {
      offer_move<Dir>(graph, block[0], block[at], run.inner, visit);
    }
    if (active && at + 1 < block.size && moves.go_to_end(path.block<kBack>(index))) {
      const Segment<Tick> passed = segment_of<Dir>(graph, block[0]).then(run.inner);
      offer_move<kBack>(graph, block[at + 1], block[0], passed.reversed(), visit);
    }
    if (at >= 1 && moves.exchange_neighbours(Dir)) {
      offer_move<Dir>(graph, block[at - 1], block[at], own, visit);
    }
  }
}

/// Some lane calls `visit(move, estimate, surely_feasible)` for every move whose estimate its
/// visitor `wants`. If that wants one estimate, it must want all lower ones.
template <class Lanes, class Tick, class Visitor>
WARPSHOP_HD void scan_moves(Lanes lanes, GraphView<Tick> graph, CriticalPath path, Moves moves,
                            Visitor& visit) {
  scan_path<kForward>(lanes, graph, path, moves, visit);
  scan_path<kBackward>(lanes, graph, path, moves, visit);
}

}  // namespace warpshop
