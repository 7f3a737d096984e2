#include "algorithms/task.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "warpshop/errors.hpp"

namespace warpshop {

int Task::schedule_count(const std::string& name, int fallback) const {
  constexpr int kMostOperationsKept = 200'000'000;  // They take about 8 GB.
  const int most = kMostOperationsKept / shop.size();
  const int count = parameters.get(name, std::min(fallback, most));
  if (count <= most) return count;
  throw InputError({.text = fmt::format("{}={}", name, count)},
                   "so many schedules of this shop would take too much memory",
                   fmt::format("give at most {}", most));
}

}  // namespace warpshop
