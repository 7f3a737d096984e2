#include "algorithms/solving/flat_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <optional>
#include <system_error>

#include "algorithms/replanning.hpp"
#include "algorithms/solving/device_choice.hpp"
#include "algorithms/solving/device_run.hpp"
#include "algorithms/solving/options_check.hpp"
#include "algorithms/task.hpp"
#include "warpshop/check.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

Limits limits_of(const Options& options, const FlatProblem& flat, const CostScale& scale,
                 Time bound) {
  const double seconds_to_finish_each = flat.factory() ? 2e-6 : 0.5e-6;  // To wind down and check.
  Limits limits{options.time_limit, options.iterations, options.stall};
  const bool within_reach = options.target && *options.target >= scale.value_of(bound);
  if (within_reach) limits.target = scale.cost_within(*options.target);
  if (limits.none() && !chosen_algorithm(options).from_a_paper) limits.seconds = kDefaultSeconds;
  if (limits.seconds) *limits.seconds -= seconds_to_finish_each * flat.shop().size();
  return limits;
}

/// The bound and the first schedule, side by side. That schedule is made even if time is up.
void begin(Task& task, const AlgorithmInfo& algorithm, const FlatProblem& flat) {
  const CostScale scale = flat.scale();
  Search& search = task.search;
  task.workplace.pool.run(2, [&](int part, int) {
    if (part == 0) {
      task.dispatched = flat.first_schedule();
      search.stand_in(task.dispatched.cost);
      if (!algorithm.from_a_paper) search.reached(task.dispatched.cost);
    } else {
      // A job without work may put a floor under the value, below which no cost can show.
      const Time bound = flat.best_bound(search.lower_bound(), search.stop_flag());
      search.raise_lower_bound(scale.cost_within(scale.value_of(bound)));
    }
  });
  if (task.warm_start) search.offer(*task.warm_start);
  if (!algorithm.from_a_paper) search.offer(task.dispatched);
  search.count(0);
  task.workplace.goal = search.goal();
}

/// A paper's method that is stopped before it has a schedule leaves the first dispatch.
DeviceOutcome run_method(Task& task, const AlgorithmInfo& algorithm, const FlatProblem& flat,
                         const DeviceChoice& device) {
  begin(task, algorithm, flat);
  DeviceOutcome outcome = run_on_device(algorithm.run, task, device);
  task.search.stop(StopReason::kFinished);
  if (device.demanded && device.gpus.empty()) {
    outcome.warnings.push_back(
        fmt::format("{} has no CUDA kernel, so it ran on the CPU", algorithm.name));
  }
  if (task.search.best().order.empty()) {
    outcome.warnings.push_back(fmt::format(
        "{} was stopped before it had a schedule, so this one is dispatched", algorithm.name));
    task.search.offer(task.dispatched);
  }
  return outcome;
}

Progress progress_of(const Search& search, const Options& options, Time cost,
                     const CostScale& scale) {
  const Limits& limits = search.limits();
  Progress progress{scale.value_of(cost), scale.value_of(search.lower_bound()), search.seconds(),
                    search.iterations()};
  progress.feasible = cost < kInfeasible;
  if (!progress.feasible) progress.value = progress.lower_bound;
  const auto raise = [&](double done, double whole) {
    const double share = done < whole ? done / whole : 1;
    progress.fraction_done = std::max(progress.fraction_done.value_or(0), share);
  };
  if (limits.seconds) raise(progress.seconds, options.time_limit.value_or(*limits.seconds));
  if (limits.iterations) {
    raise(static_cast<double>(progress.iterations), static_cast<double>(*limits.iterations));
  }
  return progress;
}

