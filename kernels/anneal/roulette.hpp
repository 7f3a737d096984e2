// Zhang's choice of a machine (section 4.4.3): in proportion to Ψ, the summed tardiness of
// its operations against their own due dates.
#pragma once

#include <cstdint>

#include "kernels/anneal/chance.hpp"
#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

class MachineRoulette {
 public:
  WARPSHOP_HD MachineRoulette(Arena& arena, SubproblemSizes sizes)
      : running_sums_(arena.take<std::uint64_t>(sizes.machines)), machines_(sizes.machines) {}

  /// Leaves out machines with nothing to swap. If no other is late, all get the same chance.
  template <class Lanes, class Tick>
  WARPSHOP_HD void weigh(Lanes lanes, const SubproblemView<Tick>& problem, MachineLists lists,
                         const Tick* finish) {
    accumulate(lanes, problem, [&](int begin, int end) {
      std::uint64_t psi = 0;
      WARPSHOP_GPU_ROLLED
      for (int place = begin; place < end; ++place) {
        psi += larger<Tick>(finish[lists.at[place]] - problem.dues[lists.at[place]], 0);
      }
      return psi;
    });
    if (empty()) accumulate(lanes, problem, [](int, int) { return std::uint64_t{1}; });
  }

  WARPSHOP_HD bool empty() const { return total_ == 0; }

  template <class Lanes>
  WARPSHOP_HD int spin(Lanes lanes, StepDraws& draws) const {
    const std::uint64_t ball = draws.share_of(total_);
    int passed = 0;
    WARPSHOP_GPU_ROLLED
    for (int machine = lanes.index(); machine < machines_; machine += lanes.width()) {
      passed += running_sums_[machine] <= ball ? 1 : 0;
    }
    return lanes.sum(passed);
  }

 private:
  /// Each lane later reads only the sums that it wrote.
  template <class Lanes, class Tick, class WeightOf>
  WARPSHOP_HD void accumulate(Lanes lanes, const SubproblemView<Tick>& problem,
                              WeightOf weight_of) {
    total_ = 0;
    WARPSHOP_GPU_ROLLED
    for (int first = 0; first < machines_; first += lanes.width()) {
      const int machine = first + lanes.index();
      const int begin = machine < machines_ ? problem.list_begin[machine] : 0;
      const int end = machine < machines_ ? problem.list_end(machine) : 0;
      const std::uint64_t weight = end - begin >= 2 ? weight_of(begin, end) : 0;
      const std::uint64_t sum =
          total_ + lanes.scan(weight, [](std::uint64_t a, std::uint64_t b) { return a + b; });
      if (machine < machines_) running_sums_[machine] = sum;
      total_ = lanes.from_lane(lanes.width() - 1, sum);
    }
  }

  std::uint64_t* running_sums_;
  int machines_;
  std::uint64_t total_ = 0;
};

}  // namespace warpshop
