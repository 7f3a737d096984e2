#include "model/sum_bounds.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <vector>

namespace warpshop {
namespace {

/// All that a job does on one machine.
struct Stay {
  int job;
  Time release;
  Time work;
  Time due;  // To leave the machine. Under flow time, a job is due at its release.
  Time own_tardiness;
  Time weight;
};

std::vector<std::vector<Stay>> stays_by_machine(const Shop& shop) {
  const std::vector<Time> before = work_before(shop);
  const std::vector<Time> after = work_after(shop);
  std::vector<std::vector<Stay>> machines(shop.machines);
  for (int index = 0; index < shop.size(); ++index) {
    const auto [job, machine, duration] = shop.operations[index];
    const JobTerms terms = shop.terms[job];
    const Time release = terms.release + before[index];
    std::vector<Stay>& stays = machines[machine];
    if (stays.empty() || stays.back().job != job)
      stays.push_back({job, release, 0, 0, 0, terms.weight});
    Stay& stay = stays.back();
    stay.work += duration;
    stay.due = (shop.objective.needs_due_dates() ? terms.due : terms.release) - after[index];
    stay.own_tardiness = std::max<Time>(0, release + duration - stay.due);
  }
  return machines;
}

/// With the shortest remaining work first, the nth job leaves as early as in any schedule. The
/// stays must be sorted by release.
std::vector<Time> earliest_departures(const std::vector<Stay>& stays) {
  std::priority_queue<Time, std::vector<Time>, std::greater<>> remaining;
  std::vector<Time> departures;
  Time now = 0;
  for (auto next = stays.begin(); next != stays.end() || !remaining.empty();) {
    if (remaining.empty()) now = std::max(now, next->release);
    for (; next != stays.end() && next->release <= now; ++next) remaining.push(next->work);
    const Time work = remaining.top();
    remaining.pop();
    const Time slice = next == stays.end() ? work : std::min(work, next->release - now);
    now += slice;
    if (slice < work) {
      remaining.push(work - slice);
    } else {
      departures.push_back(now);
    }
  }
  return departures;
}

/// Gives the nth departure the nth due date (Chu 1992).
Time added_tardiness(const std::vector<Stay>& stays) {
  const std::vector<Time> departures = earliest_departures(stays);
  std::vector<Time> dues(stays.size());
  std::ranges::transform(stays, dues.begin(), &Stay::due);
  std::ranges::sort(dues);
  Time added = 0;
  for (std::size_t at = 0; at < stays.size(); ++at) {
    added += std::max<Time>(0, departures[at] - dues[at]) - stays[at].own_tardiness;
  }
  return std::max<Time>(0, added);
}

/// Weighted tardiness is a stack of unweighted ones, each over the jobs of at least some weight.
/// Weights within a factor of 1.5 count as the lowest of them, which keeps the layers few.
Time added_weighted_tardiness(std::vector<Stay>& stays, const std::atomic<bool>& stop) {
  std::ranges::sort(stays, {}, &Stay::release);
  Time added = 0;
  for (Time counted = 0; !stop;) {
    std::erase_if(
        stays, [&](const Stay& stay) { return 2 * stay.weight < 3 * counted || stay.weight == 0; });
    if (stays.empty()) break;
    const Time lightest = std::ranges::min(stays, {}, &Stay::weight).weight;
    added += (lightest - counted) * added_tardiness(stays);
    counted = lightest;
  }
  return added;
}

/// Moore and Hodgson's rule, for the jobs that could be on time, as if all were released at once.
Time added_tardy_jobs(std::vector<Stay>& stays) {
  std::erase_if(stays, [](const Stay& stay) { return stay.own_tardiness > 0; });
  if (stays.empty()) return 0;
  std::ranges::sort(stays, {}, &Stay::due);
  Time now = std::ranges::min(stays, {}, &Stay::release).release;
  std::priority_queue<Time> on_time;
  for (const Stay& stay : stays) {
    on_time.push(stay.work);
    now += stay.work;
    if (now <= stay.due) continue;
    now -= on_time.top();
    on_time.pop();
  }
  return static_cast<Time>(stays.size() - on_time.size());
}

}  // namespace

Time cost_of_queueing(const Shop& shop, const std::atomic<bool>& stop) {
  Time most = 0;
  if (stop) return most;
  const bool counts = shop.objective.kind == Objective::kTardyJobs;
  for (std::vector<Stay>& stays : stays_by_machine(shop)) {
    if (stop) break;
    most = std::max(most, counts ? added_tardy_jobs(stays) : added_weighted_tardiness(stays, stop));
  }
  return most;
}

}  // namespace warpshop
