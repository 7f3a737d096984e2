#include "algorithms/zhang/rounds.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/zhang/gantt_chart.hpp"
#include "algorithms/zhang/subproblems.hpp"
#include "backend/anneal/subproblem_cutter.hpp"

namespace warpshop::zhang {
namespace {

/// The latest finishes at which no job is late, if the rest of the order stays as it is. Against
/// them, a subproblem's lateness is that of the worst path through it.
BorderDues border_dues(const Shop& shop, const Order& order) {
  const std::vector<Time> zeros(shop.size());
  BorderDues dues{zeros, zeros, zeros};
  std::vector<Time> job_due(shop.jobs());
  std::ranges::transform(shop.terms, job_due.begin(), &JobTerms::due);
  std::vector<Time> machine_due(shop.machines, MachineTerms::kNoDue);
  for (int at = shop.size() - 1; at >= 0; --at) {
    const int index = order[at];
    const auto [job, machine, duration] = shop.operations[index];
    dues.of_job[index] = job_due[job];
    dues.of_machine[index] = machine_due[machine];
    dues.own[index] = std::min(job_due[job], machine_due[machine]);
    job_due[job] = machine_due[machine] = dues.own[index] - duration;
  }
  return dues;
}

/// Of a subproblem's order, against its borders.
Time border_lateness(const Subproblem& piece, const Order& order) {
  ShopFront front(piece.shop);
  std::ranges::transform(piece.machines, front.machines.begin(), &MachineTerms::release);
  Time lateness = Objective{Objective::kMaxLateness}.of_no_jobs();
  for (const int index : order) {
    const ShopOperation& operation = piece.shop.operations[index];
    const Time due =
        std::min(piece.shop.terms[operation.job].due, piece.machines[operation.machine].due);
    lateness = std::max(lateness, front.append(operation) - due);
  }
  return lateness;
}

/// The chains knew nothing of each other's changes, so each order is timed again after the work
/// that now precedes it. The old order competes too, and wins only if it is better.
const Order& best_fit(const Subproblem& piece, const std::vector<Order>& candidates) {
  const Order* best = &piece.start;
  Time least = border_lateness(piece, piece.start) + 1;
  for (const Order& candidate : candidates) {
    const Time lateness = border_lateness(piece, candidate);
    if (lateness >= least) continue;
    least = lateness;
    best = &candidate;
  }
  return *best;
}

/// The end of the subsets from `first` on that one batch takes. Its start cannot be interrupted, so
/// a very large shop needs several.
int batch_end(const Subsets& subsets, int first, int chains) {
  std::int64_t room = (std::int64_t{1} << 25) / chains;
  int end = first;
  for (; end < subsets.count() && room > 0; ++end) {
    constexpr std::int64_t kOverhead = 2000;
    room -= std::ssize(subsets[end]) * std::ssize(subsets[end]) + kOverhead;
  }
  return end;
}

}  // namespace

Subsets recut(Order order, int subsets, Random& random) {
  const int size = static_cast<int>(order.size());
  const int mean = (size - 1) / subsets + 1;
  Subsets cut{std::move(order)};
  for (int at = mean / 2 + random.below(mean); subsets > 1 && at < size - mean / 2; at += mean) {
    if (at > 0) cut.begin.push_back(at);
  }
  cut.begin.push_back(size);
  return cut;
}

std::optional<Solution> anneal_round(const Shop& shop, const Subsets& subsets,
                                     const Settings& settings, Task& task) {
  constexpr double kShareOfTime = 0.6;  // The rest is for a last temperature, and joining.
  const Allowance for_all(task.search, kShareOfTime);
  SubproblemCutter cutter(shop, border_dues(shop, subsets.order));
  GanttChart chart(shop);
  ShopFront joined(shop);
  int first = 0;
  for (int end = 0; first < subsets.count() && !for_all.spent(); first = end) {
    end = batch_end(subsets, first, settings.chains);
    std::vector<Subproblem> pieces;
    pieces.reserve(end - first);
    ShopFront ahead = joined;
    for (int at = first; at < end; ++at) {
      pieces.push_back(cutter.cut(subsets[at], ahead));
      for (const int index : subsets[at]) ahead.append(shop.operations[index]);
    }
    const double share = static_cast<double>(end - first) / (subsets.count() - first);
    const auto found = anneal_subproblems(pieces, settings, for_all.part(share), task);
    for (int at = first; at < end; ++at) {
      const Subproblem piece = cutter.cut(subsets[at], joined);
      for (const int index : in_shop_numbers(subsets[at], best_fit(piece, found[at - first]))) {
        joined.append(shop.operations[index]);
        chart.place(index);
      }
    }
  }
  for (int at = subsets.begin[first]; at < shop.size() && !task.search.stopped(); ++at) {
    chart.place(subsets.order[at]);  // There was no time to anneal these.
  }
  if (task.search.stopped()) return std::nullopt;
  return chart.solution();
}

}  // namespace warpshop::zhang
