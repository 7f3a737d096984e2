#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <random>
#include <vector>

#include "algorithms/trials/trial.hpp"
#include "backend/anneal/anneal_tables.hpp"
#include "kernels/anneal/interchanges.hpp"
#include "kernels/anneal/priority_swap.hpp"
#include "model/flatten.hpp"
#include "tests/support/anneal_cases.hpp"

namespace warpshop {
namespace {

Objective nth_anneal_objective(int index) { return {static_cast<Objective::Kind>(index % 6)}; }

/// Appends operations to a schedule, each as early as the borders allow.
struct BorderedTimes {
  explicit BorderedTimes(const Subproblem& of) : piece(of), finish(of.shop.size()) {
    for (const JobTerms& job : piece.shop.terms) job_free.push_back(job.release);
    for (const MachineTerms& machine : piece.machines) machine_free.push_back(machine.release);
  }

  BorderedTimes(const Subproblem& of, const Order& order) : BorderedTimes(of) {
    for (const int index : order) append(index);
  }

  Time start(int index) const {
    const ShopOperation& operation = piece.shop.operations[index];
    return std::max(job_free[operation.job], machine_free[operation.machine]);
  }

  void append(int index) {
    const ShopOperation& operation = piece.shop.operations[index];
    finish[index] = start(index) + operation.duration;
    job_free[operation.job] = machine_free[operation.machine] = finish[index];
  }

  std::int64_t cost(Objective objective) const {
    std::int64_t cost = objective.of_jobs(SerialLanes{}, piece.shop.terms.data(), piece.shop.jobs(),
                                          [&](int job) { return job_free[job]; });
    if (objective.kind != Objective::kMaxLateness) return cost;
    for (const ShopOperation& operation : piece.shop.operations) {
      cost =
          std::max(cost, machine_free[operation.machine] - piece.machines[operation.machine].due);
    }
    return cost;
  }

