#include "algorithms/sums/urgencies.hpp"

#include <algorithm>
#include <numeric>

namespace warpshop {
namespace {

void divide_by_mean(std::vector<double>& values) {
  constexpr double kLeastShare = 1e-6;
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  for (double& value : values) value = mean > 0 ? std::max(value / mean, kLeastShare) : 1;
}

}  // namespace

Urgencies::Urgencies(const Shop& shop) {
  const std::vector<Time> work_of_job = job_work(shop);
  const Time never = horizon_of(shop);
  for (int job = 0; job < shop.jobs(); ++job) {
    const JobTerms terms = shop.terms[job];
    const Time due = shop.objective.needs_due_dates() ? terms.due : 0;
    const Time aim = terms.weight == 0 ? never : std::max(due, terms.release + work_of_job[job]);
    dues.push_back(static_cast<double>(aim));
    weights.push_back(static_cast<double>(terms.weight));
    work.push_back(static_cast<double>(work_of_job[job]));
  }
  divide_by_mean(weights);
  divide_by_mean(work);
}

}  // namespace warpshop
