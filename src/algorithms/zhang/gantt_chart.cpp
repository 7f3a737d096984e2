#include "algorithms/zhang/gantt_chart.hpp"

#include <algorithm>

namespace warpshop::zhang {

GanttChart::GanttChart(const Shop& shop)
    : shop_(shop), front_(shop), gaps_(shop.machines), starts_(shop.size()) {}

void GanttChart::place(int index) {
  constexpr int kMostGaps = 256;  // Older ones are forgotten, which keeps the time linear.
  const ShopOperation& operation = shop_.operations[index];
  const Time ready = front_.jobs[operation.job];
  std::vector<Gap>& gaps = gaps_[operation.machine];
  auto gap = std::ranges::lower_bound(gaps, ready + operation.duration, {}, &Gap::end);
  while (gap != gaps.end() && gap->end - gap->begin < operation.duration) ++gap;

  if (gap == gaps.end()) {
    const Time free = front_.machines[operation.machine];
    if (ready > free) gaps.push_back({free, ready});
    starts_[index] = front_.append(operation) - operation.duration;
  } else {
    const Gap before{gap->begin, std::max(gap->begin, ready)};
    starts_[index] = before.end;
    gap->begin = front_.jobs[operation.job] = before.end + operation.duration;
    if (gap->begin == gap->end) gap = gaps.erase(gap);
    if (before.begin < before.end) gaps.insert(gap, before);
  }
  if (std::ssize(gaps) > kMostGaps) gaps.erase(gaps.begin(), gaps.begin() + kMostGaps / 2);
}

Solution GanttChart::solution() const {
  return {order_by(starts_), cost_of_finishes(shop_, front_.jobs)};
}

}  // namespace warpshop::zhang
