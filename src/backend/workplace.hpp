// What every engine is built on.
#pragma once

#include <atomic>
#include <functional>

#include "backend/gpu.hpp"
#include "backend/thread_pool.hpp"
#include "backend/vector_code.hpp"
#include "model/shop.hpp"

namespace warpshop {

struct Workplace {
  const Shop& shop;
  ThreadPool& pool;
  const std::atomic<bool>& stop;  // Once set, engines return early with what they have.

  /// Hears of costs as they are reached, on any thread.
  std::function<void(Time)> reached = [](Time) {};

  VectorCode vector_code = usable_vector_codes().back();

  /// If set, kernels run there, and the pool only prepares their work.
  const Gpu* gpu = nullptr;

  Time goal = Objective{}.of_no_jobs();  // A chain or a walk ends once it costs no more.
  bool repeatable = true;                // Whether results must not depend on timing.

  Workplace with_pool(ThreadPool& other) const {
    return {shop, other, stop, reached, vector_code, gpu, goal, repeatable};
  }

  Workplace without_gpu() const {
    Workplace cpu = *this;
    cpu.gpu = nullptr;
    return cpu;
  }
};

/// Whether kernels can use 32-bit times. They add two paths, or a path and some hundred mean
/// durations, and no path is longer than the horizon and a delivery.
inline bool fits_32_bits(const Shop& shop) {
  const int horizons = shop.objective.kind == Objective::kMakespan ? 1 : 2;
  const Time mean_duration = shop.total_work / shop.size();
  return horizon_of(shop) * horizons < (Time{1} << 30) && mean_duration < (Time{1} << 20);
}

}  // namespace warpshop
