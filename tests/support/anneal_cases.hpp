// Subproblems for the annealing kernel, and a run whose every result can be compared.
#pragma once

#include <atomic>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "backend/anneal/anneal_engine.hpp"
#include "tests/support/shops.hpp"

namespace warpshop {

inline constexpr AnnealMove kAnnealMoves[] = {AnnealMove::kActiveSwap, AnnealMove::kNonDelaySwap,
                                              AnnealMove::kInterchange};

/// With random borders and a random start. All times are multiplied by `scale`.
inline Subproblem bordered(Shop shop, std::mt19937_64& random, Time scale = 1) {
  for (ShopOperation& operation : shop.operations) operation.duration *= scale;
  shop.total_work *= scale;
  shop.terms.clear();
  Subproblem piece{shop, random_order(shop, random)};
  for (int job = 0; job < shop.jobs(); ++job) {
    piece.shop.terms.push_back(
        {draw(random, 0, 15) * scale, draw(random, -10, 60) * scale, draw(random, 0, 3)});
  }
  for (int machine = 0; machine < shop.machines; ++machine) {
    piece.machines.push_back({.release = draw(random, 0, 10) * scale});
    if (draw(random, 0, 2) == 0) piece.machines.back().due = draw(random, 0, 40) * scale;
  }
  return piece;
}

/// Of exactly this size, with ragged jobs, revisits and perhaps idle machines.
inline Shop ragged_shop(std::mt19937_64& random, int jobs, int machines, int longest_job) {
  Shop shop{.operations = {}, .machines = machines};
  for (int job = 0; job < jobs; ++job) {
    for (int left = draw(random, (longest_job + 1) / 2, longest_job); left > 0; --left) {
      shop.operations.push_back({job, draw(random, 0, machines - 1), draw(random, 1, 9)});
      shop.total_work += shop.operations.back().duration;
    }
    shop.job_begin.push_back(shop.size());
    shop.terms.emplace_back();
  }
  return shop;
}

struct AnnealPlace {
  explicit AnnealPlace(int workers = 1) : pool(workers) {}

  Shop unused;
  ThreadPool pool;
  std::atomic<bool> stop = false;
  Workplace workplace{unused, pool, stop};
};

struct AnnealOutcome {
  std::vector<ChainReport> reports;
  std::vector<std::vector<Time>> best_finishes;

  bool operator==(const AnnealOutcome&) const = default;
};

struct AnnealPlan {
  int chains_each = 2;
  int steps = 100;  // Of each of two runs.
  int calls = 1;    // For each run. It must divide the steps.
  double temperature = 3;
};

/// Each chain has its own temperature, and every other one begins its second run from its best.
inline AnnealOutcome anneal_twice(const Workplace& workplace, const std::vector<Subproblem>& pieces,
                                  const AnnealSettings& settings, AnnealPlan plan = {}) {
  const auto engine = make_anneal_engine(workplace, pieces, settings);
  AnnealOutcome outcome{engine->start(plan.chains_each, 7), {}};
  const int chains = static_cast<int>(outcome.reports.size());
  std::vector<ChainCommand> commands(chains);
  for (int call = 0; call < 2 * plan.calls; ++call) {
    for (int chain = 0; chain < chains; ++chain) {
      commands[chain] = {plan.temperature / (1 + chain % 3), call == plan.calls && chain % 2 == 0};
    }
    outcome.reports = engine->anneal(commands, plan.steps / plan.calls);
  }
  for (int chain = 0; chain < chains; ++chain) {
    outcome.best_finishes.push_back(engine->best_finishes(chain));
  }
  return outcome;
}

}  // namespace warpshop
