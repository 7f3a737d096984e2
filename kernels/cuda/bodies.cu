// Compiles each kernel body as device code, one thread to a window or walk. Nothing launches these:
// they keep the bodies valid CUDA.
#include <cstdint>

#include "kernels/sweep.hpp"
#include "kernels/tabu_walk.hpp"

namespace warpshop {

template <class Tick>
__global__ void sweep_pair(WindowView<Tick> window, Tick* tails, Tick* heads, Heat heat,
                           std::uint32_t salt) {
  sweep<kBackward>(window, tails, heat, salt);
  sweep<kForward>(window, heads, heat, ~salt);
}

template <class Tick>
__global__ void tabu_move(WalkView<Tick>* walk, Tenures tenures) {
  tabu_step(SerialLanes{}, *walk, tenures);
}

using std::int32_t, std::int64_t, std::uint32_t;
template __global__ void sweep_pair(WindowView<int32_t>, int32_t*, int32_t*, Heat, uint32_t);
template __global__ void sweep_pair(WindowView<int64_t>, int64_t*, int64_t*, Heat, uint32_t);
template __global__ void tabu_move(WalkView<int32_t>*, Tenures);
template __global__ void tabu_move(WalkView<int64_t>*, Tenures);

}  // namespace warpshop