/// Keeps the clock and the caller's callback on this thread while the method runs on others.
DeviceOutcome supervise(Task& task, const Options& options, const FlatProblem& flat,
                        const DeviceChoice& device, const Watch& watch) {
  constexpr double kSecondsBetweenReports = 0.02;
  constexpr double kSecondsToKeepPins = 30;  // Where no other limit is sure to end the search.
  const CostScale scale = flat.scale();
  Search& search = task.search;
  search.watch_clock();
  std::future<DeviceOutcome> method = std::async(std::launch::async, [&] {
    return run_method(task, chosen_algorithm(options), flat, device);
  });
  try {
    for (bool done = false; !done;) {
      const double pause = std::min(search.watch_clock(), kSecondsBetweenReports);
      done = method.wait_for(std::chrono::duration<double>(pause)) == std::future_status::ready;
      const std::optional<Time> cost = search.cost_to_show();
      if (!cost) continue;  // Until then, another thread may still write task.dispatched.
      const Progress progress = progress_of(search, options, *cost, scale);
      if (options.on_progress && !options.on_progress(progress))
        search.stop(StopReason::kInterrupt);
      if (watch.on_tick) watch.on_tick(search, flat, task.dispatched);
      if (!progress.feasible && !progress.fraction_done && progress.seconds > kSecondsToKeepPins) {
        search.stop(StopReason::kStall);
      }
    }
  } catch (...) {
    search.stop(StopReason::kInterrupt);
    throw;
  }
  return method.get();
}

/// If every operation is pinned or of duration 0, there is nothing to decide.
Result without_work(const FlatProblem& flat, const Options& options) {
  const Time value = flat.scale().value_of(flat.quick_bound());
  return {.schedule = flat.schedule_of({}),
          .value = value,
          .lower_bound = value,
          .stopped_by = StopReason::kOptimal,
          .device = "cpu",
          .workers = chosen_workers(options.workers)};
}

[[noreturn]] void give_up_on_pins(const Problem& problem, const Schedule& closest) {
  throw InputError(
      {},
      "the search found no schedule that keeps every pin; in the closest, " +
          check(problem, closest).violations.at(0).message,
      "pin that operation later or not at all, pin what comes before it too, or allow more time");
}

}  // namespace

Result search_flat(const Problem& problem, const FlatProblem& flat, const Options& options,
                   const Watch& watch, Clock::time_point start) {
  const Shop& shop = flat.shop();
  if (shop.size() == 0) return without_work(flat, options);
  const CostScale scale = flat.scale();
  const Time bound = flat.quick_bound();
  Limits limits = limits_of(options, flat, scale, bound);
  DeviceChoice device =
      choose_devices(flat.factory() && options.device == "auto" ? "cpu" : options.device,
                     chosen_algorithm(options), shop, limits);
  if (watch.gpu && !device.demanded) {
    std::erase_if(device.gpus, [&](const Gpu& gpu) { return gpu.index != *watch.gpu; });
  }
  if (limits.seconds && !device.gpus.empty()) {
    constexpr double kSecondsForALastLaunch = 0.1;
    *limits.seconds -= std::min(kSecondsForALastLaunch, *limits.seconds / 10);
  }
  Search search(limits, start, bound);
  ThreadPool pool(chosen_workers(options.workers));
  const Workplace workplace{.shop = shop,
                            .pool = pool,
                            .stop = search.stop_flag(),
                            .reached = [&](Time cost) { search.reached(cost); },
                            .repeatable = search.limits().reproducible()};
  Task task{.shop = shop,
            .workplace = workplace,
            .search = search,
            .parameters = chosen_parameters(options),
            .random = Random(derive_seed(options.seed, 0)),
            .dispatched = {},
            .warm_start = {},
            .factory = flat.factory()};
  if (options.initial)
    task.warm_start = flat.solution_of(fitted_schedule(problem, *options.initial));
  DeviceOutcome outcome;
  try {
    outcome = supervise(task, options, flat, device, watch);
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::resource_unavailable_try_again) throw;
    throw EnvironmentError("cannot start a thread\n  fix: ask for fewer workers");
  }

  search.take_immigrant();
  if (flat.factory() && search.best().cost >= kInfeasible)
    give_up_on_pins(problem, flat.schedule_of(search.best().order));
  return {.schedule = flat.schedule_of(search.best().order),
          .value = scale.value_of(search.best().cost),
          .lower_bound = scale.value_of(search.lower_bound()),
          .stopped_by = outcome.failed ? StopReason::kDeviceFailure : search.stop_reason(),
          .device = outcome.device,
          .workers = pool.workers(),
          .seconds_to_best = search.record().seconds,
          .iterations = search.iterations(),
          .warnings = outcome.warnings};
}

}  // namespace warpshop
