// A *row* is one step of all the sequences in a bundle. No lane's result depends on another's, so
// rows of any width give the same plan.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "backend/vector_code.hpp"
#include "kernels/flow/pack.hpp"

namespace warpshop {

template <int Lanes>
struct Rows : Packs<float, Lanes> {
  using Row = typename Packs<float, Lanes>::Pack;
  using Numbers = Packs<std::int32_t, Lanes>;
  using Mask = typename Numbers::Pack;

  WARPSHOP_HD static Row clamp(Row row, Row low, Row high) {
    return smaller(larger(row, low), high);
  }

  WARPSHOP_HD static bool any(Mask mask) {
    std::uint64_t set = 0;
    for (const auto word : std::bit_cast<std::array<std::uint64_t, Lanes / 2>>(mask)) set |= word;
    return set != 0;
  }

  WARPSHOP_HD static Row gather(const float* from, const int* places) {
    Row row{};
    for (int lane = 0; lane < Lanes; ++lane) row[lane] = from[places[lane]];
    return row;
  }
  WARPSHOP_HD static void scatter(Row row, float* to, const int* places) {
    for (int lane = 0; lane < Lanes; ++lane) to[places[lane]] = row[lane];
  }
};

/// Sixteen lanes gain little, and would leave too few bundles to share among the workers.
inline int lanes_for(VectorCode code, int sequences) {
  return code >= VectorCode::kAvx2 && sequences > 4 ? 8 : 4;
}

template <class Body>
WARPSHOP_AVX2 void in_eight_lanes(const Body& body) {
  body(Rows<8>{});
}

/// Calls `body` with the Rows of that width. It must be inlined, to be compiled for that width.
template <class Body>
void in_lanes(int lanes, const Body& body) {
  lanes == 8 ? in_eight_lanes(body) : body(Rows<4>{});
}

}  // namespace warpshop
