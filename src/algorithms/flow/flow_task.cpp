#include "algorithms/flow/flow_task.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

namespace warpshop {
namespace {

/// Jobs whose work lies late in the route go first (Palmer 1965).
Time slope_key(const FlowShop& flow, int job) {
  double key = 0;
  int weight = flow.machines - 1;
  for (const Time duration : flow.row(job)) {
    key += static_cast<double>(duration) * weight;
    weight -= 2;
  }
  return std::llround(key / flow.machines);
}

}  // namespace

FlowTask::FlowTask(Task& task)
    : whole(task),
      search(whole.search),
      flow(flow_shop_of(whole.shop)),
      best_{{}, std::numeric_limits<Time>::max()} {
  const Solution& known = search.best();
  if (whole.shop.permutation && !known.order.empty())
    best_ = {jobs_of(whole.shop, known.order), known.cost};
}

bool FlowTask::take_immigrant() {
  const std::optional<Solution> immigrant =
      whole.shop.permutation ? search.take_immigrant() : std::nullopt;
  if (immigrant) best_ = {jobs_of(whole.shop, immigrant->order), immigrant->cost};
  return immigrant.has_value();
}

void FlowTask::offer(const Sequence& sequence) {
  if (sequence.cost >= best_.cost) return;
  const Solution solution = solution_of(whole.shop, sequence.jobs);
  if (solution.cost >= best_.cost) return;
  best_ = {sequence.jobs, solution.cost};
  search.offer(solution);
}

Sequence first_sequence(const FlowShop& flow) {
  Sequence best;
  const auto try_order = [&](auto key_of) {
    std::vector<Time> keys(flow.jobs);
    for (int job = 0; job < flow.jobs; ++job) keys[job] = key_of(job, flow.terms[job]);
    Sequence sequence = evaluate(flow, order_by(keys));
    if (best.jobs.empty() || sequence.cost < best.cost) best = std::move(sequence);
  };
  try_order([&](int job, JobTerms terms) {
    return terms.release + flow.work(job) / std::max<Time>(terms.weight, 1);
  });
  if (flow.objective.needs_due_dates()) try_order([](int, JobTerms terms) { return terms.due; });
  if (flow.objective.kind == Objective::kMakespan) {
    try_order([&](int job, JobTerms terms) { return terms.release + slope_key(flow, job); });
  }
  return best;
}

}  // namespace warpshop
