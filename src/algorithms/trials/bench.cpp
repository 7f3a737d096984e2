#include "algorithms/trials/bench.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>

#include "algorithms/search.hpp"
#include "algorithms/solving/options_check.hpp"
#include "algorithms/trials/trial.hpp"
#include "kernels/random.hpp"
#include "model/features.hpp"
#include "model/flatten.hpp"
#include "model/validate.hpp"
#include "warpshop/errors.hpp"
#include "warpshop/solve.hpp"

namespace warpshop {
namespace {

struct Backend {
  const char* name;
  int workers;
  VectorCode vector_code;
  const Gpu* gpu = nullptr;
};

double units_per_second(const Workload& batch, double seconds, const std::atomic<bool>& stop) {
  const Clock::time_point began = Clock::now();
  double units = 0;
  do {
    units += batch();
  } while (seconds_since(began) < seconds && !stop);
  return units / seconds_since(began);
}

KernelSpeed measure_trial(const Trial& trial, const Workplace& workplace, const Backend& backend,
                          const BenchSettings& settings) {
  std::uint64_t signature = 0;
  for (const std::int64_t value : trial.trace(workplace, settings.seed)) {
    signature = derive_seed(signature, value);
  }
  const Workload batch = trial.workload(workplace, settings.seed);
  constexpr int kGpuWarmUps = 5;  // Its batches start at one step, and must grow much further.
  for (int turn = 0; workplace.gpu && turn < kGpuWarmUps; ++turn) batch();
  // Unmeasured, to allocate and to size batches.
  units_per_second(batch, settings.seconds / 4, workplace.stop);
  return {std::string(trial.kernel), backend.name, std::string(trial.unit),
          units_per_second(batch, settings.seconds, workplace.stop), signature};
}

std::optional<KernelSpeed> measure_backend(const Trial& trial, const Shop& shop,
                                           const Backend& backend, const BenchSettings& settings) {
  const std::chrono::duration<double> patience(10 + 2 * settings.seconds);
  std::atomic<bool> stop{false};
  ThreadPool pool(backend.workers);
  const Workplace workplace{.shop = shop,
                            .pool = pool,
                            .stop = stop,
                            .vector_code = backend.vector_code,
                            .gpu = backend.gpu};
  std::future<KernelSpeed> speed = std::async(
      std::launch::async, [&] { return measure_trial(trial, workplace, backend, settings); });
  if (backend.gpu && speed.wait_for(patience) == std::future_status::timeout) {
    stop = true;
    speed.wait();
    return std::nullopt;
  }
  try {
    return speed.get();
  } catch (const GpuFailure& failure) {
    throw EnvironmentError(backend.gpu->label() + ": " + failure.what() +
                           "\n  fix: see `warpshop devices`, or choose the device cpu");
  }
}

}  // namespace

std::vector<std::string_view> bench_kernel_names() {
  std::vector<std::string_view> names;
  for (const Trial& trial : all_trials()) names.push_back(trial.kernel);
  return names;
}

std::vector<KernelSpeed> bench_kernel(std::string_view kernel, const Problem& problem,
                                      const BenchSettings& settings) {
  validate(problem);
  require_plain_shop(problem, "bench");
  const Shop shop = flatten(problem);
  if (shop.size() == 0) {
    throw InputError({}, "every duration is 0, which leaves nothing to measure",
                     "give a shop with some work");
  }
  const VectorCode widest = usable_vector_codes().back();
  const int workers = chosen_workers(settings.workers);
  std::vector<Backend> backends{
      {"scalar", 1, VectorCode::kScalar}, {"cpu-1", 1, widest}, {"cpu", workers, widest}};
  if (settings.gpu) backends.push_back({"cuda", workers, widest, &*settings.gpu});

  std::vector<KernelSpeed> speeds;
  for (const Trial& trial : all_trials()) {
    if (trial.kernel != kernel) continue;
    for (const Backend& backend : backends) {
      if (auto speed = measure_backend(trial, shop, backend, settings)) speeds.push_back(*speed);
    }
  }
  return speeds;
}

Race race_devices(const Problem& problem, const BenchSettings& settings) {
  Options options{.time_limit = 4 * settings.seconds,
                  .workers = settings.workers,
                  .seed = ~settings.seed,  // The race must not retrace this run.
                  .device = "cpu"};
  const Time reached = solve(problem, options).value;
  Race race{reached + reached / 200, 40 * settings.seconds};
  options.seed = settings.seed;
  options.target = race.makespan;
  options.time_limit = race.limit;
  const auto run = [&](const char* backend, const std::string& device) {
    options.device = device;
    const Result result = solve(problem, options);
    if (!result.warnings.empty()) throw EnvironmentError(result.warnings.front());
    race.times.push_back({backend, std::nullopt});
    if (result.value <= race.makespan) race.times.back().seconds = result.seconds_to_best;
  };
  run("cpu", "cpu");
  if (settings.gpu) run("cuda", settings.gpu->label());
  return race;
}

}  // namespace warpshop
