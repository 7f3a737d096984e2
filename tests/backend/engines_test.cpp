#include <gtest/gtest.h>

#include <stdexcept>

#include "backend/neighbourhood/tabu_engine.hpp"
#include "backend/sweep/sweep_engine.hpp"
#include "backend/thread_pool.hpp"
#include "model/flatten.hpp"
#include "model/generators.hpp"
#include "tests/support/shops.hpp"

namespace warpshop {
namespace {

TEST(ThreadedPool, RunsEveryTaskOnceAndNoWorkerTwiceAtATime) {
  ThreadPool pool(3);
  std::vector<int> by_worker(3);
  int total = 0;
  for (int batch = 0; batch < 500; ++batch) {
    std::vector<int> runs(batch % 9);
    pool.run(batch % 9, [&](int task, int worker) {
      ++runs.at(task);
      ++by_worker.at(worker);
    });
    ASSERT_EQ(runs, std::vector<int>(batch % 9, 1));
    total += batch % 9;
  }
  EXPECT_EQ(std::reduce(by_worker.begin(), by_worker.end()), total);
}

TEST(ThreadedPool, PassesOnAFailureAndStaysUsable) {
  ThreadPool pool(2);
  EXPECT_THROW(pool.run(4, [](int, int) { throw std::bad_alloc(); }), std::bad_alloc);
  std::atomic<int> runs = 0;
  pool.run(4, [&](int, int) { ++runs; });
  EXPECT_EQ(runs, 4);
}

Solution after_sweeps(const Shop& shop, const Order& start, Cutting cutting, int workers,
                      int calls) {
  ThreadPool pool(workers);
  const std::atomic<bool> stop{false};
  const auto engine = make_sweep_engine({shop, pool, stop}, cutting);
  std::vector<Chain> chains{{evaluate(shop, start), 1}, {evaluate(shop, start), 2}};
  for (int call = 0; call < calls; ++call) {
    EXPECT_EQ(engine->advance(chains, std::vector<double>(7, 0.15)), 7);
  }
  EXPECT_LE(chains[1].best.cost, chains[1].current.cost);
  return chains[1].best;
}

TEST(ThreadedWindows, GiveOneValidScheduleOnAnyNumberOfWorkers) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Shop shop = random_dated_shop(random, 20, 6);
    const Order start = random_order(shop, random);
    const Cutting cutting{draw(random, 1, 4), draw(random, 1, 3)};
    if (cutting.windows() > shop.size()) continue;
    const Solution alone = after_sweeps(shop, start, cutting, 1, 3);
    ASSERT_TRUE(is_order_of(shop, alone.order));
    EXPECT_EQ(alone.cost, cost_of(shop, alone.order));
    EXPECT_EQ(after_sweeps(shop, start, cutting, 3, 3).order, alone.order);
  }
}

TEST(Windows, AnnealAboutAsWellAsTheWholeShop) {
  std::mt19937_64 random(2);
  const Shop shop = flatten(generate_taillard(40, 40, 1));
  const Order start = random_order(shop, random);
  const Time whole = after_sweeps(shop, start, {1, 1}, 1, 60).cost;
  EXPECT_LT(whole, cost_of(shop, start) * 2 / 3);
  EXPECT_LT(after_sweeps(shop, start, {2, 2}, 1, 60).cost, whole * 105 / 100);
}

TEST(Engines, LeaveSchedulesAloneOnceStopped) {
  std::mt19937_64 random(3);
  const Shop shop = flatten(generate_taillard(10, 5, 1));
  std::vector<Solution> solutions{evaluate(shop, random_order(shop, random))};
  const Sequences before = sequences_of(shop, solutions[0].order);
  ThreadPool pool(1);
  const std::atomic<bool> stop{true};
  EXPECT_EQ(make_tabu_engine({shop, pool, stop})->walk(solutions, {100, 2, 5}, 1).walks, 0);
  for (const int windows : {1, 2}) {
    std::vector<Chain> chains{{solutions[0], 1}};
    EXPECT_EQ(make_sweep_engine({shop, pool, stop}, {windows, 1})->advance(chains, {{1.0}}), 0);
    EXPECT_EQ(sequences_of(shop, chains[0].current.order), before);
  }
}

TEST(DatedSweeps, AtNoHeatNeverRaiseTheLatenessOfAnUncutOrWindowedChain) {
  std::mt19937_64 random(4);
  ThreadPool pool(1);
  const std::atomic<bool> stop{false};
  for (int trial = 0; trial < 100; ++trial) {
    Shop shop = random_dated_shop(random, 12, 5);
    shop.objective = {Objective::kMaxLateness};
    // Short operations could overtake at a loss; equal ones cannot.
    for (ShopOperation& operation : shop.operations) operation.duration = 3;
    shop.total_work = 3 * shop.size();
    std::vector<Chain> chains{{evaluate(shop, random_order(shop, random)), 1}};
    const auto engine =
        make_sweep_engine({shop, pool, stop}, {1, std::min(1 + trial % 3, shop.size())});
    for (int call = 0; call < 5; ++call) {
      const Time before = chains[0].current.cost;
      engine->advance(chains, std::vector{0.0});
      ASSERT_LE(chains[0].current.cost, before) << trial;
    }
  }
}

TEST(DatedWalks, GiveOneResultInEveryVectorCode) {
  std::mt19937_64 random(5);
  ThreadPool pool(1);
  const std::atomic<bool> stop{false};
  for (int trial = 0; trial < 60; ++trial) {
    const Shop shop = random_dated_shop(random, 40, 5);
    const Solution start = evaluate(shop, random_order(shop, random));
    std::vector<Order> ends;
    for (const VectorCode code : usable_vector_codes()) {
      std::vector<Solution> walks{start};
      make_tabu_engine({.shop = shop, .pool = pool, .stop = stop, .vector_code = code})
          ->walk(walks, {30}, 1);
      ASSERT_TRUE(is_order_of(shop, walks[0].order));
      EXPECT_LE(walks[0].cost, start.cost);
      ends.push_back(walks[0].order);
      EXPECT_EQ(ends.back(), ends.front());
    }
  }
}

}  // namespace
}  // namespace warpshop
