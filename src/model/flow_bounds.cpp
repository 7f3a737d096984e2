#include "model/flow_bounds.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace warpshop {
namespace {

/// The work of each job before each machine, and in all.
class WorkBefore {
 public:
  explicit WorkBefore(const FlowShop& flow) : columns_(flow.machines + 1) {
    sums_.reserve(columns_ * flow.jobs);
    for (int job = 0; job < flow.jobs; ++job) {
      sums_.push_back(0);
      for (const Time duration : flow.row(job)) sums_.push_back(sums_.back() + duration);
    }
  }

  Time between(int job, int first, int end) const {
    return sums_[job * columns_ + end] - sums_[job * columns_ + first];
  }

 private:
  std::size_t columns_;
  std::vector<Time> sums_;
};

/// Johnson's rule (1954) stays optimal with delays if they are added to both durations.
Time bound_of_pair(const FlowShop& flow, const WorkBefore& work, int first, int second) {
  std::vector<Time> keys(flow.jobs);
  Time head = std::numeric_limits<Time>::max();
  Time tail = head;
  for (int job = 0; job < flow.jobs; ++job) {
    const Time on_first = work.between(job, first, second);
    const Time on_second = work.between(job, first + 1, second + 1);
    keys[job] = on_first < on_second ? on_first : 3 * kMaxHorizon - on_second;
    head = std::min(head, work.between(job, 0, first));
    tail = std::min(tail, work.between(job, second + 1, flow.machines));
  }
  Time first_free = head;
  Time second_free = 0;
  for (const int job : order_by(keys)) {
    first_free += flow.row(job)[first];
    second_free = std::max(second_free, first_free + work.between(job, first + 1, second)) +
                  flow.row(job)[second];
  }
  return second_free + tail;
}

}  // namespace

Time two_machine_bound(const FlowShop& flow, const std::atomic<bool>& stop) {
  constexpr std::int64_t kMostJobsSorted = 200'000;
  const WorkBefore work(flow);
  Time bound = 0;
  std::int64_t sorted = 0;
  for (int distance = flow.machines - 1; distance > 0; --distance) {
    for (int first = 0; first + distance < flow.machines; ++first) {
      if (stop || sorted > kMostJobsSorted) return bound;
      bound = std::max(bound, bound_of_pair(flow, work, first, first + distance));
      sorted += flow.jobs;
    }
  }
  return bound;
}

}  // namespace warpshop
