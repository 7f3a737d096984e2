#include "backend/sweep/cpu_sweep.hpp"

#include <algorithm>

namespace warpshop {
namespace {

/// Splits the slots into columns, a cache-sized chunk at a time, so that both loops vectorise.
template <Direction Dir, class Tick>
WARPSHOP_HD void set_gates_in_chunks(WindowView<Tick> window, Heat heat, std::uint32_t salt) {
  constexpr int kStep = step_of(Dir);
  constexpr int kChunk = 256;
  alignas(64) Tick duration[kChunk + 2]{};
  alignas(64) Tick ready[kChunk + 2]{};
  alignas(64) Tick finish[kChunk + 2]{};
  for (int base = 0; base < window.slot_count() - 2; base += kChunk) {
    const Slot<Tick>* const slots = window.slots + base;
    const int read = std::min(kChunk + 2, window.slot_count() - base);
    for (int at = 0; at < read; ++at) {
      duration[at] = slots[at].duration;
      ready[at] = slots[at].ready;
      finish[at] = slots[at].finish;
    }
    Tick* const gates = window.gates + base;
    for (int v = 1; v < read - 1; ++v) {
      const int u = v - kStep;
      gates[v] = gate_of<Tick>(base + v, {duration[u], ready[u], finish[u]},
                               {duration[v], ready[v], finish[v]}, finish[v + kStep], heat, salt);
    }
  }
}

template <Direction Dir, class Tick>
WARPSHOP_HD void vector_sweep(WindowView<Tick> window, Tick* front, Heat heat, std::uint32_t salt) {
  set_gates_in_chunks<Dir>(window, heat, salt);
  sweep_through_gates<Dir>(window, front);
}

template <Direction Dir, class Tick>
WARPSHOP_AVX2 void avx2_sweep(WindowView<Tick> window, Tick* front, Heat heat, std::uint32_t salt) {
  vector_sweep<Dir>(window, front, heat, salt);
}

template <Direction Dir, class Tick>
WARPSHOP_AVX512 void avx512_sweep(WindowView<Tick> window, Tick* front, Heat heat,
                                  std::uint32_t salt) {
  vector_sweep<Dir>(window, front, heat, salt);
}

}  // namespace

template <Direction Dir, class Tick>
void cpu_sweep(VectorCode code, const WindowView<Tick>& window, Tick* front, Heat heat,
               std::uint32_t salt) {
  switch (code) {
    case VectorCode::kScalar:
      return scalar_sweep<Dir>(window, front, heat, salt);
    case VectorCode::kPortable:
      return vector_sweep<Dir>(window, front, heat, salt);
    case VectorCode::kAvx2:
      return avx2_sweep<Dir>(window, front, heat, salt);
    case VectorCode::kAvx512:
      return avx512_sweep<Dir>(window, front, heat, salt);
  }
}

using std::int32_t, std::int64_t, std::uint32_t;
template void cpu_sweep<kForward>(VectorCode, const WindowView<int32_t>&, int32_t*, Heat, uint32_t);
template void cpu_sweep<kForward>(VectorCode, const WindowView<int64_t>&, int64_t*, Heat, uint32_t);
template void cpu_sweep<kBackward>(VectorCode, const WindowView<int32_t>&, int32_t*, Heat,
                                   uint32_t);
template void cpu_sweep<kBackward>(VectorCode, const WindowView<int64_t>&, int64_t*, Heat,
                                   uint32_t);

}  // namespace warpshop
