// Taking schedules from gt-decode.
#pragma once

#include <algorithm>
#include <vector>

#include "backend/decode/decode_engine.hpp"
#include "model/shop.hpp"

namespace warpshop::zhai {

/// Making or filling a batch's slots cannot be stopped, so it must take only milliseconds.
inline int most_in_batch(const Shop& shop) {
  constexpr int kMostOperations = 4'000'000;
  return std::max(1, kMostOperations / shop.size());
}

/// Throws GpuFailure unless they keep every job's release and route.
inline std::vector<Time> checked_starts(DecodeEngine& engine, int slot, const Shop& shop) {
  std::vector<Time> starts = engine.starts(slot);
  std::vector<Time> ready = job_releases(shop);
  for (int index = 0; index < shop.size(); ++index) {
    const ShopOperation& operation = shop.operations[index];
    require_sound_result(starts[index] >= ready[operation.job] && starts[index] <= kMaxHorizon);
    ready[operation.job] = starts[index] + operation.duration;
  }
  return starts;
}

inline Solution solution_in(DecodeEngine& engine, int slot, const Shop& shop) {
  return evaluate(shop, order_by(checked_starts(engine, slot, shop)));
}

}  // namespace warpshop::zhai
