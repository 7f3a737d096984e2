#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <thread>
#include <vector>

#include "algorithms/trials/trial.hpp"
#include "backend/decode/decode_engine.hpp"
#include "backend/decode/decode_tables.hpp"
#include "model/flatten.hpp"
#include "tests/support/decode_cases.hpp"
#include "tests/support/textbook_decoder.hpp"

namespace warpshop {
namespace {

/// In the form of DecodeCase::run().
std::vector<std::vector<Time>> textbook_results(const DecodeCase& work) {
  TextbookDecoder::Slots slots(work.slots);
  for (int at = 0; at < std::ssize(work.priorities); ++at) {
    slots[at / work.shop.size()].push_back(work.priorities[at]);
  }
  std::vector<Time> costs(work.slots);
  for (const DecodeCase::Batch& batch : work.batches) {
    for (const Chromosome& chromosome : batch.chromosomes) {
      const TextbookDecoder decoder(work, slots, batch.method, chromosome);
      slots[chromosome.slot] = decoder.starts();
      costs[chromosome.slot] = decoder.cost();
    }
  }
  const Order ranking = order_by(costs);
  slots.insert(slots.begin(), {costs, {ranking.begin(), ranking.end()}});
  return slots;
}

/// Whether the schedule is feasible, and no machine is idle for long enough to take an operation
/// earlier: all of it for an active schedule, and one tick of it for a non-delay one.
bool is_schedule_of_kind(const DecodeCase& work, const std::vector<Time>& starts,
                         ScheduleKind kind) {
  std::vector<std::vector<std::pair<Time, Time>>> idle_times(work.shop.machines);
  std::vector<Time> free = work.dates.machine_releases;
  for (const int index : order_by(starts)) {
    const auto [job, machine, duration] = work.shop.operations[index];
    const Time ready = index == work.shop.job_begin[job]
                           ? work.dates.jobs[job].release
                           : starts[index - 1] + work.shop.operations[index - 1].duration;
    if (starts[index] != std::max(ready, free[machine])) return false;
    for (const auto& [from, to] : idle_times[machine]) {
      const Time needed = kind == ScheduleKind::kActive ? duration : 1;
      if (std::max(from, ready) + needed <= to) return false;
    }
    idle_times[machine].emplace_back(free[machine], starts[index]);
    free[machine] = starts[index] + duration;
  }
  return true;
}

class GtDecode : public testing::Test {
 public:
  void expect_textbook_results(const DecodeCase& work, int workers = 1) const {
    ThreadPool threads(workers);
    const auto expected = textbook_results(work);
    for (const VectorCode code : usable_vector_codes()) {
      ASSERT_EQ(work.run({.shop = work.shop, .pool = threads, .stop = stop, .vector_code = code}),
                expected)
          << "vector code " << static_cast<int>(code) << ", " << workers << " workers";
    }
  }

  /// With schedules by the random rule in the first `parents` slots.
  std::unique_ptr<DecodeEngine> engine_with_parents(const Shop& shop, int parents, int slots,
                                                    ScheduleKind kind = ScheduleKind::kActive) {
    auto engine = make_decode_engine({shop, pool, stop});
    engine->reset(slots);
    std::vector<Chromosome> batch(parents);
    for (int slot = 0; slot < parents; ++slot) {
      batch[slot] = {slot, slot, slot, 0, static_cast<std::uint64_t>(slot)};
    }
    engine->decode({ChoicePolicy::kRules, kind}, batch,
                   std::vector(shop.machines, ChoiceRule::kRandom));
    return engine;
  }

  ThreadPool pool{1};
  std::atomic<bool> stop = false;
};

using GtDecodeThreaded = GtDecode;

Shop one_machine_shop(int jobs) {
  return flatten(make_problem(1, std::vector<std::vector<Operation>>(jobs, {{0, 1}})));
}

TEST_F(GtDecode, EveryVectorCodeGivesTheTextbooksSchedulesCostsAndRanking) {
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    expect_textbook_results({{1 + seed % 11, 1 + seed % 5, 7, 1 + seed % 19}, 1U + seed});
  }
}

TEST_F(GtDecode, LoneChromosomesAndGroupsTakeAnyNumberOfJobs) {
  for (const int jobs : {3, 4, 7, 8, 15, 16, 17, 31, 32, 33, 100}) {
    SCOPED_TRACE(jobs);
    expect_textbook_results({{jobs, 4, 3, 9}, 1});
    for (std::uint64_t seed = 0; seed < 6; ++seed) expect_textbook_results({{jobs, 5, 3, 1}, seed});
  }
}

TEST_F(GtDecode, LongDurationsOrFarDatesTake64Bits) {
  constexpr Time kFar = Time{1} << 33;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    expect_textbook_results({{35, 4, 3, 11, kFar, kFar}, seed});
    expect_textbook_results({{19, 4, 5, 1, kFar, 1}, seed});
    expect_textbook_results({{7, 4, 5, 11, 1, kFar}, seed});
  }
}

TEST_F(GtDecode, NothingOverflowsAtTheEndOf32Bits) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    DecodeCase work({6, 2, 4, 8, 1 << 23, 1}, seed);
    const Time furthest = kLargest<std::int32_t> - 2 - work.shop.total_work;
    work.dates.jobs[0] = {furthest, -furthest};
    work.dates.jobs[1] = {0, furthest};
    work.dates.machine_releases[0] = furthest;
    ASSERT_TRUE(decodes_in_32_bits(work.shop, work.dates));
    expect_textbook_results(work);
  }
}

