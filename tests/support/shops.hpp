// Flat shops for tests, and slow but plain answers about them.
#pragma once

#include <algorithm>
#include <limits>
#include <numeric>
#include <random>
#include <vector>

#include "model/flatten.hpp"
#include "model/shop.hpp"
#include "tests/support/problems.hpp"

namespace warpshop {

using Sequences = std::vector<std::vector<int>>;

/// Never empty.
inline Shop random_shop(std::mt19937_64& random, int max_jobs = 8, int max_machines = 6) {
  for (;;) {
    Shop shop = flatten(random_problem(random, max_jobs, max_machines));
    if (shop.size() > 0) return shop;
  }
}

/// With random terms and a random objective.
inline Shop random_dated_shop(std::mt19937_64& random, int max_jobs = 8, int max_machines = 6) {
  for (;;) {
    const Problem problem =
        with_random_terms(random_problem(random, max_jobs, max_machines), random);
    Shop shop =
        flatten(problem, {static_cast<Objective::Kind>(draw(random, 0, Objective::kFlowtime))});
    if (shop.size() > 0) return shop;
  }
}

inline Order random_order(const Shop& shop, std::mt19937_64& random) {
  Order order;
  for (const ShopOperation& operation : shop.operations) order.push_back(operation.job);
  for (int at = 1; at < shop.size(); ++at) std::swap(order[at], order[draw(random, 0, at)]);
  std::vector<int> next = shop.job_begin;
  for (int& job : order) job = next[job]++;
  return order;
}

inline Sequences sequences_of(const Shop& shop, const Order& order) {
  Sequences sequences(shop.machines);
  for (const int index : order) sequences[shop.operations[index].machine].push_back(index);
  return sequences;
}

/// Every way to interleave the jobs.
template <class Visit>
void for_every_order(const Shop& shop, Visit visit) {
  std::vector<int> turns;
  for (const ShopOperation& operation : shop.operations) turns.push_back(operation.job);
  do {
    std::vector<int> next = shop.job_begin;
    Order order = turns;
    for (int& job : order) job = next[job]++;
    visit(order);
  } while (std::next_permutation(turns.begin(), turns.end()));
}

inline Time brute_force_cost(const Shop& shop) {
  Time best = std::numeric_limits<Time>::max();
  for_every_order(shop, [&](const Order& order) { best = std::min(best, cost_of(shop, order)); });
  return best;
}

}  // namespace warpshop
