#include "backend/anneal/subproblem_cutter.hpp"

#include <algorithm>
#include <utility>

namespace warpshop {
namespace {

Order sorted_copy(std::span<const int> subset) {
  Order sorted(subset.begin(), subset.end());
  std::ranges::sort(sorted);
  return sorted;
}

}  // namespace

SubproblemCutter::SubproblemCutter(const Shop& shop, BorderDues dues)
    : shop_(shop), dues_(std::move(dues)), local_machine_(shop.machines, -1) {}

Subproblem SubproblemCutter::cut(std::span<const int> subset, const ShopFront& front) {
  const Order by_job = sorted_copy(subset);
  Subproblem piece;
  Shop& part = piece.shop;
  for (const int index : subset) {
    const int machine = shop_.operations[index].machine;
    if (local_machine_[machine] < 0) {
      local_machine_[machine] = part.machines++;
      piece.machines.push_back({.release = front.machines[machine]});
    }
    if (!dues_.of_machine.empty()) {
      piece.machines[local_machine_[machine]].due = dues_.of_machine[index];
    }
    piece.start.push_back(
        static_cast<int>(std::ranges::lower_bound(by_job, index) - by_job.begin()));
  }
  int previous_job = -1;
  for (const int index : by_job) {
    const auto [job, machine, duration] = shop_.operations[index];
    if (std::exchange(previous_job, job) != job) {
      part.terms.push_back({.release = front.jobs[job]});
      part.job_begin.push_back(part.size());
    }
    part.operations.push_back({part.jobs() - 1, local_machine_[machine], duration});
    ++part.job_begin.back();
    part.total_work += duration;
    part.terms.back().due = dues_.of_job[index];
    piece.operation_dues.push_back(dues_.own[index]);
  }
  for (const int index : subset) local_machine_[shop_.operations[index].machine] = -1;
  return piece;
}

Order in_shop_numbers(std::span<const int> subset, Order local) {
  const Order by_job = sorted_copy(subset);
  for (int& index : local) index = by_job[index];
  return local;
}

}  // namespace warpshop
