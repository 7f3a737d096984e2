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
class CpuTabuEngine final : public TabuEngine {
 public:
  explicit CpuTabuEngine(Workplace workplace)
      : workplace_(std::move(workplace)),
        nodes_(workplace_.shop),
        walkers_(workplace_.pool.workers(), {workplace_.shop, nodes_}) {}

  WalkTally walk(std::span<Solution> solutions, WalkSettings settings,
                 std::uint64_t seed) override {
    const auto walk_from = workplace_.vector_code == VectorCode::kScalar
                               ? &CpuTabuEngine::walk_one<false>
                               : &CpuTabuEngine::walk_one<true>;
    std::atomic<int> begun = 0;
    std::atomic<std::int64_t> moves = 0;
    workplace_.pool.run(static_cast<int>(solutions.size()), [&](int at, int worker) {
      if (workplace_.stop) return;
      ++begun;
      moves += (this->*walk_from)(solutions[at], settings, derive_seed(seed, at), walkers_[worker]);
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
  template <bool Prunes>
  int walk_one(Solution& solution, WalkSettings settings, std::uint64_t seed,
               Walker<Tick>& walker) const {
    const WalkRules rules = settings.rules();
    WalkView<Tick> walk = walker.begin(solution.order, seed);
    Tick reported = walk.makespan;
    for (bool moved = true; moved && walk.step < settings.moves && !workplace_.stop &&
                            walk.best_makespan > workplace_.goal;) {
      moved = tabu_step<Prunes>(SerialLanes{}, walk, rules);
      if (walk.best_makespan < reported) workplace_.reached(reported = walk.best_makespan);
    }
    solution = {walker.best_order(), walk.best_makespan};
    assert(solution.makespan == makespan_of(workplace_.shop, solution.order));
    return walk.step;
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
