#include "algorithms/device_run.hpp"

#include <fmt/format.h>

#include "algorithms/device_choice.hpp"
#include "algorithms/self_test.hpp"

namespace warpshop {
namespace {

/// Says what went wrong, if anything did.
std::optional<std::string> run_on_gpu(void (*method)(Task&), const Task& task, const Gpu& gpu) {
  if (task.search.stopped()) return std::nullopt;
  std::optional<std::string> fault = self_test_fault(gpu, task.search.stop_flag());
  if (task.search.stopped()) return std::nullopt;
  if (fault) return fault;
  Task on_gpu = task;
  on_gpu.workplace.gpu = &gpu;
  try {
    method(on_gpu);
  } catch (const GpuFailure& failure) {
    return failure.what();
  }
  return std::nullopt;
}

/// A counted search starts over, and so still gives the schedule that its seed promises. Any other
/// goes on from the best.
void run_on_cpu(void (*method)(Task&), Task task, const Solution& first_best) {
  Search& search = task.search;
  if (search.stopped()) return;
  const Solution survivor = search.best();
  if (search.limits().reproducible()) {
    search.start_over(first_best);
  } else if (survivor.makespan < first_best.makespan) {
    task.warm_start = survivor;
  }
  method(task);
  search.offer(survivor);
}

}  // namespace

DeviceOutcome run_on_device(void (*method)(Task&), const Task& task, const DeviceChoice& choice) {
  DeviceOutcome outcome;
  if (choice.demanded) {
    outcome.device = choice.demanded->label();
    if (const std::optional<std::string> fault = run_on_gpu(method, task, *choice.demanded)) {
      outcome.warnings.push_back(fmt::format(
          "{}: {}\n  the search ended there, with its best schedule so far\n"
          "  fix: see `warpshop devices`, or choose the device auto, which goes on with the CPU",
          outcome.device, *fault));
      outcome.failed = true;
      task.search.stop(StopReason::kDeviceFailure);
    }
    return outcome;
  }
  const Solution& first_best =
      task.warm_start && task.warm_start->makespan <= task.dispatched.makespan ? *task.warm_start
                                                                               : task.dispatched;
  if (choice.automatic && !task.search.stopped() &&
      gpu_should_gain(task.shop, task.search.limits())) {
    if (const std::vector<Gpu> gpus = usable_gpus(list_gpus()); !gpus.empty()) {
      const std::optional<std::string> fault = run_on_gpu(method, task, gpus.front());
      if (!fault) return {gpus.front().label()};
      outcome.warnings.push_back(
          fmt::format("{}: {}; the search went on with the CPU", gpus.front().label(), *fault));
    }
  }
  run_on_cpu(method, task, first_best);
  return outcome;
}

}  // namespace warpshop
