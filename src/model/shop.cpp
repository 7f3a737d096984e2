#include "model/shop.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

namespace warpshop {
namespace {

std::size_t count_operations(const Problem& problem) {
  std::size_t count = 0;
  for (const Job& job : problem.jobs) count += job.operations.size();
  return count;
}

template <class OnFinish>
Time run_in_order(const Shop& shop, const Order& order, OnFinish on_finish) {
  std::vector<Time> job_free(shop.jobs());
  std::vector<Time> machine_free(shop.machines);
  Time makespan = 0;
  for (const int index : order) {
    const auto [job, machine, duration] = shop.operations[index];
    const Time finish = std::max(job_free[job], machine_free[machine]) + duration;
    job_free[job] = machine_free[machine] = finish;
    makespan = std::max(makespan, finish);
    on_finish(index, finish);
  }
  return makespan;
}

}  // namespace

Shop flatten(const Problem& problem) {
  Shop shop;
  shop.operations.reserve(count_operations(problem));
  std::vector<int> dense_machine(problem.machines.size(), -1);
  Time divisor = 0;
  for (const Job& job : problem.jobs) {
    for (const auto [machine, duration] : job.operations) {
      if (duration == 0) continue;
      if (dense_machine[machine] < 0) dense_machine[machine] = shop.machines++;
      if (divisor != 1) divisor = std::gcd(divisor, duration);
      shop.operations.push_back({shop.jobs(), dense_machine[machine], duration});
      shop.total_work += duration;
    }
    if (shop.size() > shop.job_begin.back()) shop.job_begin.push_back(shop.size());
  }
  if (divisor > 1) {
    shop.unit = divisor;
    shop.total_work /= divisor;
    for (ShopOperation& operation : shop.operations) operation.duration /= divisor;
  }
  return shop;
}

std::vector<Time> work_before(const Shop& shop) {
  std::vector<Time> work(shop.size());
  for (int index = 1; index < shop.size(); ++index) {
    const ShopOperation& previous = shop.operations[index - 1];
    if (previous.job == shop.operations[index].job) {
      work[index] = work[index - 1] + previous.duration;
    }
  }
  return work;
}

std::vector<Time> work_after(const Shop& shop) {
  std::vector<Time> work(shop.size());
  for (int index = shop.size() - 2; index >= 0; --index) {
    const ShopOperation& next = shop.operations[index + 1];
    if (next.job == shop.operations[index].job) work[index] = work[index + 1] + next.duration;
  }
  return work;
}

bool is_order_of(const Shop& shop, const Order& order) {
  std::vector<int> next = shop.job_begin;
  return std::ssize(order) == shop.size() && std::ranges::all_of(order, [&](int index) {
           return index >= 0 && index < shop.size() && index == next[shop.operations[index].job]++;
         });
}

std::vector<Time> finish_times(const Shop& shop, const Order& order) {
  std::vector<Time> finishes(shop.size());
  run_in_order(shop, order, [&](int index, Time finish) { finishes[index] = finish; });
  return finishes;
}

Time makespan_of(const Shop& shop, const Order& order) {
  return run_in_order(shop, order, [](int, Time) {});
}

Solution evaluate(const Shop& shop, Order order) {
  const Time makespan = makespan_of(shop, order);
  return {std::move(order), makespan};
}

Order order_by(const std::vector<Time>& keys) {
  std::vector<std::pair<Time, int>> keyed(keys.size());
  for (int index = 0; index < std::ssize(keys); ++index) keyed[index] = {keys[index], index};
  std::sort(keyed.begin(), keyed.end());
  Order order(keys.size());
  std::ranges::transform(keyed, order.begin(), &std::pair<Time, int>::second);
  return order;
}

Schedule to_schedule(const Problem& problem, const Shop& shop, const Order& order) {
  const std::vector<Time> finishes = finish_times(shop, order);
  Schedule schedule;
  schedule.rows.reserve(count_operations(problem));
  int index = 0;
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    Time end = 0;
    int place = 0;
    for (const auto [machine, duration] : problem.jobs[job].operations) {
      if (duration > 0) end = finishes[index++] * shop.unit;
      schedule.rows.push_back({job, place++, machine, end - duration, end});
    }
  }
  return schedule;
}

Order to_order(const Problem& problem, const Shop& shop, const Schedule& schedule) {
  std::vector<std::size_t> first_row{0};
  for (const Job& job : problem.jobs) first_row.push_back(first_row.back() + job.operations.size());
  std::vector<const ScheduleRow*> rows(first_row.back());
  for (const ScheduleRow& row : schedule.rows) rows[first_row[row.job] + row.operation] = &row;
  std::vector<Time> starts;
  starts.reserve(shop.size());
  for (const ScheduleRow* row : rows) {
    if (row->end > row->start) starts.push_back(row->start);
  }
  return order_by(starts);
}

}  // namespace warpshop
