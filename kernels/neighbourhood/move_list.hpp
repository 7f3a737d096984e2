// Writes out a whole neighbourhood, for methods that choose among its moves themselves.
#pragma once

#include <cstdint>

#include "kernels/neighbourhood/moves.hpp"

namespace warpshop {

struct RatedMove {
  std::int64_t estimate;
  Move move;
  int surely_feasible;  // If 0, the move may close a cycle.
};

/// Only counts if it has nowhere to write.
struct MoveWriter {
  RatedMove* list;
  int count;

  WARPSHOP_HD static bool wants(std::int64_t) { return true; }

  WARPSHOP_HD void operator()(Move move, std::int64_t estimate, bool surely_feasible) {
    if (list) list[count] = {estimate, move, surely_feasible ? 1 : 0};
    ++count;
  }
};

/// Returns the number of moves, and writes them unless `list` is null. Their order depends on the
/// lanes. The seed picks the critical path.
template <class Lanes, class Tick>
WARPSHOP_HD int list_moves(Lanes lanes, GraphView<Tick> graph, CriticalPath path, Moves moves,
                           std::uint64_t seed, RatedMove* list) {
  const auto salt = static_cast<std::uint32_t>(seed);
  find_critical_path(lanes, graph, makespan_of(lanes, graph), salt, path);
  MoveWriter counter{nullptr, 0};
  scan_moves(lanes, graph, path, moves, counter);
  if (list) {
    const int end = lanes.scan(counter.count, [](int a, int b) { return a + b; });
    MoveWriter writer{list, end - counter.count};
    scan_moves(lanes, graph, path, moves, writer);
  }
  return lanes.sum(counter.count);
}

}  // namespace warpshop
