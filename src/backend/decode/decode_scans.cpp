// Highway compiles this file once for each instruction set, by including it again.
#include "backend/decode/decode_scans.hpp"

#include <cstdint>

#include "kernels/decode/decoding.hpp"

// Those that VectorCode does not name would only cost compile time.
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_BASELINE_TARGETS))
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backend/decode/decode_scans.cpp"
#include <hwy/foreach_target.h>  // Before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace warpshop::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class TickType>
struct TickVectors {
  using Tick = TickType;
  using Tag = hn::CappedTag<Tick, kDecodeGroup>;
  using Vector = hn::Vec<Tag>;

  static int width() { return static_cast<int>(hn::Lanes(Tag{})); }
  static Vector all(Tick value) { return hn::Set(Tag{}, value); }
  static Vector load(const Tick* words) { return hn::LoadU(Tag{}, words); }
  static void store(Vector value, Tick* words) { hn::StoreU(value, Tag{}, words); }
};

/// A scan takes a *row* of the frontiers at a time. Here it is one job of several chromosomes.
template <class Tick>
struct OverChromosomes : TickVectors<Tick> {
  using Base = TickVectors<Tick>;
  using Vector = typename Base::Vector;

  OverChromosomes(const GroupStep<Tick>& step, int first_lane)
      : frontiers(step.frontiers + first_lane), rows(step.jobs), first(first_lane) {}

  Tick* at(JobWord word, std::ptrdiff_t row) const {
    return frontiers + row * kJobWords * kDecodeGroup + word * kDecodeGroup;
  }
  Vector first_jobs() const { return Base::all(0); }
  Vector jobs_after(int, Vector jobs) const { return hn::Add(jobs, Base::all(1)); }
  Vector read(const GroupRow<Tick>& row) const { return Base::load(row.of + first); }

  /// What the scan for conflict sets keeps of a lane's earliest job.
  Vector label(Vector, Vector machines) const { return machines; }
  void report_conflict_set(GroupStep<Tick>& step, Vector earliest, Vector labels) const {
    Base::store(earliest, step.bound.of + first);
    Base::store(labels, step.machine.of + first);
  }
  void report_winner(GroupStep<Tick>& step, Vector, Vector jobs) const {
    Base::store(jobs, step.winner.of + first);
  }

  Tick* frontiers;
  int rows;
  int first;
};

/// Here it is several jobs of one chromosome. The last row overlaps the one before, harmlessly.
template <class Tick>
struct OverJobs : TickVectors<Tick> {
  using Base = TickVectors<Tick>;
  using Vector = typename Base::Vector;

  OverJobs(const GroupStep<Tick>& step, int)
      : frontier(step.frontiers),
        rows((step.jobs + Base::width() - 1) / Base::width()),
        job_count(step.jobs) {}

  int first_of(int row) const { return smaller(row * Base::width(), job_count - Base::width()); }
  Tick* at(JobWord word, int row) const { return frontier + word * job_count + first_of(row); }
  Vector first_jobs() const { return hn::Iota(typename Base::Tag{}, 0); }
  Vector jobs_after(int row, Vector) const {
    return hn::Add(first_jobs(), Base::all(first_of(row + 1)));
  }
  Vector read(const GroupRow<Tick>& row) const { return Base::all(row.of[0]); }

  Vector label(Vector jobs, Vector) const { return jobs; }
  void report_conflict_set(GroupStep<Tick>& step, Vector earliest, Vector labels) const {
    step.bound.of[0] = hn::GetLane(least(earliest));
    step.machine.of[0] = at(kNextMachine, 0)[first_with_least(earliest, labels)];
  }
  void report_winner(GroupStep<Tick>& step, Vector keys, Vector jobs) const {
    step.winner.of[0] = first_with_least(keys, jobs);
  }

  static Vector least(Vector values) { return hn::MinOfLanes(typename Base::Tag{}, values); }
  static Tick first_with_least(Vector keys, Vector jobs) {
    return hn::GetLane(
        least(hn::IfThenElse(hn::Eq(keys, least(keys)), jobs, Base::all(kLargest<Tick>))));
  }

  Tick* frontier;
  int rows;
  int job_count;
};

template <class Over, class Vector>
HWY_INLINE auto in_conflict_set(Over over, int row, Vector machine, Vector bound) {
  return hn::And(hn::Eq(Over::load(over.at(kNextMachine, row)), machine),
                 hn::Gt(bound, Over::load(over.at(kNextStart, row))));
}

template <ScheduleKind Kind, class Over, class Tick>
HWY_INLINE void scan_for_conflict_sets(Over over, GroupStep<Tick>& step) {
  const auto taken = over.read(step.machine);
  const auto free_from = over.read(step.finish);
  const auto longest = Over::all(step.longest_counted);
  auto earliest = Over::all(kLargest<Tick>);
  auto jobs = over.first_jobs();
  auto labels = jobs;
  WARPSHOP_UNROLL
  for (int row = 0; row < over.rows; ++row) {
    const auto machine = Over::load(over.at(kNextMachine, row));
    const auto start = hn::Max(Over::load(over.at(kNextStart, row)),
                               hn::IfThenElseZero(hn::Eq(machine, taken), free_from));
    Over::store(start, over.at(kNextStart, row));
    const auto duration = Over::load(over.at(kNextDuration, row));
    const auto finish =
        hn::Add(start, Kind == ScheduleKind::kActive ? duration : hn::Min(duration, longest));
    labels = hn::IfThenElse(hn::Gt(earliest, finish), over.label(jobs, machine), labels);
    earliest = hn::Min(earliest, finish);
    jobs = over.jobs_after(row, jobs);
  }
  over.report_conflict_set(step, earliest, labels);
}

