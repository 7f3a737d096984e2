#include "backend/tabu_engine.hpp"

#include <atomic>
#include <cassert>
#include <utility>
#include <vector>

#include "backend/walker.hpp"

namespace warpshop {
namespace {

template <class Tick>
class CpuTabuEngine final : public TabuEngine {
 public:
  explicit CpuTabuEngine(Workplace workplace)
      : workplace_(std::move(workplace)),
        nodes_(workplace_.shop),
        walkers_(workplace_.pool.workers(), {workplace_.shop, nodes_}) {}

  int walk(std::span<Solution> solutions, WalkSettings settings, std::uint64_t seed) override {
    std::atomic<int> begun = 0;
    workplace_.pool.run(static_cast<int>(solutions.size()), [&](int at, int worker) {
      if (workplace_.stop) return;
      ++begun;
      walk_one(solutions[at], settings, derive_seed(seed, at), walkers_[worker]);
    });
    return begun;
  }

 private:
  void walk_one(Solution& solution, WalkSettings settings, std::uint64_t seed,
                Walker<Tick>& walker) const {
    const Tenures tenures{settings.shortest_tenure,
                          settings.longest_tenure - settings.shortest_tenure + 1};
    WalkView<Tick> walk = walker.begin(solution.order, seed);
    for (Tick reported = kLargest<Tick>; walk.step < settings.moves && !workplace_.stop;) {
      if (walk.best_makespan < reported && workplace_.reached(reported = walk.best_makespan)) break;
      if (!tabu_step(SerialLanes{}, walk, tenures)) break;
    }
    solution = {walker.best_order(), walk.best_makespan};
    assert(solution.makespan == makespan_of(workplace_.shop, solution.order));
  }

  Workplace workplace_;
  NodeTable<Tick> nodes_;
  std::vector<Walker<Tick>> walkers_;
};

}  // namespace

std::unique_ptr<TabuEngine> make_tabu_engine(const Workplace& workplace) {
  if (fits_32_bits(workplace.shop)) return std::make_unique<CpuTabuEngine<std::int32_t>>(workplace);
  return std::make_unique<CpuTabuEngine<std::int64_t>>(workplace);
}

}  // namespace warpshop
