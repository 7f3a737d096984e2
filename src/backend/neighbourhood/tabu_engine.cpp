#include "backend/neighbourhood/tabu_engine.hpp"

#include <atomic>
#include <cassert>
#include <utility>
#include <vector>

#include "backend/cuda/engines.hpp"
#include "backend/neighbourhood/walker.hpp"

namespace warpshop {
namespace {

template <class Tick>
bool portable_sum_step(WalkView<Tick>& walk, JobTails<Tick> tails, WalkRules rules) {
  return sum_step(SerialLanes{}, walk, tails, rules);
}

template <class Tick>
WARPSHOP_AVX2 bool avx2_sum_step(WalkView<Tick>& walk, JobTails<Tick> tails, WalkRules rules) {
  return sum_step(SerialLanes{}, walk, tails, rules);
}

template <class Tick>
WARPSHOP_AVX512 bool avx512_sum_step(WalkView<Tick>& walk, JobTails<Tick> tails, WalkRules rules) {
  return sum_step(SerialLanes{}, walk, tails, rules);
}

template <class Tick>
auto sum_step_for(VectorCode code) {
  if (code == VectorCode::kAvx512) return avx512_sum_step<Tick>;
  return code == VectorCode::kAvx2 ? avx2_sum_step<Tick> : portable_sum_step<Tick>;
}

template <class Tick>
class CpuTabuEngine final : public TabuEngine {
 public:
  explicit CpuTabuEngine(Workplace workplace)
      : workplace_(std::move(workplace)),
        nodes_(workplace_.shop),
        walkers_(workplace_.pool.workers(), {workplace_.shop, nodes_}) {}

  WalkTally walk(std::span<Solution> solutions, WalkSettings settings,
                 std::uint64_t seed) override {
    std::atomic<int> begun = 0;
    std::atomic<std::int64_t> moves = 0;
    workplace_.pool.run(static_cast<int>(solutions.size()), [&](int at, int worker) {
      if (workplace_.stop) return;
      ++begun;
      moves += walk_one(solutions[at], settings, derive_seed(seed, at), walkers_[worker]);
    });
    return {begun, moves};
  }

  std::vector<std::vector<RatedMove>> survey(std::span<const Solution> solutions, Moves moves,
                                             std::uint64_t seed) override {
    std::vector<std::vector<RatedMove>> lists(solutions.size());
    workplace_.pool.run(static_cast<int>(solutions.size()), [&](int at, int worker) {
      const WalkView<Tick> walk = walkers_[worker].begin(solutions[at].order, 0);
      const auto list_into = [&](RatedMove* list) {
        return list_moves(SerialLanes{}, walk.graph, walk.critical, moves, derive_seed(seed, at),
                          list);
      };
      lists[at].resize(list_into(nullptr));
      list_into(lists[at].data());
      nodes_.to_operations(lists[at]);
    });
    return lists;
  }

  int walks_at_once() const override { return workplace_.pool.workers(); }

 private:
  /// Returns its moves.
  int walk_one(Solution& solution, WalkSettings settings, std::uint64_t seed,
               Walker<Tick>& walker) const {
    const WalkRules rules = settings.rules();
    WalkView<Tick> walk = walker.begin(solution.order, seed);
    if (workplace_.shop.objective.sums()) {
      const JobTails<Tick> tails = walker.begin_sum(walk);
      const auto step = sum_step_for<Tick>(workplace_.vector_code);
      take_steps(walk, settings.moves, [&] { return step(walk, tails, rules); });
    } else if (workplace_.vector_code == VectorCode::kScalar) {
      take_steps(walk, settings.moves,
                 [&] { return tabu_step<false>(SerialLanes{}, walk, rules); });
    } else {
      take_steps(walk, settings.moves, [&] { return tabu_step<true>(SerialLanes{}, walk, rules); });
    }
    solution = evaluate(workplace_.shop, walker.best_order());
    assert(solution.cost <= walk.best_cost - nodes_.latest_due);
    return walk.step;
  }

  template <class Step>
  void take_steps(const WalkView<Tick>& walk, int moves, Step step) const {
    const Time goal = nodes_.walk_goal(workplace_.goal);
    Time reported = walk.cost;
    while (walk.step < moves && !workplace_.stop && walk.best_cost > goal && step()) {
      if (walk.best_cost == reported) continue;
      reported = walk.best_cost;
      workplace_.reached(reported - nodes_.latest_due);
    }
  }

  Workplace workplace_;
  NodeTable<Tick> nodes_;
  std::vector<Walker<Tick>> walkers_;
};

}  // namespace

std::unique_ptr<TabuEngine> make_tabu_engine(const Workplace& workplace) {
  if constexpr (kHasCuda) {
    if (workplace.gpu) return make_cuda_tabu_engine(workplace);
  }
  if (fits_32_bits(workplace.shop)) return std::make_unique<CpuTabuEngine<std::int32_t>>(workplace);
  return std::make_unique<CpuTabuEngine<std::int64_t>>(workplace);
}

}  // namespace warpshop
