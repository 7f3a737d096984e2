#include "kernels/sweep.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "backend/sweep_heat.hpp"
#include "backend/window.hpp"
#include "model/taillard.hpp"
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
    window.template sweep<Dir>(empty_front(), heat, seed, code, scratch);
    return std::ranges::max(front);
  }

  Order order() {
    Order order(shop.size());
    window.read(order, scratch);
    return order;
  }

  std::vector<Tick> slot_fields() {
    const WindowView<Tick> view = window.view(scratch);
    std::vector<Tick> fields;
    for (const Slot<Tick>& slot : std::span(view.slots, view.slot_count())) {
      fields.insert(fields.end(), {slot.job, slot.duration, slot.ready, slot.finish});
    }
    return fields;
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
    EXPECT_NEAR(mean, 0.53, 0.03) << duration;  // Exp(1) - 0.5, and the logarithm's chords.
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
      EXPECT_EQ(makespan, makespan_of(shop, swept.order()));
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
    Time makespan = makespan_of(shop, start);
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

/// As a thread for each machine would: with no sort, each goes on when its jobs are ready.
void sweep_backward_by_data_flow(SweptShop<int>& swept, Heat heat, std::uint32_t salt,
                                 std::mt19937_64& random) {
  const WindowView<int> view = swept.window.view(swept.scratch);
  int* const front = swept.empty_front();
  for (int slot = 1; slot < view.slot_count() - 1; ++slot) {
    set_gate<kBackward>(view, slot, heat, salt);
  }
  set_keys<kBackward>(view, front);
  shut_unsafe_gates<kBackward>(view, fit_buckets<kBackward>(view));

  std::vector<int> last_key(view.jobs);
  std::vector<int> next(view.machines);
  for (int machine = 0; machine < view.machines; ++machine) {
    next[machine] = view.first_slot<kBackward>(machine);
  }
  for (int left = view.operations; left > 0;) {
    int& at = next[draw(random, 0, view.machines - 1)];
    const Slot<int> u = view.slots[at];
    if (u.duration == 0 || last_key[u.job] != u.ready) continue;
    const Slot<int> v = view.slots[at - 1];
    if (view.gates[at - 1] != kShutGate<int> && last_key[v.job] != v.ready) continue;
    const bool swapped =
        place<kBackward>(view.slots + at, view.gates[at - 1], front + view.machines);
    last_key[u.job] = u.finish;
    if (swapped) last_key[v.job] = v.finish;
    at -= swapped ? 2 : 1;
    left -= swapped ? 2 : 1;
  }
}

TEST(Sweep, DoesNotDependOnTheVisitingOrder) {
  std::mt19937_64 random(5);
  for (int trial = 0; trial < 200; ++trial) {
    const Shop shop = random_shop(random, 12, 8);
    const Order start = random_order(shop, random);
    const Heat heat = fixed_heat(0.5, shop.mean_duration());
    SweptShop<int> sorted(shop, start);
    SweptShop<int> flowing(shop, start);
    sweep<kBackward>(sorted.window.view(sorted.scratch), sorted.empty_front(), heat, trial);
    sweep_backward_by_data_flow(flowing, heat, trial, random);
    ASSERT_EQ(flowing.slot_fields(), sorted.slot_fields());
  }
}

}  // namespace
}  // namespace warpshop
