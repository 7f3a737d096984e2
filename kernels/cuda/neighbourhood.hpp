// Both kernels take a block of one warp for each schedule.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/cuda/kernel.hpp"
#include "kernels/neighbourhood/move_list.hpp"
#include "kernels/neighbourhood/walk_batch.hpp"

namespace warpshop {

template <class Tick>
struct WalkLaunch {
  WalkBatch<Tick> batch;
  std::byte* hot_memory;  // For each schedule, unless it is in shared memory.
};

template <class Tick>
struct SurveyLaunch {
  GraphBatch<Tick> graphs;
  std::byte* hot_memory;
  Moves moves;
  std::uint64_t seed;
  int* counts;
  const std::int64_t* first_moves;  // Without these two, it only counts.
  RatedMove* list;
};

template <class Tick>
Kernel<WalkLaunch<Tick>> walk_kernel(Objective objective, Residence residence);

/// One form serves both residences, since it passes over its state only once.
template <class Tick>
Kernel<SurveyLaunch<Tick>> survey_kernel();

}  // namespace warpshop
