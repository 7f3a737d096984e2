// Every objective is the largest or the sum of one cost for each job.
#pragma once

#include <cstdint>

#include "model/host_device.hpp"

namespace warpshop {

struct JobTerms {
  std::int64_t release = 0;
  std::int64_t due = 0;
  std::int64_t weight = 1;
};

/// A policy by value, since a kernel asks it only once for each job of a schedule.
struct Objective {
  enum Kind : int {
    kMakespan,
    kMaxLateness,
    kWeightedTardiness,
    kTotalTardiness,
    kTardyJobs,
    kFlowtime,
  };

  Kind kind = kMakespan;

  WARPSHOP_HD bool sums() const { return kind != kMakespan && kind != kMaxLateness; }
  WARPSHOP_HD bool needs_due_dates() const { return kind != kMakespan && kind != kFlowtime; }
  WARPSHOP_HD std::int64_t of_no_jobs() const { return sums() ? 0 : -INT64_MAX; }

  WARPSHOP_HD std::int64_t of_job(const JobTerms& job, std::int64_t finish) const {
    const std::int64_t tardiness = finish > job.due ? finish - job.due : 0;
    if (kind == kMaxLateness) return finish - job.due;
    if (kind == kWeightedTardiness) return job.weight * tardiness;
    if (kind == kTotalTardiness) return tardiness;
    if (kind == kTardyJobs) return tardiness > 0 ? 1 : 0;
    return kind == kFlowtime ? finish - job.release : finish;
  }

  WARPSHOP_HD std::int64_t join(std::int64_t a, std::int64_t b) const {
    if (sums()) return a + b;
    return a > b ? a : b;
  }

  /// `finish_of(job)` is asked once for each job, by one of the lanes.
  template <class Lanes, class FinishOf>
  WARPSHOP_HD std::int64_t of_jobs(Lanes lanes, const JobTerms* terms, int jobs,
                                   FinishOf finish_of) const {
    std::int64_t cost = of_no_jobs();
    for (int job = lanes.index(); job < jobs; job += lanes.width()) {
      cost = join(cost, of_job(terms[job], finish_of(job)));
    }
    return sums() ? lanes.sum(cost) : lanes.most(cost);
  }
};

}  // namespace warpshop
