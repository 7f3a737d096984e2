#include "algorithms/relaxation/job_side.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/relaxation/pooling.hpp"

namespace warpshop {
namespace {

std::vector<int> route_lengths(const Shop& shop) {
  std::vector<int> lengths(shop.jobs());
  for (const ShopOperation& operation : shop.operations) ++lengths[operation.job];
  return lengths;
}

}  // namespace

JobSide::JobSide(const Shop& shop, bool heavy, VectorCode code)
    : shop_(shop),
      bundles_(route_lengths(shop), lanes_for(code, shop.jobs())),
      per_unit_(static_cast<float>(1 / shop.mean_duration())) {
  for (auto* by_slot : {&work_, &least_idle_, &most_idle_, &timely_idle_, &pulls_}) {
    by_slot->resize(bundles_.slots());
  }
  for (auto* by_cell : {&work_before_, &weights_, &times_, &prices_}) {
    by_cell->resize(bundles_.cells());
  }
  wishes_.resize(bundles_.cells() + 1, kNever);
  for (int operation = 0; operation < shop.size(); ++operation) {
    const float duration = duration_of(operation);
    const float root = std::sqrt(std::max(duration, 1e-6F));
    const float weight = std::sqrt(heavy ? root * root * root : root);
    float& work = work_[bundles_.slot_of(shop.operations[operation].job)];
    weights_[cell_of(operation)] = weight;
    work_before_[cell_of(operation)] = work + duration / 2;
    work += duration;
    mean_weight_ += static_cast<double>(weight) / shop.size();
  }
}

void JobSide::set_room(int job, Room room) {
  const int slot = bundles_.slot_of(job);
  least_idle_[slot] = room.from;
  most_idle_[slot] = std::max(room.from, room.to - work_[slot]);
  timely_idle_[slot] = room.due - work_[slot];
  pulls_[slot] = room.pull;
}

template <class R>
WARPSHOP_HD void JobSide::answer_in_rows(int bundle, Grants grants, Terms terms, float* scratch) {
  using Row = typename R::Row;
  const int first = bundles_.first_cell(bundle);
  const int cells = bundles_.end_cell(bundle) - first;
  const int slot = bundle * R::kWidth;
  const float* const work_before = work_before_.data() + first;
  float* const times = times_.data() + first;
  float* const prices = prices_.data() + first;
  float* const wishes = wishes_.data() + first;
  float* const sums = scratch;
  const Pools<R> pools{sums, sums + cells, cells};

  for (int row = 0; row < cells; row += R::kWidth) {
    const Row granted = R::gather(grants.times, grants.places + first + row);
    const Row price =
        terms.memory * R::load(prices + row) + terms.gain * (R::load(times + row) - granted);
    const Row weight = R::load(weights_.data() + first + row);
    R::store(price, prices + row);
    R::store((granted - price - R::load(work_before + row)) * weight, pools.sums + row);
    R::store(weight, pools.weights + row);
  }
  pools.pool_until_ordered();

  // A pull ends at the due date. The wishes' cells hold how far forward that lets a job come.
  Row idle{};
  if (terms.pulls) {
    for (int row = 0; row < cells; row += R::kWidth) {
      idle = pools.mean_at(row, idle);
      R::store(smaller(idle, R::load(&timely_idle_[slot])), wishes + row);
    }
    pools.lower_last(R::load(&pulls_[slot]));
  }
  const Row least_idle = R::load(&least_idle_[slot]);
  const Row most_idle = R::load(&most_idle_[slot]);
  for (int row = 0; row < cells; row += R::kWidth) {
    idle = pools.mean_at(row, idle);
    const Row floor = terms.pulls ? larger(R::load(wishes + row), least_idle) : least_idle;
    const Row time = R::clamp(idle, floor, most_idle) + R::load(work_before + row);
    R::store(time + R::load(prices + row) + terms.momentum * (time - R::load(times + row)),
             wishes + row);
    R::store(time, times + row);
  }
}

void JobSide::answer(const Workplace& workplace, Grants grants, Terms terms) {
  bundles_.for_each(workplace, [&](int bundle, float* scratch) {
    in_lanes(
        bundles_.lanes(), [&]<class R>(R) __attribute__((always_inline)) {
          answer_in_rows<R>(bundle, grants, terms, scratch);
        });
  });
}

}  // namespace warpshop