TEST_F(GtDecode, SchedulesAreActiveOrNonDelay) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const DecodeCase work({9, 4, 6, 4}, seed);
    const auto results = work.run({work.shop, pool, stop});
    for (const DecodeCase::Batch& batch : work.batches) {
      for (const Chromosome& chromosome : batch.chromosomes) {
        EXPECT_TRUE(is_schedule_of_kind(work, results[2 + chromosome.slot], batch.method.kind));
      }
    }
  }
}

TEST_F(GtDecode, AScheduleReproducesItselfUnlessCopiedWithErrors) {
  const Shop shop = DecodeCase({12, 4, 8}, 1).shop;
  for (const ScheduleKind kind : {ScheduleKind::kActive, ScheduleKind::kNonDelay}) {
    const auto engine = engine_with_parents(shop, 1, 4, kind);
    engine->decode({ChoicePolicy::kPriorities, kind}, std::vector<Chromosome>{{1}}, {});
    engine->decode({ChoicePolicy::kParents, kind}, std::vector<Chromosome>{{2, 0, 1}}, {});
    engine->decode({ChoicePolicy::kParents, kind, {}, ~0U / 2}, std::vector<Chromosome>{{3}}, {});
    EXPECT_EQ(engine->starts(1), engine->starts(0));
    EXPECT_EQ(engine->starts(2), engine->starts(0));
    EXPECT_NE(engine->starts(3), engine->starts(0));
    EXPECT_EQ(engine->costs()[0], cost_of(shop, order_by(engine->starts(0))));
  }
}

TEST_F(GtDecode, ComplementaryChildrenFollowOppositeParentsEachHalfTheTime) {
  const Shop shop = one_machine_shop(2);
  const auto engine = engine_with_parents(shop, 0, 4);
  engine->store(0, std::vector{0, 1, 1, 0});
  Time after_mate = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    engine->decode({ChoicePolicy::kParents},
                   std::vector<Chromosome>{{2, 0, 1, 0, seed}, {3, 1, 0, 0, seed}}, {});
    ASSERT_NE(engine->starts(2), engine->starts(3));
    after_mate += engine->starts(2)[0];
  }
  EXPECT_NEAR(static_cast<double>(after_mate), 200, 40);
}

TEST_F(GtDecode, TheRandomRuleGivesEveryJobEveryTurnAlike) {
  constexpr int kJobs = 5;
  constexpr int kEach = 2000;
  const Shop shop = one_machine_shop(kJobs);
  const auto engine = engine_with_parents(shop, kJobs * kEach, kJobs * kEach);
  std::vector<int> counts(kJobs * kJobs);
  for (int slot = 0; slot < kJobs * kEach; ++slot) {
    int job = 0;
    for (const Time turn : engine->starts(slot)) ++counts[job++ * kJobs + turn];
  }
  for (const int count : counts) EXPECT_NEAR(count, kEach, 150);
}

TEST_F(GtDecode, GivenOperationDuesReplaceTheDerivedOnes) {
  const Shop shop = one_machine_shop(3);
  const auto engine = make_decode_engine({shop, pool, stop}, {.operation_dues = {7, 9, -1}});
  engine->reset(1);
  engine->decode({ChoicePolicy::kRules}, std::vector<Chromosome>(1), std::vector{ChoiceRule::kOdd});
  EXPECT_EQ(engine->starts(0), (std::vector<Time>{1, 2, 0}));
}

TEST_F(GtDecode, SlotsWithoutAScheduleRankLast) {
  const Shop shop = one_machine_shop(2);
  const auto engine = engine_with_parents(shop, 3, 4);
  engine->store(0, std::vector{5, 6});
  EXPECT_TRUE(engine->decode({}, {}, {}));
  stop = true;
  EXPECT_FALSE(engine->decode({}, std::vector<Chromosome>{{3}}, {}));
  EXPECT_EQ(engine->costs(), (std::vector<Time>{kUndecoded, 2, 2, kUndecoded}));
  EXPECT_EQ(engine->ranking(3), (std::vector{1, 2, 0}));
}

TEST_F(GtDecodeThreaded, AnyNumberOfWorkersGivesTheSame) {
  for (const int workers : {2, 3, 5}) expect_textbook_results({{8, 3, 4, 37}, 7}, workers);
}

TEST_F(GtDecodeThreaded, AStoppedDecodeLeavesNoCost) {
  const Shop shop = DecodeCase({1500, 5, 60}, 1).shop;
  for (const int chromosomes : {1, 16}) {
    const auto engine = engine_with_parents(shop, 0, 1 + chromosomes);
    std::vector<Chromosome> batch(chromosomes);
    for (int at = 0; at < chromosomes; ++at) batch[at].slot = 1 + at;
    stop = false;
    const std::jthread stopper([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
      stop = true;
    });
    while (engine->decode({}, batch, {})) engine->reset(1 + chromosomes);
    EXPECT_EQ(engine->costs().back(), kUndecoded);
  }
}

TEST_F(GtDecodeThreaded, TheTrialIsTheSameEverywhere) {
  const Shop shop = DecodeCase({10, 5, 8}, 3).shop;
  ThreadPool threads(2);
  const Trial trial = gt_decode_trial();
  const Workplace plain{shop, threads, stop, {}, VectorCode::kScalar};
  EXPECT_EQ(trial.trace(plain, 1), trial.trace({shop, pool, stop}, 1));
  EXPECT_NE(trial.trace(plain, 1), trial.trace(plain, 2));
  EXPECT_GT(trial.workload(plain, 1)(), 0);
}

}  // namespace
}  // namespace warpshop
