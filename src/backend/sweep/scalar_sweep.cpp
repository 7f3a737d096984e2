#include "backend/sweep/cpu_sweep.hpp"

namespace warpshop {

template <Direction Dir, class Tick>
void scalar_sweep(WindowView<Tick> window, Tick* front, Heat heat, std::uint32_t salt) {
  sweep<Dir>(window, front, heat, salt);
}

using std::int32_t, std::int64_t, std::uint32_t;
template void scalar_sweep<kForward>(WindowView<int32_t>, int32_t*, Heat, uint32_t);
template void scalar_sweep<kForward>(WindowView<int64_t>, int64_t*, Heat, uint32_t);
template void scalar_sweep<kBackward>(WindowView<int32_t>, int32_t*, Heat, uint32_t);
template void scalar_sweep<kBackward>(WindowView<int64_t>, int64_t*, Heat, uint32_t);

}  // namespace warpshop
