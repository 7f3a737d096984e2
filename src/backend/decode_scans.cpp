// Highway compiles this file once for each instruction set, by including it again.
#include "backend/decode_scans.hpp"

#include <cstdint>

#include "kernels/decode/decoding.hpp"

// Those that VectorCode does not name would only cost compile time.
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_BASELINE_TARGETS))
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backend/decode_scans.cpp"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace warpshop::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// As many of a group's chromosomes as one vector holds.
template <class Tick>
struct GroupSlice {
  using Tag = hn::CappedTag<Tick, kDecodeGroup>;
  using Vector = hn::Vec<Tag>;

  static int width() { return static_cast<int>(hn::Lanes(Tag{})); }
  static Vector all(Tick value) { return hn::Set(Tag{}, value); }

  Vector load(const GroupRow<Tick>& row) const { return hn::Load(Tag{}, row.of + first); }
  void store(Vector value, GroupRow<Tick>& row) const { hn::Store(value, Tag{}, row.of + first); }

  /// `otherwise` where the job with these words is not in the conflict set.
  Vector if_member(const GroupRow<Tick>* words, Vector machine, Vector bound, Vector value,
                   Vector otherwise) const {
    const auto member =
        hn::And(hn::Eq(load(words[kNextMachine]), machine), hn::Gt(bound, load(words[kNextStart])));
    return hn::IfThenElse(member, value, otherwise);
  }

  int first;
};

template <class Tick, bool Active>
void scan_for_conflict_sets(GroupStep<Tick>& step, GroupSlice<Tick> slice) {
  const auto taken = slice.load(step.machine);
  const auto free_from = slice.load(step.finish);
  const auto longest = slice.all(step.longest_counted);
  auto earliest = slice.all(kLargest<Tick>);
  auto its_machine = taken;
  GroupRow<Tick>* const end = step.frontiers + step.jobs * kJobWords;
  WARPSHOP_UNROLL
  for (GroupRow<Tick>* words = step.frontiers; words != end; words += kJobWords) {
    const auto machine = slice.load(words[kNextMachine]);
    const auto start = hn::Max(slice.load(words[kNextStart]),
                               hn::IfThenElseZero(hn::Eq(machine, taken), free_from));
    slice.store(start, words[kNextStart]);
    const auto duration = slice.load(words[kNextDuration]);
    const auto finish = hn::Add(start, Active ? duration : hn::Min(duration, longest));
    its_machine = hn::IfThenElse(hn::Gt(earliest, finish), machine, its_machine);
    earliest = hn::Min(earliest, finish);
  }
  slice.store(its_machine, step.machine);
  slice.store(earliest, step.bound);
}

template <class Tick, ChoicePolicy Policy>
void scan_for_winners(GroupStep<Tick>& step, GroupSlice<Tick> slice) {
  const auto machine = slice.load(step.machine);
  const auto bound = slice.load(step.bound);
  const auto zero = slice.all(0);
  const auto none = slice.all(kLargest<Tick>);
  const auto from_mate = hn::Gt(slice.load(step.from_mate), zero);
  auto least = none;
  auto winner = zero;
  auto job = zero;
  const GroupRow<Tick>* const end = step.frontiers + step.jobs * kJobWords;
  WARPSHOP_UNROLL
  for (const GroupRow<Tick>* words = step.frontiers; words != end; words += kJobWords) {
    auto key = slice.load(words[kNextKey]);
    if constexpr (Policy == ChoicePolicy::kParents) {
      key = hn::IfThenElse(from_mate, slice.load(words[kNextSecondKey]), key);
    } else if constexpr (Policy == ChoicePolicy::kRules) {
      const auto lead = slice.load(words[kNextSecondKey]);
      const auto risen = hn::Max(key, hn::Add(slice.load(words[kNextStart]), lead));
      key = hn::IfThenElse(hn::Gt(lead, zero), risen, key);
    }
    key = slice.if_member(words, machine, bound, key, none);
    winner = hn::IfThenElse(hn::Gt(least, key), job, winner);
    least = hn::Min(least, key);
    job = hn::Add(job, slice.all(1));
  }
  slice.store(winner, step.winner);
}

template <class Tick>
void scan_for_members(GroupStep<Tick>& step, GroupSlice<Tick> slice) {
  const auto machine = slice.load(step.machine);
  const auto bound = slice.load(step.bound);
  for (int first = 0; first < step.jobs; first += kJobsInMemberWord) {
    auto bits = slice.all(0);
    for (int job = smaller(first + kJobsInMemberWord, step.jobs) - 1; job >= first; --job) {
      bits = hn::Add(bits, bits);
      bits = slice.if_member(step.frontiers + job * kJobWords, machine, bound,
                             hn::Or(bits, slice.all(1)), bits);
    }
    slice.store(bits, step.members[first / kJobsInMemberWord]);
  }
}

template <class Tick>
void find_conflict_sets(GroupStep<Tick>& step) {
  for (GroupSlice<Tick> slice{0}; slice.first < step.chromosomes; slice.first += slice.width()) {
    if (step.longest_counted == kLargest<Tick>) {
      scan_for_conflict_sets<Tick, true>(step, slice);
    } else {
      scan_for_conflict_sets<Tick, false>(step, slice);
    }
  }
}

template <class Tick>
void find_winners(GroupStep<Tick>& step, ChoicePolicy policy) {
  for (GroupSlice<Tick> slice{0}; slice.first < step.chromosomes; slice.first += slice.width()) {
    if (policy == ChoicePolicy::kPriorities) {
      scan_for_winners<Tick, ChoicePolicy::kPriorities>(step, slice);
    } else if (policy == ChoicePolicy::kRules) {
      scan_for_winners<Tick, ChoicePolicy::kRules>(step, slice);
    } else {
      scan_for_winners<Tick, ChoicePolicy::kParents>(step, slice);
    }
  }
}

template <class Tick>
void list_members(GroupStep<Tick>& step) {
  for (GroupSlice<Tick> slice{0}; slice.first < step.chromosomes; slice.first += slice.width()) {
    scan_for_members(step, slice);
  }
}

template <class Tick>
constexpr GroupScans<Tick> kGroupScans{find_conflict_sets<Tick>, find_winners<Tick>,
                                       list_members<Tick>};

}  // namespace warpshop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace warpshop {

template <class Tick>
GroupScans<Tick> group_scans([[maybe_unused]] VectorCode code) {
#if HWY_TARGETS & HWY_AVX3
  if (code == VectorCode::kAvx512) return N_AVX3::kGroupScans<Tick>;
#endif
#if HWY_TARGETS & HWY_AVX2
  if (code == VectorCode::kAvx2) return N_AVX2::kGroupScans<Tick>;
#endif
  return HWY_STATIC_DISPATCH(kGroupScans)<Tick>;
}

template GroupScans<std::int32_t> group_scans(VectorCode);
template GroupScans<std::int64_t> group_scans(VectorCode);

}  // namespace warpshop
#endif
