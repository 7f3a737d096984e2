#include "warpshop/solve.hpp"

#include <algorithm>
#include <future>
#include <optional>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "algorithms/device_choice.hpp"
#include "algorithms/device_run.hpp"
#include "algorithms/dispatch.hpp"
#include "algorithms/options_check.hpp"
#include "algorithms/search.hpp"
#include "algorithms/task.hpp"
#include "model/bounds.hpp"
#include "model/validate.hpp"
#include "warpshop/check.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

Limits limits_of(const Options& options, const Shop& shop, Time bound) {
  constexpr double kDefaultSeconds = 10;
  constexpr double kSecondsToFinishPerOperation =
      0.5e-6;  // To wind down and check, on a slow core.
  Limits limits{options.time_limit, options.iterations, options.stall, options.target};
  if (limits.target && *limits.target < bound * shop.unit) limits.target.reset();  // Out of reach.
  if (!limits.seconds && !limits.iterations && !limits.open_ended())
    limits.seconds = kDefaultSeconds;
  if (limits.seconds) *limits.seconds -= kSecondsToFinishPerOperation * shop.size();
  if (limits.target) *limits.target /= shop.unit;
  return limits;
}

std::optional<Solution> warm_start(const Problem& problem, const Shop& shop,
                                   const Options& options) {
  if (!options.initial) return std::nullopt;
  const Verdict verdict = check(problem, *options.initial);
  if (!verdict.feasible()) {
    throw InputError({}, "the warm start is infeasible: " + verdict.violations.front().message,
                     "correct it, or solve without it");
  }
  return evaluate(shop, to_order(problem, shop, *options.initial));
}

/// The bound and the first schedule, side by side. That schedule is made even if time is up.
void begin(Task& task) {
  task.workplace.pool.run(2, [&](int part, int) {
    if (part == 0) {
      task.dispatched = first_dispatch(task.shop);
      task.search.reached(task.dispatched.makespan);
    } else {
      task.search.raise_lower_bound(one_machine_bound(task.shop, task.search.stop_flag()));
    }
  });
  if (task.warm_start) task.search.offer(*task.warm_start);
  task.search.offer(task.dispatched);
  task.search.count(0);
  task.workplace.goal = task.search.goal();
}

Progress progress_of(const Search& search, const Options& options, Time makespan, Time unit) {
  const Limits& limits = search.limits();
  Progress progress{makespan * unit, search.lower_bound() * unit, search.seconds(),
                    search.iterations()};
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
DeviceOutcome supervise(Task& task, const Options& options, const DeviceChoice& device) {
  constexpr double kSecondsBetweenReports = 0.02;
  Search& search = task.search;
  search.watch_clock();
  std::future<DeviceOutcome> method = std::async(std::launch::async, [&] {
    begin(task);
    return run_on_device(chosen_algorithm(options).run, task, device);
  });
  try {
    for (bool done = false; !done;) {
      const double pause = std::min(search.watch_clock(), kSecondsBetweenReports);
      done = method.wait_for(std::chrono::duration<double>(pause)) == std::future_status::ready;
      const std::optional<Time> makespan = search.record().makespan;
      if (makespan && options.on_progress &&
          !options.on_progress(progress_of(search, options, *makespan, task.shop.unit))) {
        search.stop(StopReason::kInterrupt);
      }
    }
  } catch (...) {
    search.stop(StopReason::kInterrupt);
    throw;
  }
  return method.get();
}

/// Trusts nothing that the search says about its schedule.
void verify(const Problem& problem, const Result& result) {
  const Verdict verdict = check(problem, result.schedule);
  if (!verdict.feasible()) {
    throw std::logic_error("the search made a bad schedule: " + verdict.violations.front().message);
  }
  if (verdict.objectives.at("makespan") != result.value || result.value < result.lower_bound) {
    throw std::logic_error("the search misjudged its schedule or its bound");
  }
}

}  // namespace

Result solve(const Problem& problem, const Options& options) {
  const Clock::time_point start = Clock::now();
  check_options(options);
  validate(problem);
  const Shop shop = flatten(problem);
  const Time bound = work_bound(shop);
  Limits limits = limits_of(options, shop, bound);
  const DeviceChoice device =
      choose_devices(options.device, chosen_algorithm(options), shop, limits);
  if (limits.seconds && !device.gpus.empty()) {
    constexpr double kSecondsForALastLaunch = 0.1;
    *limits.seconds -= std::min(kSecondsForALastLaunch, *limits.seconds / 10);
  }
  Search search(limits, start, bound);
  ThreadPool pool(chosen_workers(options.workers));
  const Workplace workplace{.shop = shop,
                            .pool = pool,
                            .stop = search.stop_flag(),
                            .reached = [&](Time makespan) { search.reached(makespan); },
                            .repeatable = search.limits().reproducible()};
  Task task{.shop = shop,
            .workplace = workplace,
            .search = search,
            .parameters = chosen_parameters(options),
            .random = Random(derive_seed(options.seed, 0)),
            .dispatched = {},
            .warm_start = warm_start(problem, shop, options)};
  DeviceOutcome outcome;
  try {
    outcome = supervise(task, options, device);
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::resource_unavailable_try_again) throw;
    throw EnvironmentError("cannot start a thread\n  fix: ask for fewer workers");
  }

  Result result{.schedule = to_schedule(problem, shop, search.best().order),
                .value = search.best().makespan * shop.unit,
                .lower_bound = search.lower_bound() * shop.unit,
                .stopped_by = outcome.failed ? StopReason::kDeviceFailure : search.stop_reason(),
                .device = outcome.device,
                .workers = pool.workers(),
                .seconds_to_best = search.record().seconds,
                .iterations = search.iterations(),
                .warnings = outcome.warnings};
  if (result.optimal()) result.stopped_by = StopReason::kOptimal;
  verify(problem, result);
  result.seconds = search.seconds();
  return result;
}

}  // namespace warpshop
