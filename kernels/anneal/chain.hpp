// Simulated annealing of one chain at one temperature.
//
// A *move* is built on an arena, holds a chain's lists and their schedule, and has these members:
//   begin(lanes)                  forgets the schedule, so that the lists pass for a neighbour;
//   propose(lanes, draws)         turns the lists into a neighbour's, unless there is none;
//   evaluate(lanes, cost, limit)  the neighbour's cost, or any value above `limit` if it is above;
//   accept(lanes, cost), reject(lanes), lists() and finish().
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/anneal/batch.hpp"
#include "kernels/anneal/chance.hpp"
#include "kernels/anneal/subproblem.hpp"

namespace warpshop {

/// The working memory of a chain.
template <class MovePolicy>
std::size_t anneal_scratch_bytes(SubproblemSizes sizes, const AnnealRules& rules) {
  Arena tables;
  Arena scratch;
  [[maybe_unused]] const MovePolicy move(scratch, {tables, sizes}, rules);
  return scratch.bytes();
}

template <class Lanes, class MovePolicy>
WARPSHOP_HD void store_as_best(Lanes lanes, const MovePolicy& move, SubproblemSizes sizes,
                               StoredChain stored) {
  copy_elements(lanes, move.lists().at, sizes.places(), stored.best_lists);
  WARPSHOP_GPU_ROLLED
  for (int at = lanes.index(); at < sizes.operations; at += lanes.width()) {
    stored.best_finish[at] = move.finish()[at];
  }
}

/// Runs the batch's steps for one chain, or fewer if `stopped()`.
template <class MovePolicy, class Lanes, class Stopped>
WARPSHOP_HD void anneal_chain(Lanes lanes, const AnnealBatch& batch, int chain, std::byte* memory,
                              Stopped stopped) {
  const SubproblemEntry entry = batch.entries[chain / batch.chains_each];
  Arena tables(batch.tables + entry.tables_offset);
  Arena storage(batch.stored + entry.stored_offset(chain, batch.chains_each));
  Arena scratch(memory);
  const SubproblemView<typename MovePolicy::Tick> problem(tables, entry.sizes);
  const StoredChain stored(storage, entry.sizes);
  MovePolicy move(scratch, problem, batch.rules);

  const bool starts = batch.phase == ChainPhase::kStart;
  const ChainControl control = starts ? ChainControl{} : batch.controls[chain];
  ChainReport report = starts ? ChainReport{0, kRejectedCost} : batch.reports[chain];
  const bool from_best = batch.phase == ChainPhase::kObey && control.from_best;
  const int* resumed = from_best ? stored.best_lists : stored.lists;
  move.lists().load(lanes, entry.sizes, starts ? problem.start_lists : resumed);
  move.begin(lanes);

  // Step -1 times the lists as they are. Sharing the loop halves the code that is inlined.
  const std::uint64_t seed = derive_seed(batch.seed, chain);
  for (int step = -1; step < 0 || (step < batch.steps && !stopped()); ++step) {
    std::int64_t limit = kRejectedCost;
    if (step >= 0) {
      StepDraws draws(seed, report.steps++);
      limit = report.cost + control.temperature.tolerated_rise(draws.bits());
      if (!move.propose(lanes, draws)) continue;
    }
    const std::int64_t cost = move.evaluate(lanes, report.cost, limit);
    if (cost > limit) {
      move.reject(lanes);
      continue;
    }
    move.accept(lanes, cost);
    if (step >= 0 && cost != report.cost) ++report.cost_changes;
    report.cost = cost;
    if (cost < report.best_cost) {
      report.best_cost = cost;
      store_as_best(lanes, move, entry.sizes, stored);
    }
  }

  copy_elements(lanes, move.lists().at, entry.sizes.places(), stored.lists);
  if (lanes.index() == 0) batch.reports[chain] = report;
}

}  // namespace warpshop
