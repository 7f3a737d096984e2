#include "model/shop.hpp"

#include <algorithm>
#include <utility>

namespace warpshop {
namespace {

/// Returns when each job ends.
template <class OnFinish>
std::vector<Time> run_in_order(const Shop& shop, const Order& order, OnFinish on_finish) {
  std::vector<Time> job_free = job_releases(shop);
  std::vector<Time> machine_free(shop.machines);
  for (const int index : order) {
    const auto [job, machine, duration] = shop.operations[index];
    const Time finish = std::max(job_free[job], machine_free[machine]) + duration;
    job_free[job] = machine_free[machine] = finish;
    on_finish(index, finish);
  }
  return job_free;
}

}  // namespace

Time horizon_of(const Shop& shop) {
  Time last_release = 0;
  for (const JobTerms& job : shop.terms) last_release = std::max(last_release, job.release);
  return last_release + shop.total_work;
}

Time most_work(const Shop& shop) {
  std::vector<Time> work = job_work(shop);
  work.resize(shop.jobs() + shop.machines + 1);
  for (const auto& [job, machine, duration] : shop.operations)
    work[shop.jobs() + machine] += duration;
  return std::ranges::max(work);
}

std::vector<Time> job_work(const Shop& shop) {
  std::vector<Time> work(shop.jobs());
  for (const ShopOperation& operation : shop.operations) work[operation.job] += operation.duration;
  return work;
}

std::vector<Time> job_releases(const Shop& shop) {
  std::vector<Time> releases(shop.jobs());
  std::ranges::transform(shop.terms, releases.begin(), &JobTerms::release);
  return releases;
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

std::vector<Time> job_finishes(const Shop& shop, const Order& order) {
  return run_in_order(shop, order, [](int, Time) {});
}

Time cost_of_finishes(const Shop& shop, const std::vector<Time>& finish_of_job) {
  const Objective objective = shop.objective;
  Time cost = objective.of_no_jobs();
  for (int job = 0; job < shop.jobs(); ++job) {
    cost = objective.join(cost, objective.of_job(shop.terms[job], finish_of_job[job]));
  }
  return cost;
}

Time cost_of(const Shop& shop, const Order& order) {
  return cost_of_finishes(shop, job_finishes(shop, order));
}

Solution evaluate(const Shop& shop, Order order) {
  const Time cost = cost_of(shop, order);
  return {std::move(order), cost};
}

Order order_by(const std::vector<Time>& keys) {
  std::vector<std::pair<Time, int>> keyed(keys.size());
  for (int index = 0; index < std::ssize(keys); ++index) keyed[index] = {keys[index], index};
  std::sort(keyed.begin(), keyed.end());
  Order order(keys.size());
  std::ranges::transform(keyed, order.begin(), &std::pair<Time, int>::second);
  return order;
}

std::vector<int> job_sequence_of(const Shop& shop, const Order& order) {
  std::vector<int> jobs = order;
  for (int& index : jobs) index = shop.operations[index].job;
  return jobs;
}

}  // namespace warpshop
