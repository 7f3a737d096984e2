// The scans over all jobs that a step of gt-decode needs, with vector lanes over chromosomes.
// Unlike lanes over jobs, these need no reduction across a vector, and waste no lane on any shop.
#pragma once

#include "backend/vector_code.hpp"
#include "kernels/decode/chromosome.hpp"

namespace warpshop {

inline constexpr int kDecodeGroup = 16;
inline constexpr int kJobsInMemberWord = 32;

/// A word for each chromosome of a group.
template <class Tick>
struct alignas(64) GroupRow {
  Tick of[kDecodeGroup];
};

/// The step that a group is at.
template <class Tick>
struct GroupStep {
  GroupRow<Tick>* frontiers;
  GroupRow<Tick>* members;  // The conflict sets, with a bit for each job.
  int jobs;
  int chromosomes;
  Tick longest_counted;

  GroupRow<Tick> machine{};  // With `bound`, the conflict set.
  GroupRow<Tick> bound{};
  GroupRow<Tick> from_mate{};  // 0 or 1.
  GroupRow<Tick> winner{};
  GroupRow<Tick> finish{};  // Of the winner.
};

template <class Tick>
struct GroupScans {
  /// Delays what waits for `machine` until `finish`, and then sets `machine` and `bound` anew.
  void (*find_conflict_sets)(GroupStep<Tick>&);

  /// Sets `winner` by the keys that the frontiers store.
  void (*find_winners)(GroupStep<Tick>&, ChoicePolicy);

  void (*list_members)(GroupStep<Tick>&);
};

template <class Tick>
GroupScans<Tick> group_scans(VectorCode code);

}  // namespace warpshop
