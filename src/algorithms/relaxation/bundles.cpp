#include "algorithms/relaxation/bundles.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

namespace warpshop {

Bundles::Bundles(std::span<const int> lengths, int lanes) : lanes_(lanes), slots_(lengths.size()) {
  std::vector<int> longest_first(lengths.size());
  std::iota(longest_first.begin(), longest_first.end(), 0);
  std::ranges::stable_sort(longest_first, std::greater{}, [&](int at) { return lengths[at]; });
  for (int slot = 0; slot < std::ssize(lengths); ++slot) {
    slots_[longest_first[slot]] = slot;
    if (slot % lanes == 0) first_cells_.push_back(cells() + lanes * lengths[longest_first[slot]]);
  }
}

void Bundles::for_each(const Workplace& workplace, const std::function<void(int, float*)>& visit) {
  constexpr int kCellsPerTask = 800;
  const std::int64_t tasks = std::min(count(), cells() / kCellsPerTask + 1);
  scratch_.resize(workplace.pool.workers());
  workplace.pool.run(static_cast<int>(tasks), [&](std::int64_t task, int worker) {
    if (workplace.stop) return;
    const auto first = static_cast<int>(count() * task / tasks);
    const std::size_t most_cells = end_cell(first) - first_cell(first);
    if (scratch_[worker].size() < 2 * most_cells) scratch_[worker].resize(2 * most_cells);
    for (int bundle = first; bundle < count() * (task + 1) / tasks; ++bundle) {
      visit(bundle, scratch_[worker].data());
    }
  });
}

}  // namespace warpshop
