#include <gtest/gtest.h>

#include <cmath>

#include "backend/sweep/flat_rows.hpp"
#include "backend/sweep/sweep_heat.hpp"
#include "backend/sweep/window.hpp"
#include "kernels/sweep/sorted.hpp"
#include "model/flatten.hpp"
#include "model/generators.hpp"
#include "tests/support/shops.hpp"

namespace warpshop {
namespace {

/// A whole shop in one window, ready for a backward sweep.
template <class Tick>
struct SweptShop {
  SweptShop(const Shop& whole, const Order& order) : shop(whole) {
    window.fill(shop, order, scratch);
    window.template prime<kForward>(empty_front(), scratch);
  }

  Tick* empty_front() {
    front.assign(resource_count(shop), 0);
    return front.data();
  }

  template <Direction Dir>
  Time sweep(Heat heat, std::uint64_t seed, VectorCode code = VectorCode::kPortable) {
    window.template sweep<Dir>(empty_front(), heat, sweep_salt(seed, 0, Dir), code, scratch);
    return std::ranges::max(front);
  }

  Order order() {
    Order order(shop.size());
    window.read(order, scratch);
    return order;
  }

  const Shop& shop;
  Window<Tick> window;
  WindowScratch<Tick> scratch;
  std::vector<Tick> front;
};

TEST(SweepGate, PassesJustTheSwapsWithinTheAllowance) {
  std::mt19937_64 random(1);
  const auto any = [&] { return draw(random, 0, 20); };
  for (int trial = 0; trial < 20'000; ++trial) {
    const int pu = 1 + any();
    const int pv = 1 + any();
    const int after_u = any();
    const int after_v = any();
    const int beyond = any();
    const int ready_u = any();
    const int ready_v = any();
    const int free = any();
    const int allowance = any() / 4;
    const int u_first = std::max(ready_u, free) + pu;
    const int v_first = std::max(ready_v, free) + pv;
    const int kept =
        std::max(u_first + after_u, std::max(ready_v, u_first) + pv + std::max(after_v, beyond));
    const int swapped =
        std::max(v_first + after_v, std::max(ready_u, v_first) + pu + std::max(after_u, beyond));

    const int tail_v = pv + std::max(after_v, beyond);
    const int gate = swap_gate<int>({pu, after_u, pu + std::max(after_u, tail_v)},
                                    {pv, after_v, tail_v}, beyond, allowance);
    ASSERT_EQ((v_first - pv) - (u_first - pu) <= gate, swapped - kept <= allowance);
  }
}

TEST(SweepGate, AllowanceScalesWithHeatAtAnyMagnitude) {
  for (const Time duration : {Time{50}, Time{5'000}, Time{1} << 45}) {
    const Heat heat = fixed_heat(1.0, static_cast<double>(duration));
    constexpr int kDraws = 20'000;
    double mean = 0;
    for (int index = 0; index < kDraws; ++index) {
      const Time allowance = swap_allowance(duration, duration, heat, random_bits(7, index));
      mean += static_cast<double>(allowance) / static_cast<double>(duration) / kDraws;
    }
    EXPECT_NEAR(mean, 0.6, 0.03) << duration;  // Exp(1) - 0.43, and the logarithm's chords.
  }
}

TEST(Sweep, KeepsAValidOrderAndExactTimes) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Shop shop = random_shop(random);
    SweptShop<std::int32_t> swept(shop, random_order(shop, random));
    const Heat heat = fixed_heat(trial % 2 == 0 ? 0.3 : 2.0, shop.mean_duration());
    const auto expect_consistent = [&](Time makespan) {
      ASSERT_TRUE(is_order_of(shop, swept.order()));
      EXPECT_EQ(makespan, cost_of(shop, swept.order()));
    };
    for (int pair = 0; pair < 5; ++pair) {
      expect_consistent(swept.sweep<kBackward>(heat, random()));
      expect_consistent(swept.sweep<kForward>(heat, random()));
    }
  }
}

TEST(Sweep, WithNoAllowanceNeverLengthensAndSoonShortens) {
  std::mt19937_64 random(3);
  Time before = 0;
  Time after = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Shop shop = random_shop(random);
    const Order start = random_order(shop, random);
    SweptShop<std::int32_t> swept(shop, start);
    Time makespan = cost_of(shop, start);
    before += makespan;
    for (int pair = 0; pair < 5; ++pair) {
      const Time between = swept.sweep<kBackward>({}, 0);
      ASSERT_LE(between, makespan);
      makespan = swept.sweep<kForward>({}, 0);
      ASSERT_LE(makespan, between);
    }
    after += makespan;
  }
  EXPECT_LT(after, before * 9 / 10);
}

template <class Tick>
Order annealed(const Shop& shop, const Order& start, VectorCode code) {
  SweptShop<Tick> swept(shop, start);
  for (int pair = 0; pair < 10; ++pair) {
    swept.template sweep<kBackward>(fixed_heat(0.4, shop.mean_duration()), pair, code);
    swept.template sweep<kForward>(fixed_heat(0.4, shop.mean_duration()), pair, code);
  }
  return swept.order();
}

TEST(Sweep, IsTheSameInEveryVectorCodeAndTimeType) {
  std::mt19937_64 random(4);
  // With their posts these have 257, 258 and 259 slots, around the end of a chunk, and more.
  for (const auto& [jobs, machines] : {std::pair{15, 16}, {256, 1}, {128, 2}, {33, 31}, {1, 1}}) {
    const Shop shop = flatten(generate_taillard(jobs, machines, 1));
    const Order start = random_order(shop, random);
    const Order expected = annealed<std::int32_t>(shop, start, VectorCode::kScalar);
    for (const VectorCode code : usable_vector_codes()) {
      EXPECT_EQ(annealed<std::int32_t>(shop, start, code), expected);
      EXPECT_EQ(annealed<std::int64_t>(shop, start, code), expected);
    }
  }
}

/// The GPU's body, with one lane for a block.
void advance_by_flow(const Workplace& workplace, Cutting cutting, std::vector<Chain>& chains,
                     const std::vector<Heat>& heats, bool staged) {
  ChainRows<int> rows(workplace, cutting);
  rows.cut(chains);
  FlatRows<int> flat;
  flat.pack(rows, 1, cutting.windows());
  std::vector<StretchState> states(cutting.stretches, {chains[0].seed, workplace.goal, 0, 0});
  std::vector<int> gates(flat.nodes.size());
  std::vector<MachineCursor<int>> cursors(flat.posts.size());
  std::vector<std::byte> stage(16 * flat.finishes.size() + 64);
  std::vector<JobTerms> terms;
  rows[0].window(0).list_terms(workplace.shop, terms);
  SweepBatch<int> batch{.windows = flat.windows.data(),
                        .states = states.data(),
                        .stretches = cutting.stretches,
                        .windows_each = cutting.windows_each,
                        .nodes = flat.nodes.data(),
                        .durations = flat.durations.data(),
                        .finishes = flat.finishes.data(),
                        .posts = flat.posts.data(),
                        .gates = gates.data(),
                        .cursors = cursors.data(),
                        .objective = workplace.shop.objective,
                        .terms = terms.data(),
                        .best_nodes = nullptr,
                        .best_finishes = nullptr,
                        .sources = flat.sources.data(),
                        .exits = flat.exits.data(),
                        .exit_count = flat.exit_count(),
                        .heats = heats.data(),
                        .goal = workplace.goal,
                        .last_pair = 1};
  for (; batch.last_pair <= std::ssize(heats); ++batch.last_pair) {
    for (int stretch = 0; stretch < cutting.stretches; ++stretch) {
      staged ? StretchSweeper<true, SerialLanes, int>(batch, stretch, stage.data()).run()
             : StretchSweeper<false, SerialLanes, int>(batch, stretch, nullptr).run();
    }
  }
  rows.for_each_part(cutting.windows(), [&](int, int window, auto& scratch) {
    flat.unpack(window, rows[0].window(window), scratch);
  });
  rows.join(chains);
}

TEST(Sweep, ByDataFlowGivesWhatSortedVisitsGive) {
  std::mt19937_64 random(5);
  ThreadPool pool(1);
  const std::atomic<bool> stop{false};
  for (int trial = 0; trial < 300; ++trial) {
    const Shop shop = random_dated_shop(random, 12, 8);
    const Cutting cutting{draw(random, 1, 3), draw(random, 1, 2)};
    if (cutting.windows() > shop.size()) continue;
    std::vector<Chain> sorted{{evaluate(shop, random_order(shop, random)), random()}};
    std::vector<Chain> flowing = sorted;
    make_sweep_engine({shop, pool, stop}, cutting)->advance(sorted, std::vector(3, 0.5));
    advance_by_flow({shop, pool, stop}, cutting, flowing,
                    std::vector(3, fixed_heat(0.5, shop.mean_duration())), trial % 2 == 0);
    ASSERT_EQ(flowing[0].current.order, sorted[0].current.order);
  }
}

}  // namespace
}  // namespace warpshop
