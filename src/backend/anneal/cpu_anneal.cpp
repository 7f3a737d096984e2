#include "backend/anneal/cpu_anneal.hpp"

#include <cstdint>

#include "backend/anneal/anneal_incremental_timer.hpp"
#include "kernels/anneal/chain.hpp"
#include "kernels/anneal/interchanges.hpp"
#include "kernels/anneal/priority_swap.hpp"

namespace warpshop {
namespace {

template <class MovePolicy>
void portable_anneal(const AnnealBatch& batch, int chain, std::byte* scratch,
                     const std::atomic<bool>& stop) {
  anneal_chain<MovePolicy>(SerialLanes{}, batch, chain, scratch, [&] { return stop.load(); });
}

template <class MovePolicy>
WARPSHOP_AVX2 void avx2_anneal(const AnnealBatch& batch, int chain, std::byte* scratch,
                               const std::atomic<bool>& stop) {
  anneal_chain<MovePolicy>(SerialLanes{}, batch, chain, scratch, [&] { return stop.load(); });
}

template <class Tuned>
CpuAnnealCode anneal_code_for_move(const AnnealTables& tables, VectorCode vector_code) {
  const std::size_t bytes = tables.scratch_bytes<Tuned>();
  // The loops are short and end in reductions, so AVX-512 is slower. 64-bit times are too rare to
  // be worth compiling twice.
  if constexpr (sizeof(typename Tuned::Tick) == sizeof(std::int32_t)) {
    if (vector_code >= VectorCode::kAvx2) return {avx2_anneal<Tuned>, bytes};
  }
  return {portable_anneal<Tuned>, bytes};
}

template <class Tick>
CpuAnnealCode anneal_code_for_tick(const AnnealTables& tables, VectorCode vector_code) {
  if (tables.rules.move == AnnealMove::kInterchange) {
    return anneal_code_for_move<Interchanges<IncrementalTimer<Tick>>>(tables, vector_code);
  }
  return anneal_code_for_move<PrioritySwap<Tick, true>>(tables, vector_code);
}

}  // namespace

CpuAnnealCode cpu_anneal_code(const AnnealTables& tables, VectorCode vector_code) {
  if (vector_code == VectorCode::kScalar) return scalar_anneal_code(tables);
  return tables.wide_times ? anneal_code_for_tick<std::int64_t>(tables, vector_code)
                           : anneal_code_for_tick<std::int32_t>(tables, vector_code);
}

}  // namespace warpshop
