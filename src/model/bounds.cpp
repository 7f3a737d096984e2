#include "model/bounds.hpp"

#include <algorithm>
#include <queue>
#include <utility>
#include <vector>

#include "model/sum_bounds.hpp"

namespace warpshop {
namespace {

struct OneMachineJob {
  Time release;
  Time duration;
  Time delivery;
};

/// Always runs the released job with the longest delivery, which is optimal. Cut short by a stop,
/// it is still a bound; the jobs wait in a heap because a sort could not be cut short.
Time preemptive_makespan(std::vector<OneMachineJob> jobs, const std::atomic<bool>& stop) {
  const auto later = [](const OneMachineJob& a, const OneMachineJob& b) {
    return a.release > b.release;
  };
  std::priority_queue coming(later, std::move(jobs));
  std::priority_queue<std::pair<Time, Time>> released;  // Delivery, and the work that is left.
  Time now = 0;
  Time makespan = Objective{}.of_no_jobs();
  while (!(coming.empty() && released.empty()) && !stop) {
    if (released.empty()) now = coming.top().release;
    if (!coming.empty() && coming.top().release <= now) {
      released.emplace(coming.top().delivery, coming.top().duration);
      coming.pop();
      continue;
    }
    const auto [delivery, work] = released.top();
    released.pop();
    const Time slice = coming.empty() ? work : std::min(work, coming.top().release - now);
    now += slice;
    if (slice < work) released.emplace(delivery, work - slice);
    makespan = std::max(makespan, now + delivery);
  }
  return makespan;
}

}  // namespace

Time work_bound(const Shop& shop) {
  std::vector<Time> finishes = job_work(shop);
  for (int job = 0; job < shop.jobs(); ++job) finishes[job] += shop.terms[job].release;
  const Time bound = cost_of_finishes(shop, finishes);
  return shop.objective.kind == Objective::kMakespan ? std::max(bound, most_work(shop)) : bound;
}

Time one_machine_bound(const Shop& shop, const std::atomic<bool>& stop) {
  if (shop.objective.sums()) return work_bound(shop) + cost_of_queueing(shop, stop);
  const std::vector<Time> before = work_before(shop);
  const std::vector<Time> after = work_after(shop);
  std::vector<std::vector<OneMachineJob>> machines(shop.machines);
  for (int index = 0; index < shop.size() && !stop; ++index) {
    const ShopOperation& operation = shop.operations[index];
    const JobTerms& job = shop.terms[operation.job];
    machines[operation.machine].push_back({job.release + before[index], operation.duration,
                                           shop.objective.of_job(job, after[index])});
  }
  Time bound = shop.objective.of_no_jobs();
  for (std::vector<OneMachineJob>& jobs : machines) {
    if (stop) break;
    bound = std::max(bound, preemptive_makespan(std::move(jobs), stop));
  }
  return bound;
}

}  // namespace warpshop
