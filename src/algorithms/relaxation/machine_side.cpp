#include "algorithms/relaxation/machine_side.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "algorithms/relaxation/rows.hpp"

namespace warpshop {
namespace {

std::vector<int> queue_lengths(const Shop& shop) {
  std::vector<int> lengths(shop.machines);
  for (const ShopOperation& operation : shop.operations) ++lengths[operation.machine];
  return lengths;
}

}  // namespace

MachineSide::MachineSide(const Shop& shop, const JobSide& jobs, VectorCode code)
    : bundles_(queue_lengths(shop), lanes_for(code, shop.machines)),
      times_(bundles_.cells()),
      durations_(bundles_.cells()),
      places_(bundles_.cells()),
      job_cells_(bundles_.cells(), jobs.cell_of_padding()),
      granted_(bundles_.cells() + 1),
      place_of_job_cell_(jobs.cell_of_padding(), bundles_.cells()) {
  std::iota(places_.begin(), places_.end(), 0);
  std::vector<int> counts(shop.machines);
  for (int operation = 0; operation < shop.size(); ++operation) {
    const int machine = shop.operations[operation].machine;
    const int place = bundles_.cell_of(machine, counts[machine]++);
    job_cells_[place] = jobs.cell_of(operation);
    place_of_job_cell_[job_cells_[place]] = place;
    durations_[place] = jobs.duration_of(operation);
  }
}

/// Operations move only a few places a round, but nothing assures that. So this may give up.
template <class R>
WARPSHOP_HD bool MachineSide::sort_by_insertion(int bundle) {
  using Numbers = typename R::Numbers;
  const int first = bundles_.first_cell(bundle);
  const int end = bundles_.end_cell(bundle);
  float* const times = times_.data();
  float* const durations = durations_.data();
  int* const places = places_.data();
  std::int64_t moves_left = std::int64_t{64} * (end - first);
  for (int next = first + R::kWidth; next < end && moves_left >= 0; next += R::kWidth) {
    auto time = R::load(times + next);
    auto duration = R::load(durations + next);
    auto place = Numbers::load(places + next);
    int hole = next;
    for (; hole > first; hole -= R::kWidth) {
      const auto time_before = R::load(times + hole - R::kWidth);
      const auto overtakes = time < time_before;
      if (!R::any(overtakes)) break;
      const auto duration_before = R::load(durations + hole - R::kWidth);
      const auto place_before = Numbers::load(places + hole - R::kWidth);
      R::store(larger(time_before, time), times + hole);
      R::store(overtakes ? duration_before : duration, durations + hole);
      Numbers::store(overtakes ? place_before : place, places + hole);
      time = smaller(time, time_before);
      duration = overtakes ? duration : duration_before;
      place = overtakes ? place : place_before;
    }
    R::store(time, times + hole);
    R::store(duration, durations + hole);
    Numbers::store(place, places + hole);
    moves_left -= next - hole;
  }
  return moves_left >= 0;
}

void MachineSide::sort_each_lane(int bundle) {
  struct Item {
    float time;
    float duration;
    int place;
  };
  std::vector<Item> items;
  for (int lane = 0; lane < bundles_.lanes(); ++lane) {
    const int first = bundles_.first_cell(bundle) + lane;
    items.clear();
    for (int cell = first; cell < bundles_.end_cell(bundle); cell += bundles_.lanes()) {
      items.push_back({times_[cell], durations_[cell], places_[cell]});
    }
    std::ranges::stable_sort(items, {}, &Item::time);
    for (int cell = first; const Item& item : items) {
      times_[cell] = item.time;
      durations_[cell] = item.duration;
      places_[cell] = item.place;
      cell += bundles_.lanes();
    }
  }
}

/// Each operation goes midway between where those before it would push it and where those after it
/// would. That makes the largest move least. Pushes are reckoned in the idle time before it.
template <class R>
WARPSHOP_HD void MachineSide::separate(int bundle, float horizon, float* scratch) {
  using Row = typename R::Row;
  const int first = bundles_.first_cell(bundle);
  const int cells = bundles_.end_cell(bundle) - first;
  const float* const times = times_.data() + first;
  const float* const durations = durations_.data() + first;
  const int* const places = places_.data() + first;
  float* const work_before = scratch;
  float* const pushed_later = scratch + cells;

  Row work{};
  Row later = R::all(-JobSide::kNever);
  for (int row = 0; row < cells; row += R::kWidth) {
    const Row half = R::load(durations + row) / 2;
    work += half;
    later = larger(later, R::load(times + row) - work);
    R::store(later, pushed_later + row);
    R::store(work, work_before + row);
    work += half;
  }
  const Row most_idle = larger(horizon - work, Row{});
  Row earlier = R::all(JobSide::kNever);
  for (int row = cells - R::kWidth; row >= 0; row -= R::kWidth) {
    work = R::load(work_before + row);
    earlier = smaller(earlier, R::load(times + row) - work);
    const Row idle = (R::load(pushed_later + row) + earlier) / 2;
    R::scatter(R::clamp(idle, Row{}, most_idle) + work, granted_.data(), places + row);
  }
}

Grants MachineSide::grant(const Workplace& workplace, const float* wishes, float horizon) {
  bundles_.for_each(workplace, [&](int bundle, float* scratch) {
    const int end = bundles_.end_cell(bundle);
    for (int cell = bundles_.first_cell(bundle); cell < end; ++cell) {
      times_[cell] = wishes[job_cells_[places_[cell]]];
    }
    in_lanes(
        bundles_.lanes(), [&]<class R>(R) __attribute__((always_inline)) {
          if (!sort_by_insertion<R>(bundle)) sort_each_lane(bundle);
          separate<R>(bundle, horizon, scratch);
        });
  });
  return {granted_.data(), place_of_job_cell_.data()};
}

}  // namespace warpshop
