#include "algorithms/kernel_bench.hpp"

#include <atomic>
#include <memory>

#include "algorithms/dispatch.hpp"
#include "algorithms/options_check.hpp"
#include "algorithms/search.hpp"
#include "algorithms/sweep_layout.hpp"
#include "backend/sweep_engine.hpp"
#include "model/validate.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

struct Backend {
  const char* name;
  int workers;
  VectorCode vector_code;
};

/// Chains at the middle heat of a real run.
class SweepBench {
 public:
  SweepBench(const Workplace& workplace, SweepLayout layout, const Solution& start,
             std::uint64_t seed)
      : shop_(workplace.shop), engine_(make_sweep_engine(workplace, layout.cutting)) {
    for (int chain = 0; chain < layout.chains; ++chain) {
      chains_.emplace_back(start, derive_seed(seed, chain));
    }
  }

  std::uint64_t signature_after(int pairs) {
    advance(pairs);
    std::uint64_t hash = 0;
    for (const Chain& chain : chains_) {
      for (const Time finish : finish_times(shop_, chain.current.order)) {
        hash = derive_seed(hash, finish);
      }
    }
    return hash;
  }

  double visits_per_second(int pairs_at_once, double seconds) {
    const Clock::time_point began = Clock::now();
    double pairs = 0;
    do {
      pairs += advance(pairs_at_once);
    } while (seconds_since(began) < seconds);
    return 2 * pairs * shop_.size() * static_cast<double>(chains_.size()) / seconds_since(began);
  }

 private:
  int advance(int pairs) { return engine_->advance(chains_, std::vector<double>(pairs, 0.13)); }

  const Shop& shop_;
  std::unique_ptr<SweepEngine> engine_;
  std::vector<Chain> chains_;
};

}  // namespace

std::vector<std::string_view> bench_kernel_names() { return {"sweep"}; }

std::vector<KernelSpeed> bench_kernel(std::string_view kernel, const Problem& problem,
                                      const BenchSettings& settings) {
  if (kernel != "sweep") {
    throw InputError({.text = std::string(kernel)}, "there is no such kernel", "choose sweep");
  }
  validate(problem);
  const Shop shop = flatten(problem);
  if (shop.size() == 0) {
    throw InputError({}, "every duration is 0, which leaves nothing to measure",
                     "give a shop with some work");
  }
  const std::atomic<bool> never{false};
  const Solution start = *dispatch(shop, by_work_remaining(shop), never);
  const VectorCode widest = usable_vector_codes().back();
  const SweepLayout signed_layout = plan_fixed_layout(shop);

  std::vector<KernelSpeed> speeds;
  for (const Backend& backend :
       {Backend{"scalar", 1, VectorCode::kScalar}, Backend{"cpu-1", 1, widest},
        Backend{"cpu", chosen_workers(settings.workers), widest}}) {
    ThreadPool pool(backend.workers);
    const Workplace workplace{
        .shop = shop, .pool = pool, .stop = never, .vector_code = backend.vector_code};
    const std::uint64_t signature =
        SweepBench(workplace, signed_layout, start, settings.seed).signature_after(4);
    const SweepLayout layout = plan_layout(shop, backend.workers);
    const double speed = SweepBench(workplace, layout, start, settings.seed)
                             .visits_per_second(layout.pairs_at_once(), settings.seconds);
    speeds.push_back({"sweep", backend.name, "operation visits", speed, signature});
  }
  return speeds;
}

}  // namespace warpshop
