#include "algorithms/zhang/policy.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace warpshop::zhang {
namespace {

/// The matrix B, with a running count of the arcs that it satisfies.
class PolicyWalk {
 public:
  /// An entry of B, named by one of the operations that it counts.
  using Entry = int;
  using Exchange = std::pair<Entry, Entry>;

  PolicyWalk(const Shop& shop, const FixedArcs& arcs, Policy policy, std::int64_t satisfied)
      : shop_(shop), arcs_(arcs), policy_(std::move(policy)), satisfied_(satisfied) {}

  const Policy& policy() const { return policy_; }
  std::int64_t satisfied() const { return satisfied_; }

  /// Two positive entries in different rows and columns. There may be none.
  std::optional<Exchange> draw(Random& random) const {
    constexpr int kTries = 20;
    for (int tried = 0; tried < kTries; ++tried) {
      const Entry one = draw_entry(random);
      const Entry other = draw_entry(random);
      if (job(one) != job(other) && policy_[one] != policy_[other]) return Exchange{one, other};
    }
    return std::nullopt;
  }

  /// Takes 1 from b[j][l] and b[j'][l'], and adds 1 to b[j][l'] and b[j'][l]. Returns its undoing.
  Exchange apply(Exchange exchange) {
    const int one_subset = policy_[exchange.first];
    const int other_subset = policy_[exchange.second];
    return {transfer(exchange.first, other_subset), transfer(exchange.second, one_subset)};
  }

 private:
  int job(int index) const { return shop_.operations[index].job; }

  /// Only its first operation stands for an entry, so that all are equally likely.
  Entry draw_entry(Random& random) const {
    for (;;) {
      const int at = random.below(shop_.size());
      if (at == shop_.job_begin[job(at)] || policy_[at - 1] != policy_[at]) return at;
    }
  }

  /// Moves 1 within a row. The operations between shift, to keep the job's subsets in order.
  Entry transfer(Entry at, int subset) {
    const int first = shop_.job_begin[job(at)];
    const int last = shop_.job_begin[job(at) + 1] - 1;
    for (; at < last && policy_[at + 1] < subset; ++at) assign(at, policy_[at + 1]);
    for (; at > first && policy_[at - 1] > subset; --at) assign(at, policy_[at - 1]);
    assign(at, subset);
    return at;
  }

  void assign(int index, int subset) {
    if (policy_[index] == subset) return;
    satisfied_ -= satisfied_at(index);
    policy_[index] = subset;
    satisfied_ += satisfied_at(index);
  }

  std::int64_t satisfied_at(int index) const {
    return std::ranges::count_if(
        arcs_.operations_on(shop_.operations[index].machine), [&](int other) {
          return (arcs_.has(index, other) && policy_[index] <= policy_[other]) ||
                 (arcs_.has(other, index) && policy_[other] <= policy_[index]);
        });
  }

  const Shop& shop_;
  const FixedArcs& arcs_;
  Policy policy_;
  std::int64_t satisfied_;
};

double mean_loss_nearby(PolicyWalk& walk, const Allowance& allowance, Random& random) {
  MeanRise loss;
  const std::int64_t before = walk.satisfied();
  for (int sample = 0; sample < Cooling::kSamples && !allowance.spent(); ++sample) {
    const auto exchange = walk.draw(random);
    if (!exchange) continue;
    const auto undoing = walk.apply(*exchange);
    loss.add(before - walk.satisfied());
    walk.apply(undoing);
  }
  return loss.value_or(1);
}

void metropolis_step(PolicyWalk& walk, double temperature, Random& random) {
  const auto exchange = walk.draw(random);
  if (!exchange) return;
  const std::int64_t before = walk.satisfied();
  const auto undoing = walk.apply(*exchange);
  const auto loss = static_cast<double>(before - walk.satisfied());
  if (loss > temperature * surprise(random.uniform())) walk.apply(undoing);
}

}  // namespace

std::vector<int> subset_sizes(int operations, int subsets) {
  const int share = operations / (subsets + 1);
  std::vector<int> sizes(subsets, share);
  // Of very many subsets, the last would drown in the remainder.
  const int spread = subsets == 1 ? 0 : std::max(0, operations % (subsets + 1) - share);
  std::fill_n(sizes.begin(), spread, share + 1);
  sizes.back() = operations - (subsets - 1) * share - spread;
  return sizes;
}

Policy policy_from(const Order& order, std::span<const int> sizes) {
  Policy policy(order.size());
  auto next = order.begin();
  for (int subset = 0; subset < std::ssize(sizes); ++subset) {
    for (int count = 0; count < sizes[subset]; ++count) policy[*next++] = subset;
  }
  return policy;
}

std::int64_t satisfied_arcs(const Shop& shop, const FixedArcs& arcs, const Policy& policy) {
  std::int64_t count = 0;
  for (int from = 0; from < shop.size(); ++from) {
    for (const int to : arcs.operations_on(shop.operations[from].machine)) {
      if (arcs.has(from, to) && policy[from] <= policy[to]) ++count;
    }
  }
  return count;
}

Policy anneal_policy(const Shop& shop, const FixedArcs& arcs, Policy start, const Cooling& cooling,
                     const Allowance& allowance, Random& random) {
  Policy best = std::move(start);
  std::int64_t most = satisfied_arcs(shop, arcs, best);
  if (most == arcs.count()) return best;
  PolicyWalk walk(shop, arcs, best, most);
  const double hottest = cooling.first_temperature(mean_loss_nearby(walk, allowance, random));
  cooling.run(allowance, [&](double heat) {
    for (int step = 0; step < cooling.steps && most < arcs.count() && !allowance.spent(); ++step) {
      metropolis_step(walk, heat * hottest, random);
      if (walk.satisfied() <= most) continue;
      most = walk.satisfied();
      best = walk.policy();
    }
  });
  return best;
}

}  // namespace warpshop::zhang
