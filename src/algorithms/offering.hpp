// Runs a batch and offers its schedules to the search, even if a GPU fails part of the way.
#pragma once

#include <cstdint>
#include <span>

#include "algorithms/search.hpp"
#include "backend/neighbourhood/tabu_engine.hpp"
#include "backend/sweep/sweep_engine.hpp"

namespace warpshop {

template <class Run, class Offer>
auto run_then_offer(Run run, Offer offer) {
  try {
    const auto result = run();
    offer();
    return result;
  } catch (const GpuFailure&) {
    offer();
    throw;
  }
}

inline int advance_and_offer(SweepEngine& engine, std::span<Chain> chains,
                             std::span<const double> heats, Search& search) {
  return run_then_offer([&] { return engine.advance(chains, heats); },
                        [&] {
                          for (const Chain& chain : chains) search.offer(chain.best);
                        });
}

inline WalkTally walk_and_offer(TabuEngine& engine, std::span<Solution> solutions,
                                WalkSettings settings, std::uint64_t seed, Search& search) {
  return run_then_offer([&] { return engine.walk(solutions, settings, seed); },
                        [&] {
                          for (const Solution& solution : solutions) search.offer(solution);
                        });
}

}  // namespace warpshop
