#include "algorithms/zhai/rolling_schedule.hpp"

#include <algorithm>
#include <utility>

namespace warpshop::zhai {

RollingSchedule::RollingSchedule(const Shop& shop, int shares, std::vector<Time> operation_dues)
    : shop_(shop),
      starts_(shop.size()),
      operation_dues_(std::move(operation_dues)),
      machine_free_(shop.machines),
      unfixed_(shop.size()),
      share_(job_work(shop)),
      job_free_(job_releases(shop)),
      fixed_end_(shop.job_begin.begin(), shop.job_begin.end() - 1),
      subproblem_end_(fixed_end_) {
  for (Time& work : share_) work = (work + shares - 1) / shares;
}

void RollingSchedule::next_subproblem() {
  for (int job = 0; job < shop_.jobs(); ++job) {
    int end = fixed_end_[job];
    for (Time load = 0; load < share_[job] && end < shop_.job_begin[job + 1]; ++end) {
      load += shop_.operations[end].duration;
    }
    subproblem_end_[job] = end;
  }
}

Part RollingSchedule::all_unfixed() const {
  return part_until({shop_.job_begin.begin() + 1, shop_.job_begin.end()});
}

Part RollingSchedule::part_until(const std::vector<int>& ends) const {
  Part part;
  Shop& shop = part.shop;
  shop.machines = shop_.machines;
  shop.objective = shop_.objective;
  part.dates.machine_releases = machine_free_;
  for (int job = 0; job < shop_.jobs(); ++job) {
    if (fixed_end_[job] == ends[job]) continue;
    for (int index = fixed_end_[job]; index < ends[job]; ++index) {
      const ShopOperation& operation = shop_.operations[index];
      if (index < subproblem_end_[job]) part.subproblem.push_back(shop.size());
      shop.operations.push_back({shop.jobs(), operation.machine, operation.duration});
      shop.total_work += operation.duration;
      part.in_whole.push_back(index);
      part.dates.operation_dues.push_back(operation_dues_[index]);
    }
    shop.job_begin.push_back(shop.size());
    shop.terms.push_back({job_free_[job], shop_.terms[job].due, shop_.terms[job].weight});
  }
  return part;
}

Time RollingSchedule::first_job_through(const Part& part, const std::vector<Time>& starts) const {
  Time first = kLargest<Time>;
  for (const int at : part.subproblem) {
    const int index = part.in_whole[at];
    const ShopOperation& operation = shop_.operations[index];
    const int end = subproblem_end_[operation.job];
    if (index + 1 == end && end < shop_.job_begin[operation.job + 1]) {
      first = std::min(first, starts[at] + operation.duration);
    }
  }
  return first;
}

void RollingSchedule::fix(const Part& part, const std::vector<Time>& starts, Time until) {
  for (const int at : part.subproblem) {
    if (starts[at] > until) continue;
    const int index = part.in_whole[at];
    const auto [job, machine, duration] = shop_.operations[index];
    starts_[index] = starts[at];
    job_free_[job] = starts[at] + duration;
    machine_free_[machine] = std::max(machine_free_[machine], job_free_[job]);
    ++fixed_end_[job];
    --unfixed_;
  }
}

Solution RollingSchedule::completed(const Part& part, const std::vector<Time>& starts) const {
  std::vector<Time> whole = starts_;
  for (int at = 0; at < part.shop.size(); ++at) whole[part.in_whole[at]] = starts[at];
  return evaluate(shop_, order_by(whole));
}

}  // namespace warpshop::zhai
