// The chains of all subproblems as plain memory, on the host or on the device.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/anneal/chance.hpp"
#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

/// The counts run from the chain's start.
struct ChainReport {
  std::int64_t cost = 0;
  std::int64_t best_cost = 0;
  std::int64_t steps = 0;
  std::int64_t cost_changes = 0;  // Accepted neighbours whose cost differed.

  bool operator==(const ChainReport&) const = default;
};

struct ChainControl {
  FixedTemperature temperature;
  bool from_best = false;
};

/// All that a chain keeps between runs. The rest follows from its lists.
struct StoredChain {
  WARPSHOP_HD StoredChain(Arena& arena, SubproblemSizes sizes)
      : best_finish(arena.take<std::int64_t>(sizes.operations)),
        best_lists(arena.take<int>(sizes.places())),
        lists(arena.take<int>(sizes.places())) {}

  std::int64_t* best_finish;  // First, so that the host can fetch it alone.
  int* best_lists;
  int* lists;
};

struct SubproblemEntry {
  SubproblemSizes sizes;
  std::size_t tables_offset;
  std::size_t stored_bytes;   // For one chain.
  std::size_t stored_before;  // For one chain of each earlier subproblem.

  WARPSHOP_HD std::size_t stored_offset(int chain, int chains_each) const {
    return stored_before * chains_each + stored_bytes * (chain % chains_each);
  }
};

enum class ChainPhase : int {
  kStart,   // From the subproblem's lists, with no steps.
  kObey,    // From the best or the current lists, as the chain's control says.
  kResume,  // A later part of a run that was split.
};

struct AnnealBatch {
  AnnealRules rules{};
  const SubproblemEntry* entries = nullptr;
  std::byte* tables = nullptr;
  std::byte* stored = nullptr;
  ChainReport* reports = nullptr;
  const ChainControl* controls = nullptr;
  std::uint64_t seed = 0;
  int chains_each = 0;
  ChainPhase phase = ChainPhase::kStart;
  int steps = 0;
};

}  // namespace warpshop
