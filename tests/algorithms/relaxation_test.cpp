#include "algorithms/relaxation/relaxation.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "algorithms/dispatch.hpp"
#include "algorithms/relaxation/machine_side.hpp"
#include "model/bounds.hpp"
#include "model/flatten.hpp"
#include "model/generators.hpp"
#include "tests/support/shops.hpp"

namespace warpshop {
namespace {

const std::atomic<bool> kNoStop{false};

/// Isotonic regression by its formula: the most, over first items, of the least weighted mean.
double fitted_by_formula(const std::vector<double>& values, const std::vector<double>& weights,
                         int at) {
  double most = -1e30;
  for (int first = 0; first <= at; ++first) {
    double least = 1e30;
    double sum = 0;
    double weight = 0;
    for (int last = first; last < std::ssize(values); ++last) {
      sum += values[last] * weights[last];
      weight += weights[last];
      if (last >= at) least = std::min(least, sum / weight);
    }
    most = std::max(most, least);
  }
  return most;
}

std::vector<float> random_times(int count, std::mt19937_64& random) {
  std::vector<float> times(count);
  for (float& time : times) time = static_cast<float>(draw(random, 0, 300)) / 10;
  return times;
}

void expect_nearest_times(const Shop& shop, const JobSide& jobs, const std::vector<float>& granted,
                          int job, JobSide::Room room) {
  std::vector<double> idle;
  std::vector<double> weights;
  double work = 0;
  for (int at = shop.job_begin[job]; at < shop.job_begin[job + 1]; ++at) {
    idle.push_back(granted[jobs.cell_of(at)] - work - jobs.duration_of(at) / 2);
    weights.push_back(std::pow(jobs.duration_of(at), 0.75));
    work += jobs.duration_of(at);
  }
  std::vector<double> pulled = idle;
  pulled.back() -= room.pull / weights.back();
  for (int step = 0; step < std::ssize(idle); ++step) {
    const int cell = jobs.cell_of(shop.job_begin[job] + step);
    const double timely = std::min(fitted_by_formula(idle, weights, step), room.due - work);
    const double wanted = std::max(fitted_by_formula(pulled, weights, step), timely);
    const double kept = std::max<double>(room.from, std::min(wanted, room.to - work));
    EXPECT_NEAR(jobs.times()[cell], granted[cell] - idle[step] + kept, 1e-3);
  }
}

TEST(Relaxation, JobsTakeTheNearestTimesThatTheirRoutesCanKeep) {
  std::mt19937_64 random(5);
  ThreadPool pool(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Shop shop =
        trial < 4 ? flatten(generate_taillard(11, 30, trial + 1)) : random_shop(random);
    const Workplace workplace{shop, pool, kNoStop};
    const bool pulls = trial % 2 == 1;
    const JobSide::Room room =
        pulls ? JobSide::Room{2, JobSide::kNever, 15, 6} : JobSide::Room{2, 40};
    JobSide jobs(shop, true, workplace.vector_code);
    for (int job = 0; job < shop.jobs(); ++job) jobs.set_room(job, room);
    const std::vector<float> granted = random_times(jobs.cell_of_padding(), random);
    std::vector<int> places(granted.size());
    std::iota(places.begin(), places.end(), 0);
    jobs.answer(workplace, {granted.data(), places.data()}, {0, 0, 0, pulls});
    for (int job = 0; job < shop.jobs(); ++job)
      expect_nearest_times(shop, jobs, granted, job, room);
  }
}

TEST(Relaxation, MachinesGrantTimesInTheWishedOrderWithoutOverlap) {
  std::mt19937_64 random(6);
  ThreadPool pool(1);
  for (int trial = 0; trial < 100; ++trial) {
    // The first shop's wishes are too disordered for an insertion sort.
    const Shop shop = trial == 0 ? flatten(generate_taillard(600, 5, 1)) : random_shop(random);
    const Workplace workplace{shop, pool, kNoStop};
    const JobSide jobs(shop, false, workplace.vector_code);
    MachineSide machines(shop, jobs, workplace.vector_code);
    std::vector<float> wishes = random_times(jobs.cell_of_padding(), random);
    wishes.push_back(JobSide::kNever);
    const auto horizon = static_cast<float>(shop.size());
    const Grants grants = machines.grant(workplace, wishes.data(), horizon);

    Order wished(shop.size());
    std::iota(wished.begin(), wished.end(), 0);
    std::ranges::stable_sort(wished, {}, [&](int at) { return wishes[jobs.cell_of(at)]; });
    std::vector<float> free(shop.machines);
    for (const int at : wished) {
      const float start = grants.times[grants.places[jobs.cell_of(at)]] - jobs.duration_of(at) / 2;
      float& machine_free = free[shop.operations[at].machine];
      ASSERT_GE(start, machine_free - 1e-3);
      machine_free = start + jobs.duration_of(at);
      ASSERT_LE(machine_free, horizon + 1e-3);
    }
  }
}

TEST(ThreadedRelaxation, GivesOneValidOrderWithAnyWorkersAndVectors) {
  std::mt19937_64 random(2);
  ThreadPool one(1);
  ThreadPool three(3);
  for (int trial = 0; trial < 50; ++trial) {
    const Shop shop = trial == 0 ? flatten(generate_taillard(500, 10, 1)) : random_shop(random);
    const auto bound = static_cast<double>(work_bound(shop));
    const Relaxation settings{
        {bound, 1.2 * bound}, trial % 2 == 0 ? kCalming : kSettling, 40, 0.2, 1};
    const Order order = relax({shop, one, kNoStop}, settings).value().order;
    ASSERT_TRUE(is_order_of(shop, order));
    Workplace other{shop, three, kNoStop};
    other.vector_code = VectorCode::kPortable;
    EXPECT_EQ(relax(other, settings).value().order, order);
  }
}

TEST(Relaxation, CalmsDownToAPlanNearerToASchedule) {
  const Shop shop = flatten(generate_taillard(40, 40, 1));
  const auto length = static_cast<double>(first_dispatch(shop).cost);
  ThreadPool pool(1);
  const auto makespan_by = [&](Pricing pricing, double seconds) {
    const Relaxation settings{{0.8 * length, 0.9 * length}, pricing, 500, 0, 1, seconds};
    return relax({shop, pool, kNoStop}, settings)->cost;
  };
  EXPECT_LT(makespan_by(kCalming, 1e9), makespan_by({kCalming.gain, {kCalming.memory.first}}, 1e9));
  EXPECT_GT(makespan_by(kCalming, 0), makespan_by(kCalming, 1e9));
}

TEST(Relaxation, FindsATightPackingThatDispatchMisses) {
  // In each period every job takes another machine, so all of them are always busy.
  constexpr int kSize = 12;
  std::mt19937_64 random(3);
  std::vector<std::vector<Operation>> routes(kSize);
  std::vector<int> machines(kSize);
  std::iota(machines.begin(), machines.end(), 0);
  for (int period = 0; period < 30; ++period) {
    for (int at = 1; at < kSize; ++at) std::swap(machines[at], machines[draw(random, 0, at)]);
    const int length = draw(random, 5, 60);
    for (int job = 0; job < kSize; ++job) {
      if (job > 0 || period % 3 > 0)
        routes[job].push_back({machines[job], length - draw(random, 0, 2)});
    }
  }
  const Shop shop = flatten(make_problem(kSize, routes));
  const auto bound = static_cast<double>(work_bound(shop));
  ThreadPool pool(1);
  EXPECT_LT(relax({shop, pool, kNoStop}, {{bound}, kSettling, 300, 0, 1})->cost, 1.05 * bound);
  EXPECT_GT(dispatch(shop, by_work_remaining(shop), kNoStop)->cost, 1.1 * bound);
}

}  // namespace
}  // namespace warpshop
