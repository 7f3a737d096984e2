#include "model/bounds.hpp"

#include <algorithm>
#include <queue>
#include <utility>
#include <vector>

namespace warpshop {
namespace {

struct Task {
  Time release;
  Time duration;
  Time delivery;
};

/// Always runs the released task with the longest delivery, which is optimal.
Time preemptive_makespan(std::vector<Task>& tasks) {
  std::ranges::sort(tasks, {}, &Task::release);
  std::priority_queue<std::pair<Time, Task*>> released;
  Time now = 0;
  Time makespan = 0;
  for (auto next = tasks.begin(); next != tasks.end() || !released.empty();) {
    if (released.empty()) now = next->release;
    for (; next != tasks.end() && next->release <= now; ++next) {
      released.emplace(next->delivery, &*next);
    }
    Task& running = *released.top().second;
    const Time slice =
        next == tasks.end() ? running.duration : std::min(running.duration, next->release - now);
    now += slice;
    running.duration -= slice;
    if (running.duration == 0) {
      makespan = std::max(makespan, now + running.delivery);
      released.pop();
    }
  }
  return makespan;
}

}  // namespace

Time work_bound(const Shop& shop) {
  std::vector<Time> job_work(shop.jobs());
  std::vector<Time> machine_work(shop.machines);
  Time bound = 0;
  for (const auto& [job, machine, duration] : shop.operations) {
    bound = std::max({bound, job_work[job] += duration, machine_work[machine] += duration});
  }
  return bound;
}

Time one_machine_bound(const Shop& shop, const std::atomic<bool>& stop) {
  const std::vector<Time> before = work_before(shop);
  const std::vector<Time> after = work_after(shop);
  std::vector<std::vector<Task>> machines(shop.machines);
  for (int index = 0; index < shop.size() && !stop; ++index) {
    const ShopOperation& operation = shop.operations[index];
    machines[operation.machine].push_back({before[index], operation.duration, after[index]});
  }
  Time bound = 0;
  for (std::vector<Task>& tasks : machines) {
    if (stop) break;
    bound = std::max(bound, preemptive_makespan(tasks));
  }
  return bound;
}

}  // namespace warpshop
