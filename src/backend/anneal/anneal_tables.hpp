// Puts subproblems, settings and commands into the form that the annealing kernel reads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "backend/anneal/anneal_engine.hpp"
#include "kernels/anneal/batch.hpp"
#include "kernels/anneal/chain.hpp"

namespace warpshop {

/// Chains' memory comes in these, so that no two share a cache line.
struct alignas(128) AnnealLine {
  static std::size_t count_for(std::size_t bytes) {
    return (bytes + sizeof(AnnealLine) - 1) / sizeof(AnnealLine);
  }

  std::byte bytes[128];
};

struct AnnealTables {
  AnnealTables(std::span<const Subproblem> subproblems, const AnnealSettings& settings);

  int subproblems() const { return static_cast<int>(entries.size()); }

  /// Enough for a chain of any of the subproblems.
  template <class MovePolicy>
  std::size_t scratch_bytes() const {
    std::size_t most = 0;
    for (const SubproblemEntry& entry : entries) {
      most = std::max(most, anneal_scratch_bytes<MovePolicy>(entry.sizes, rules));
    }
    return most;
  }

  AnnealRules rules;
  bool wide_times;  // Whether Tick has 64 bits.
  std::vector<SubproblemEntry> entries;
  std::vector<std::byte> bytes;
  std::size_t stored_bytes = 0;  // For one chain of each subproblem.
};

FixedTemperature to_fixed_temperature(double temperature);
std::vector<ChainControl> to_chain_controls(std::span<const ChainCommand> commands);

}  // namespace warpshop
