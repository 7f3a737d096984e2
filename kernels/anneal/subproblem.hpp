// What all chains of a subproblem read, and the lists that each of them reorders.
#pragma once

#include <cstdint>

#include "kernels/arena.hpp"
#include "kernels/lanes.hpp"
#include "kernels/portable.hpp"
#include "model/objective.hpp"

// A lane runs most of these loops once or twice. Unrolled, they cost nvcc registers and spills.
#ifdef __CUDA_ARCH__
#define WARPSHOP_GPU_ROLLED _Pragma("unroll 1")
#else
#define WARPSHOP_GPU_ROLLED
#endif

namespace warpshop {

enum class AnnealMove : int {
  kActiveSwap,    // Zhang's SWAP on priority lists, decoded into an active schedule.
  kNonDelaySwap,  // The same, but no machine idles while an operation waits for it.
  kInterchange,   // Schultz et al.'s adjacent interchanges on machine sequences.
};

struct AnnealRules {
  Objective objective;
  AnnealMove move;
  int most_interchanges;          // K.
  std::uint32_t further_chance;   // Alpha, of kCertainChance.
  std::uint32_t critical_chance;  // Beta.
};

/// The cost of a neighbour that is infeasible, or that was given up as too costly.
inline constexpr std::int64_t kRejectedCost = kLargest<std::int64_t>;

struct SubproblemSizes {
  int operations;
  int jobs;
  int machines;

  /// The machines' lists lie end to end, with "no operation" before and after each.
  WARPSHOP_HD int places() const { return operations + machines + 1; }
};

template <class Tick>
struct alignas(Arena::kAlignment) AnnealOperation {
  Tick duration;
  Tick release;  // The later of its job's and its machine's.
  int machine;
  int job_before;
};

/// Operations are numbered job by job. One more, none(), stands for no operation and ends at 0.
template <class Tick>
struct SubproblemView {
  WARPSHOP_HD SubproblemView(Arena& arena, SubproblemSizes of_sizes)
      : sizes(of_sizes),
        operations(arena.take<AnnealOperation<Tick>>(sizes.operations + 1)),
        job_of(arena.take<int>(sizes.operations)),
        dues(arena.take<Tick>(sizes.operations)),
        deadlines(arena.take<Tick>(sizes.operations)),
        terms(arena.take<JobTerms>(sizes.jobs)),
        job_begin(arena.take<int>(sizes.jobs + 1)),
        list_begin(arena.take<int>(sizes.machines + 1)),
        start_lists(arena.take<int>(sizes.places())) {}

  WARPSHOP_HD int none() const { return sizes.operations; }
  WARPSHOP_HD int list_end(int machine) const { return list_begin[machine + 1] - 1; }
  WARPSHOP_HD int job_after(int operation) const {
    return operations[operation + 1].job_before == operation ? operation + 1 : none();
  }

  /// When it could start if its machine had no other work.
  WARPSHOP_HD Tick ready(int operation, const Tick* finish) const {
    return larger(operations[operation].release, finish[operations[operation].job_before]);
  }

  template <class Lanes>
  WARPSHOP_HD Tick most_overrun(Lanes lanes, const Tick* finish, int begin, int end) const {
    Tick overrun = -kLargest<Tick>;
    WARPSHOP_GPU_ROLLED
    for (int at = begin + lanes.index(); at < end; at += lanes.width()) {
      overrun = larger<Tick>(overrun, finish[at] - deadlines[at]);
    }
    return lanes.most(overrun);
  }

  template <class Lanes>
  WARPSHOP_HD std::int64_t cost(Lanes lanes, Objective objective, const Tick* finish) const {
    if (!objective.sums()) return most_overrun(lanes, finish, 0, sizes.operations);
    const int* job_end = job_begin + 1;
    return objective.of_jobs(lanes, terms, sizes.jobs,
                             [=](int job) { return finish[job_end[job] - 1]; });
  }

  SubproblemSizes sizes;
  AnnealOperation<Tick>* operations;
  int* job_of;
  Tick* dues;  // Zhang's h.

  /// An objective that is a maximum is the most by which any operation overruns its deadline. For a
  /// sum, only the last of a job has one, and the job costs something if that is overrun.
  Tick* deadlines;

  JobTerms* terms;
  int* job_begin;
  int* list_begin;
  int* start_lists;
};

/// For each machine, its operations by priority or in sequence.
struct MachineLists {
  WARPSHOP_HD MachineLists(Arena& arena, SubproblemSizes sizes)
      : at(arena.take<int>(sizes.places())), place_of(arena.take<int>(sizes.operations + 1)) {}

  WARPSHOP_HD int before(int operation) const { return at[place_of[operation] - 1]; }
  WARPSHOP_HD int after(int operation) const { return at[place_of[operation] + 1]; }

  template <class Lanes>
  WARPSHOP_HD void load(Lanes lanes, SubproblemSizes sizes, const int* lists) const {
    WARPSHOP_GPU_ROLLED
    for (int place = lanes.index(); place < sizes.places(); place += lanes.width()) {
      const int operation = at[place] = lists[place];
      if (operation != sizes.operations) place_of[operation] = place;
    }
    if (lanes.index() == 0) place_of[sizes.operations] = 1;  // So that none comes before none.
    lanes.sync();
  }

  template <class Lanes>
  WARPSHOP_HD void exchange(Lanes lanes, int first, int second) const {
    lanes.sync();
    if (lanes.index() == 0) {
      const int was_first = at[first];
      const int was_second = at[second];
      at[first] = was_second;
      at[second] = was_first;
      place_of[was_second] = first;
      place_of[was_first] = second;
    }
    lanes.sync();
  }

  int* at;
  int* place_of;
};

/// A value for each operation, in the current schedule and in its neighbour.
template <class Tick>
struct TwinTimes {
  WARPSHOP_HD TwinTimes(Arena& arena, SubproblemSizes sizes)
      : current(arena.take<Tick>(sizes.operations + 1)),
        neighbour(arena.take<Tick>(sizes.operations + 1)) {}

  WARPSHOP_HD void accept() {
    Tick* const spare = current;
    current = neighbour;
    neighbour = spare;
  }

  Tick* current;
  Tick* neighbour;
};

}  // namespace warpshop
