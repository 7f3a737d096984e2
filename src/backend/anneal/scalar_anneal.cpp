#include <cstdint>

#include "backend/anneal/cpu_anneal.hpp"
#include "kernels/anneal/chain.hpp"
#include "kernels/anneal/interchanges.hpp"
#include "kernels/anneal/priority_swap.hpp"

namespace warpshop {
namespace {

template <class MovePolicy>
void scalar_anneal(const AnnealBatch& batch, int chain, std::byte* scratch,
                   const std::atomic<bool>& stop) {
  anneal_chain<MovePolicy>(SerialLanes{}, batch, chain, scratch, [&] { return stop.load(); });
}

template <class Tick>
CpuAnnealCode scalar_anneal_code_for(const AnnealTables& tables) {
  using Sequenced = Interchanges<SequenceTimer<Tick, false>>;
  using Prioritised = PrioritySwap<Tick, false>;
  if (tables.rules.move == AnnealMove::kInterchange) {
    return {scalar_anneal<Sequenced>, tables.scratch_bytes<Sequenced>()};
  }
  return {scalar_anneal<Prioritised>, tables.scratch_bytes<Prioritised>()};
}

}  // namespace

CpuAnnealCode scalar_anneal_code(const AnnealTables& tables) {
  return tables.wide_times ? scalar_anneal_code_for<std::int64_t>(tables)
                           : scalar_anneal_code_for<std::int32_t>(tables);
}

}  // namespace warpshop