template <ChoicePolicy Policy, class Over, class Tick>
HWY_INLINE void scan_for_winners(Over over, GroupStep<Tick>& step) {
  const auto machine = over.read(step.machine);
  const auto bound = over.read(step.bound);
  const auto zero = Over::all(0);
  const auto none = Over::all(kLargest<Tick>);
  const auto from_mate = hn::Gt(over.read(step.from_mate), zero);
  auto least = none;
  auto jobs = over.first_jobs();
  auto winners = jobs;
  WARPSHOP_UNROLL
  for (int row = 0; row < over.rows; ++row) {
    auto key = Over::load(over.at(kNextKey, row));
    if constexpr (Policy == ChoicePolicy::kParents) {
      key = hn::IfThenElse(from_mate, Over::load(over.at(kNextSecondKey, row)), key);
    } else if constexpr (Policy == ChoicePolicy::kRules) {
      const auto lead = Over::load(over.at(kNextSecondKey, row));
      const auto risen = hn::Max(key, hn::Add(Over::load(over.at(kNextStart, row)), lead));
      key = hn::IfThenElse(hn::Gt(lead, zero), risen, key);
    }
    key = hn::IfThenElse(in_conflict_set(over, row, machine, bound), key, none);
    winners = hn::IfThenElse(hn::Gt(least, key), jobs, winners);
    least = hn::Min(least, key);
    jobs = over.jobs_after(row, jobs);
  }
  over.report_winner(step, least, winners);
}

template <class Over, class Tick = typename Over::Tick>
void find_conflict_sets(GroupStep<Tick>& step) {
  for (int first = 0; first < step.chromosomes; first += Over::width()) {
    if (step.longest_counted == kLargest<Tick>) {
      scan_for_conflict_sets<ScheduleKind::kActive>(Over(step, first), step);
    } else {
      scan_for_conflict_sets<ScheduleKind::kNonDelay>(Over(step, first), step);
    }
  }
}

template <class Over, class Tick = typename Over::Tick>
void find_winners(GroupStep<Tick>& step, ChoicePolicy policy) {
  for (int first = 0; first < step.chromosomes; first += Over::width()) {
    if (policy == ChoicePolicy::kPriorities) {
      scan_for_winners<ChoicePolicy::kPriorities>(Over(step, first), step);
    } else if (policy == ChoicePolicy::kRules) {
      scan_for_winners<ChoicePolicy::kRules>(Over(step, first), step);
    } else {
      scan_for_winners<ChoicePolicy::kParents>(Over(step, first), step);
    }
  }
}

template <class Tick>
void list_members(const GroupStep<Tick>& step, GroupRow<Tick>* members) {
  using Over = OverChromosomes<Tick>;
  for (int first = 0; first < step.chromosomes; first += Over::width()) {
    const Over over(step, first);
    const auto machine = over.read(step.machine);
    const auto bound = over.read(step.bound);
    for (int lowest = 0; lowest < over.rows; lowest += kJobsInMemberWord) {
      auto bits = Over::all(0);
      for (int job = smaller(lowest + kJobsInMemberWord, over.rows) - 1; job >= lowest; --job) {
        bits = hn::Or(hn::Add(bits, bits),
                      hn::IfThenElseZero(in_conflict_set(over, job, machine, bound), Over::all(1)));
      }
      Over::store(bits, members[lowest / kJobsInMemberWord].of + first);
    }
  }
}

template <class Tick>
DecodeScans<Tick> compiled_scans() {
  return {TickVectors<Tick>::width(),
          {find_conflict_sets<OverChromosomes<Tick>>, find_winners<OverChromosomes<Tick>>},
          {find_conflict_sets<OverJobs<Tick>>, find_winners<OverJobs<Tick>>},
          list_members<Tick>};
}

}  // namespace warpshop::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace warpshop {

template <class Tick>
DecodeScans<Tick> decode_scans([[maybe_unused]] VectorCode code) {
#if HWY_TARGETS & HWY_AVX3
  if (code == VectorCode::kAvx512) return N_AVX3::compiled_scans<Tick>();
#endif
#if HWY_TARGETS & HWY_AVX2
  if (code == VectorCode::kAvx2) return N_AVX2::compiled_scans<Tick>();
#endif
  return HWY_STATIC_DISPATCH(compiled_scans)<Tick>();
}

template DecodeScans<std::int32_t> decode_scans(VectorCode);
template DecodeScans<std::int64_t> decode_scans(VectorCode);

}  // namespace warpshop
#endif