  const Subproblem& piece;
  std::vector<Time> finish;
  std::vector<Time> job_free;
  std::vector<Time> machine_free;
};

/// Giffler and Thompson's rule as textbooks give it, with the start as the priorities.
std::vector<Time> textbook_priority_decode(const Subproblem& piece, bool non_delay) {
  const std::vector<ShopOperation>& operations = piece.shop.operations;
  BorderedTimes times(piece);
  for (Order left = piece.start; !left.empty();) {
    Order ready = left;
    std::erase_if(ready, [&](int index) {
      return index > piece.shop.job_begin[operations[index].job] && times.finish[index - 1] == 0;
    });
    const auto key = [&](int index) {
      return times.start(index) + (non_delay ? 1 : operations[index].duration);
    };
    const int first = std::ranges::min(ready, {}, key);
    const int chosen = *std::ranges::find_if(ready, [&](int index) {
      return operations[index].machine == operations[first].machine &&
             times.start(index) < key(first);
    });
    times.append(chosen);
    std::erase(left, chosen);
  }
  return times.finish;
}

std::int64_t brute_force_bordered(const Subproblem& piece, Objective objective) {
  std::vector<int> turns;
  for (const ShopOperation& operation : piece.shop.operations) turns.push_back(operation.job);
  std::int64_t best = kRejectedCost;
  do {
    std::vector<int> next = piece.shop.job_begin;
    BorderedTimes times(piece);
    for (const int job : turns) times.append(next[job]++);
    best = std::min(best, times.cost(objective));
  } while (std::next_permutation(turns.begin(), turns.end()));
  return best;
}

std::vector<Subproblem> mixed_subproblems(std::mt19937_64& random, Time scale) {
  return {bordered(random_shop(random), random, scale),
          bordered(ragged_shop(random, 5, 2, 4), random, scale),
          bordered(ragged_shop(random, 18, 7, 6), random, scale)};
}

/// Jobs of one operation, in the order given.
Subproblem one_step_jobs(int machines, const std::vector<Operation>& steps) {
  Subproblem piece{{.operations = {}, .machines = machines}, {}, {}};
  for (const Operation& step : steps) {
    piece.start.push_back(piece.shop.size());
    piece.shop.operations.push_back({piece.shop.size(), step.machine, step.duration});
    piece.shop.job_begin.push_back(piece.shop.size());
    piece.shop.total_work += step.duration;
    piece.shop.terms.emplace_back();
  }
  return piece;
}

/// Proposes many neighbours of the start. Gives the mean of `count` for each operation.
template <class MovePolicy, class Count>
std::vector<double> mean_over_proposals(const Subproblem& piece, const AnnealSettings& settings,
                                        Count count) {
  constexpr int kProposals = 20000;
  AnnealTables tables({&piece, 1}, settings);
  std::vector<std::byte> memory(tables.scratch_bytes<MovePolicy>());
  Arena table_arena(tables.bytes.data());
  Arena scratch(memory.data());
  const SubproblemView<std::int32_t> problem(table_arena, tables.entries[0].sizes);
  const SerialLanes lanes;
  MovePolicy move(scratch, problem, tables.rules);
  move.lists().load(lanes, problem.sizes, problem.start_lists);
  move.begin(lanes);
  move.accept(lanes, move.evaluate(lanes, 0, kRejectedCost));
  std::vector<double> means(piece.shop.size());
  for (int step = 0; step < kProposals; ++step) {
    StepDraws draws(1, step);
    move.propose(lanes, draws);
    for (int index = 0; index < piece.shop.size(); ++index) {
      means[index] += count(move.lists().place_of[index], problem.start_lists, index) / kProposals;
    }
    move.reject(lanes);
  }
  return means;
}

std::vector<double> swap_shares(const Subproblem& piece) {
  return mean_over_proposals<PrioritySwap<std::int32_t, false>>(
      piece, {{Objective::kMaxLateness}, AnnealMove::kActiveSwap},
      [](int place, const int* start, int index) { return start[place] == index ? 0.0 : 1.0; });
}

std::vector<double> advance_shares(const Subproblem& piece, InterchangeMix mix) {
  return mean_over_proposals<Interchanges<SequenceTimer<std::int32_t, false>>>(
      piece, {{Objective::kMakespan}, AnnealMove::kInterchange, mix},
      [](int place, const int* start, int index) { return start[place + 1] == index ? 1.0 : 0.0; });
}

void expect_shares(const std::vector<double>& found, const std::vector<double>& wanted) {
  ASSERT_EQ(found.size(), wanted.size());
  for (std::size_t at = 0; at < found.size(); ++at) {
    EXPECT_NEAR(found[at], wanted[at], wanted[at] == 0 ? 0 : 0.012) << "operation " << at;
  }
}

TEST(AnnealChains, ExponentialVariateIsTheLogarithm) {
  for (std::uint64_t bits = 1; bits < std::uint64_t{1} << 32; bits = (bits + bits / 50 + 2) | 1) {
    ASSERT_NEAR(
        std::ldexp(exponential_variate(static_cast<std::uint32_t>(bits)), -kExponentialBits),
        -std::log(std::ldexp(bits, -32)), 0x1p-16);
  }
  EXPECT_EQ(to_fixed_temperature(0).tolerated_rise(0), 0);
  EXPECT_GT(to_fixed_temperature(1e300).tolerated_rise(0), std::int64_t{1} << 60);
}

TEST(AnnealChains, AcceptsARiseAsOftenAsMetropolisSays) {
  AnnealPlace place;
  for (const Time rise : {Time{1}, Time{7}, Time{1} << 40}) {
    for (const double heat : {0.5, 3.0}) {
      // The only neighbour costs `rise` more, and is always left at the next step.
      const Subproblem piece = one_step_jobs(1, {{0, rise}, {0, 2 * rise}});
      const auto engine = make_anneal_engine(place.workplace, {&piece, 1},
                                             {{Objective::kFlowtime}, AnnealMove::kActiveSwap});
      engine->start(1, rise);
      const ChainCommand command{heat * static_cast<double>(rise)};
      const ChainReport report = engine->anneal({&command, 1}, 20000)[0];
      const double rises = static_cast<double>(report.cost_changes) / 2;
      EXPECT_NEAR(rises / (20000 - rises), std::exp(-1 / heat), 0.015);
    }
  }
}

TEST(AnnealChains, RouletteFollowsPsiAndSwapsAnyTwo) {
  Subproblem piece =
      one_step_jobs(4, {{0, 1}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {2, 1}, {2, 1}, {3, 50}});
  piece.operation_dues = {0, 9, 0, 1, 2, 5, 5, 0};  // Ψ is 1, 3 and 0; the last has no partner.
  expect_shares(swap_shares(piece), {0.25, 0.25, 0.5, 0.5, 0.5, 0, 0, 0});
  piece.operation_dues.assign(8, 99);
  expect_shares(swap_shares(piece), {0.333, 0.333, 0.222, 0.222, 0.222, 0.333, 0.333, 0});
}

TEST(AnnealChains, InterchangesFallOnAndOffTheCriticalPathAsAsked) {
  const Subproblem piece =
      one_step_jobs(3, {{0, 2}, {0, 2}, {0, 2}, {0, 2}, {1, 4}, {1, 4}, {2, 1}, {2, 1}, {2, 1}});
  expect_shares(advance_shares(piece, {1, 1, 0.8}), {0, 0.2, 0.2, 0.2, 0, 0.2, 0, 0.1, 0.1});

  // So many pairs that interchanges seldom meet. The first half are critical.
  std::vector<Operation> steps(200);
  for (int at = 0; at < 200; ++at) steps[at] = {at / 2, at < 100 ? 2 : 1};
  const std::vector<double> shares = advance_shares(one_step_jobs(100, steps), {4, 1.5, 0.9});
  EXPECT_NEAR(std::accumulate(shares.begin(), shares.begin() + 100, 0.0), 0.9, 0.03);
  EXPECT_NEAR(std::accumulate(shares.begin() + 100, shares.end(), 0.0), 0.6, 0.03);
}

TEST(AnnealChains, StartsFromTheTextbookSchedule) {
  AnnealPlace place;
  std::mt19937_64 random(1);
  for (int round = 0; round < 60; ++round) {
    const Subproblem piece = bordered(random_shop(random, 20, 6), random);
    for (const AnnealMove move : kAnnealMoves) {
      const auto engine = make_anneal_engine(place.workplace, {&piece, 1}, {{}, move});
      engine->start(1, 0);
      ASSERT_EQ(engine->best_finishes(0),
                move == AnnealMove::kInterchange
                    ? BorderedTimes(piece, piece.start).finish
                    : textbook_priority_decode(piece, move == AnnealMove::kNonDelaySwap));
    }
  }
}

TEST(AnnealChains, BestSchedulesKeepTheBordersAndCostWhatIsReported) {
  AnnealPlace place;
  std::mt19937_64 random(2);
  for (int round = 0; round < 18; ++round) {
    std::vector<Subproblem> pieces = mixed_subproblems(random, round / 6 == 1 ? Time{1} << 33 : 1);
    // Short work, whose borders alone need 64 bits.
    if (round >= 12 && round % 2 == 0) pieces[1].machines[0].release = Time{1} << 31;
    if (round >= 12 && round % 2 == 1) pieces[1].shop.terms[0].due = -(Time{1} << 31);
    const Objective objective = nth_anneal_objective(round);
    for (const AnnealMove move : kAnnealMoves) {
      const AnnealOutcome outcome =
          anneal_twice(place.workplace, pieces, {objective, move}, {.steps = 40});
      for (int chain = 0; chain < 6; ++chain) {
        const Subproblem& piece = pieces[chain / 2];
        const Order order = order_by(outcome.best_finishes[chain]);
        ASSERT_TRUE(is_order_of(piece.shop, order));
        const BorderedTimes times(piece, order);
        ASSERT_EQ(outcome.best_finishes[chain], times.finish);
        ASSERT_EQ(outcome.reports[chain].best_cost, times.cost(objective));
        ASSERT_GE(outcome.reports[chain].cost, outcome.reports[chain].best_cost);
        ASSERT_EQ(outcome.reports[chain].steps, 80);
      }
    }
  }
}

TEST(AnnealChains, FindsTheOptimumOfTinySubproblems) {
  AnnealPlace place;
  std::mt19937_64 random(3);
  for (int round = 0; round < 24; ++round) {
    Subproblem piece = bordered(ragged_shop(random, 3, 3, 3), random);
    piece.operation_dues.assign(piece.shop.size(), 0);  // So that every machine gets its turn.
    const Objective objective = nth_anneal_objective(round);
    const std::int64_t optimum = brute_force_bordered(piece, objective);
    for (const AnnealMove move : {AnnealMove::kActiveSwap, AnnealMove::kInterchange}) {
      const AnnealOutcome outcome =
          anneal_twice(place.workplace, {piece}, {objective, move},
                       {.chains_each = 1, .steps = 800, .temperature = 8});
      EXPECT_EQ(outcome.reports[0].best_cost, optimum) << "round " << round;
    }
  }
}

TEST(AnnealChains, EveryVectorCodeAndSplitGivesThePlainResult) {
  AnnealPlace place;
  std::mt19937_64 random(4);
  for (int round = 0; round < 12; ++round) {
    const Time scale = round >= 9 ? Time{1} << 33 : 1;
    const std::vector<Subproblem> pieces = mixed_subproblems(random, scale);
    // Many interchanges at once can close a cycle and open it again.
    const InterchangeMix mix = round % 4 == 1 ? InterchangeMix{8, 5, 3} : InterchangeMix{};
    for (const AnnealMove move : kAnnealMoves) {
      const AnnealSettings settings{nth_anneal_objective(round), move, mix};
      AnnealPlan plan{.steps = move == AnnealMove::kInterchange ? 120 : 24,
                      .temperature = 3.0 * static_cast<double>(scale)};
      place.workplace.vector_code = VectorCode::kScalar;
      const AnnealOutcome plain = anneal_twice(place.workplace, pieces, settings, plan);
      for (const VectorCode code : usable_vector_codes()) {
        place.workplace.vector_code = code;
        plan.calls = 4 - static_cast<int>(code);
        ASSERT_TRUE(anneal_twice(place.workplace, pieces, settings, plan) == plain)
            << "round " << round << ", move " << static_cast<int>(move);
      }
    }
  }
}

TEST(AnnealChains, GoesBackToItsBestAndHeedsAStop) {
  AnnealPlace place;
  std::mt19937_64 random(5);
  const Subproblem piece = bordered(ragged_shop(random, 10, 4, 5), random);
  for (const AnnealMove move : kAnnealMoves) {
    const auto engine =
        make_anneal_engine(place.workplace, {&piece, 1}, {{Objective::kFlowtime}, move});
    place.stop = true;
    const std::vector<ChainReport> started = engine->start(1, 1);
    ChainCommand command{.temperature = 1000};
    EXPECT_TRUE(engine->anneal({&command, 1}, 1 << 30) == started);
    place.stop = false;
    const ChainReport hot = engine->anneal({&command, 1}, 300)[0];
    EXPECT_GT(hot.cost, hot.best_cost);
    command.from_best = true;
    EXPECT_EQ(engine->anneal({&command, 1}, 0)[0].cost, hot.best_cost);
  }
}

TEST(AnnealChainsThreaded, WorkersChangeNoResult) {
  std::mt19937_64 random(6);
  const std::vector<Subproblem> pieces = mixed_subproblems(random, 1);
  AnnealPlace one;
  AnnealPlace three(3);
  for (const AnnealMove move : kAnnealMoves) {
    const AnnealSettings settings{{Objective::kMaxLateness}, move};
    EXPECT_TRUE(anneal_twice(one.workplace, pieces, settings, {.steps = 30}) ==
                anneal_twice(three.workplace, pieces, settings, {.steps = 30}));
  }
}

TEST(AnnealChains, TrialServesAnyShop) {
  AnnealPlace place;
  std::mt19937_64 random(7);
  const Trial trial = anneal_chains_trial();
  for (const Shop& shop : {flatten(make_problem(1, {{{0, 5}}})), ragged_shop(random, 40, 9, 9)}) {
    Workplace workplace{shop, place.pool, place.stop};
    const Trace tuned = trial.trace(workplace, 1);
    EXPECT_GT(trial.workload(workplace, 1)(), 0);
    workplace.vector_code = VectorCode::kScalar;
    EXPECT_EQ(trial.trace(workplace, 1), tuned);
    EXPECT_EQ(trial.trace(workplace, 2) == tuned, shop.size() == 1);
  }
}

}  // namespace
}  // namespace warpshop
