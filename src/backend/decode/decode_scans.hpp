// The scans over all jobs that a step of gt-decode needs, as vector code.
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

/// The step that a group, or a lone chromosome in its first lane, is at.
template <class Tick>
struct GroupStep {
  Tick* frontiers;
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
struct StepScans {
  /// Delays what waits for `machine` until `finish`, and then sets `machine` and `bound` anew.
  void (*find_conflict_sets)(GroupStep<Tick>&);

  /// Sets `winner` by the keys that the frontiers store.
  void (*find_winners)(GroupStep<Tick>&, ChoicePolicy);
};

template <class Tick>
struct DecodeScans {
  int lanes;

  /// For a group. They need no reduction across a vector.
  StepScans<Tick> over_chromosomes;

  /// For a lone chromosome, with at least as many jobs as lanes.
  StepScans<Tick> over_jobs;

  /// Writes a group's conflict sets, with a bit for each job.
  void (*list_members)(const GroupStep<Tick>&, GroupRow<Tick>* members);
};

template <class Tick>
DecodeScans<Tick> decode_scans(VectorCode code);

}  // namespace warpshop
