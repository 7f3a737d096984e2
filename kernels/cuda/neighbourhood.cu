#include <cstdint>

#include "kernels/cuda/lanes.cuh"
#include "kernels/cuda/neighbourhood.hpp"

namespace warpshop {

template <class Tick, Residence Where>
__global__ void __launch_bounds__(kWarpSize, 1)
    tabu_walks(const __grid_constant__ WalkLaunch<Tick> launch) {
  std::byte* const memory = Where == Residence::kShared
                                ? shared_memory()
                                : launch.hot_memory + blockIdx.x * launch.batch.graphs.hot_bytes();
  advance_walk<false>(WarpLanes{}, launch.batch, blockIdx.x, memory);
}

template <class Tick>
__global__ void __launch_bounds__(kWarpSize, 1)
    sum_walks(const __grid_constant__ WalkLaunch<Tick> launch) {
  std::byte* const memory = launch.hot_memory
                                ? launch.hot_memory + blockIdx.x * launch.batch.graphs.hot_bytes()
                                : shared_memory();
  advance_walk<true>(WarpLanes{}, launch.batch, blockIdx.x, memory);
}

template <class Tick>
__global__ void __launch_bounds__(kWarpSize, 1)
    survey_moves(const __grid_constant__ SurveyLaunch<Tick> launch) {
  const int schedule = blockIdx.x;
  std::byte* const memory = launch.hot_memory
                                ? launch.hot_memory + schedule * launch.graphs.hot_bytes()
                                : shared_memory();
  const GraphView<Tick> graph = launch.graphs.load(WarpLanes{}, schedule, memory);
  const int count = list_moves(WarpLanes{}, graph, launch.graphs.room_for_path(schedule, graph),
                               launch.moves, derive_seed(launch.seed, schedule),
                               launch.list ? launch.list + launch.first_moves[schedule] : nullptr);
  if (WarpLanes::index() == 0) launch.counts[schedule] = count;
}

template <class Tick>
Kernel<WalkLaunch<Tick>> walk_kernel(Objective objective, Residence residence) {
  if (objective.sums()) return {"neighbourhood", sum_walks<Tick>};
  return {"neighbourhood", residence == Residence::kShared ? tabu_walks<Tick, Residence::kShared>
                                                           : tabu_walks<Tick, Residence::kGlobal>};
}

template <class Tick>
Kernel<SurveyLaunch<Tick>> survey_kernel() {
  return {"neighbourhood", survey_moves<Tick>};
}

template Kernel<WalkLaunch<std::int32_t>> walk_kernel(Objective, Residence);
template Kernel<WalkLaunch<std::int64_t>> walk_kernel(Objective, Residence);
template Kernel<SurveyLaunch<std::int32_t>> survey_kernel();
template Kernel<SurveyLaunch<std::int64_t>> survey_kernel();

}  // namespace warpshop
