// Decodes a group of chromosomes on one thread. Vector code does the scans over all jobs, and the
// kernel's body all the rest.
#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "backend/decode/decode_scans.hpp"
#include "kernels/decode/giffler_thompson.hpp"
#include "kernels/lanes.hpp"

namespace warpshop {

template <class Tick>
class alignas(64) GroupDecoder {
 public:
  /// Vectors of fewer than four lanes do not pay.
  GroupDecoder(VectorCode code, int jobs)
      : scans_(decode_scans<Tick>(code)),
        jobs_(jobs),
        scalar_(code == VectorCode::kScalar || scans_.lanes < 4) {}

  int best_group_size() const { return lockstep_pays(kDecodeGroup) ? kDecodeGroup : 1; }

  /// Returns false if stopped.
  bool decode(const DecodeView<Tick>& view, std::span<const Chromosome> group,
              const std::atomic<bool>& stop) {
    using enum ChoicePolicy;
    if (view.method.policy == kPriorities) return decode_by<kPriorities>(view, group, stop);
    if (view.method.policy == kRules) return decode_by<kRules>(view, group, stop);
    return decode_by<kParents>(view, group, stop);
  }

 private:
  using State = Decoding<Tick, kDecodeGroup>;

  /// In lockstep, empty lanes cost as much as full ones. Alone, each step waits for reductions.
  bool lockstep_pays(int chromosomes) const {
    // Measured, in the time that a lone chromosome's scans take for one job.
    constexpr int kLockstepForJob = 11;
    constexpr int kReductions = 90;
    constexpr int kMostJobs = 2000;  // A group's frontiers then take most of a 1 MiB cache.
    return !scalar_ && chromosomes > 1 && jobs_ <= kMostJobs &&
           chromosomes * (jobs_ + kReductions) > kLockstepForJob * jobs_;
  }

  template <ChoicePolicy Policy>
  [[gnu::noinline]] bool decode_by(DecodeView<Tick> view, std::span<const Chromosome> group,
                                   const std::atomic<bool>& stop) {
    view.method.policy = Policy;  // Now that it is a constant, the body's tests of it fold away.
    const std::size_t words = frontier_words(view.jobs, view.machines);
    if (lockstep_pays(static_cast<int>(group.size()))) {
      frontiers_.resize(words);
      members_.resize((view.jobs + kJobsInMemberWord - 1) / kJobsInMemberWord);
      return decode_in_lockstep(view, group, stop);
    }
    frontiers_.resize(words / kDecodeGroup + 1);
    bool whole = true;
    for (std::size_t at = 0; whole && at < group.size(); ++at) {
      const Decoding<Tick> state(view, group[at], frontier_memory());
      begin_decoding(SerialLanes{}, view, state);
      whole = scalar_ || jobs_ < scans_.lanes ? decode_scalar(view, state, stop)
                                              : decode_alone(view, state, stop);
    }
    return whole;
  }

  Tick* frontier_memory() { return reinterpret_cast<Tick*>(frontiers_.data()); }

  WARPSHOP_HD static bool decode_scalar(const DecodeView<Tick>& view, const Decoding<Tick>& state,
                                        const std::atomic<bool>& stop) {
    constexpr int kStepsBetweenPolls = 64;
    for (int left = view.operations; left > 0; left -= kStepsBetweenPolls) {
      if (stop) return false;
      decode_steps(SerialLanes{}, view, state, smaller(left, kStepsBetweenPolls));
    }
    return true;
  }

  /// Whether the vector scan finds its winner.
  WARPSHOP_HD static bool stored_keys_settle(Contest contest) {
    return contest.key <= KeyKind::kRising && !contest.copy_error;
  }

  WARPSHOP_HD bool decode_alone(const DecodeView<Tick>& view, const Decoding<Tick>& state,
                                const std::atomic<bool>& stop) const {
    GroupStep<Tick> step{state.job_words, jobs_, 1, longest_counted<Tick>(view.method.kind)};
    for (int left = view.operations; left > 0; --left) {
      if (stop) return false;
      scans_.over_jobs.find_conflict_sets(step);
      const ConflictSet<Tick> set{step.machine.of[0], step.bound.of[0]};
      const Contest contest = contest_on(view, state, set.machine);
      if (stored_keys_settle(contest)) {
        step.from_mate.of[0] = static_cast<Tick>(contest.key == KeyKind::kSecond);
        scans_.over_jobs.find_winners(step, view.method.policy);
      } else {
        step.winner.of[0] = choose_from(SerialLanes{}, view, state, set);
      }
      step.finish.of[0] = schedule_next_of(view, state, static_cast<int>(step.winner.of[0]));
    }
    return true;
  }

  /// The chromosomes' scalar parts are independent and follow each other, so their waits overlap.
  WARPSHOP_HD bool decode_in_lockstep(const DecodeView<Tick>& view,
                                      std::span<const Chromosome> group,
                                      const std::atomic<bool>& stop) {
    const int count = static_cast<int>(group.size());
    for (int lane = 0; lane < count; ++lane) {
      states_[lane] = State(view, group[lane], frontier_memory() + lane);
      begin_decoding(SerialLanes{}, view, states_[lane]);
    }
    GroupStep<Tick> step{frontier_memory(), jobs_, count, longest_counted<Tick>(view.method.kind)};
    for (int left = view.operations; left > 0; --left) {
      if (stop) return false;
      scans_.over_chromosomes.find_conflict_sets(step);
      choose_winners(view, step, count);
      for (int lane = 0; lane < count; ++lane) {
        step.finish.of[lane] =
            schedule_next_of(view, states_[lane], static_cast<int>(step.winner.of[lane]));
      }
    }
    return true;
  }

  WARPSHOP_HD void choose_winners(const DecodeView<Tick>& view, GroupStep<Tick>& step, int count) {
    unsigned unsettled = 0;  // A bit for each lane.
    if (view.method.policy != ChoicePolicy::kPriorities) {
      for (int lane = count - 1; lane >= 0; --lane) {
        const Contest contest = contest_on(view, states_[lane], step.machine.of[lane]);
        step.from_mate.of[lane] = static_cast<Tick>(contest.key == KeyKind::kSecond);
        unsettled = 2 * unsettled + static_cast<unsigned>(!stored_keys_settle(contest));
      }
    }
    if (unsettled != (1U << count) - 1) {
      scans_.over_chromosomes.find_winners(step, view.method.policy);
    }
    if (unsettled != 0) scans_.list_members(step, members_.data());
    for (; unsettled != 0; unsettled &= unsettled - 1) {
      const int lane = std::countr_zero(unsettled);
      step.winner.of[lane] = choose_from_members(view, lane, step.machine.of[lane]);
    }
  }

  WARPSHOP_HD int choose_from_members(const DecodeView<Tick>& view, int lane, Tick machine) const {
    const State& state = states_[lane];
    const Contest contest = contest_on(view, state, machine);
    return winner_of(contest, [&](KeyKind kind, int except) WARPSHOP_INLINED {
      LeastKey<Tick> least;
      int first = 0;
      for (const GroupRow<Tick>& row : members_) {
        for (auto bits = static_cast<std::uint32_t>(row.of[lane]); bits != 0; bits &= bits - 1) {
          const int job = first + std::countr_zero(bits);
          if (job != except) least.offer(key_of(view, state, kind, contest.cell, job), job);
        }
        first += kJobsInMemberWord;
      }
      return least.job;
    });
  }

  DecodeScans<Tick> scans_;
  int jobs_;
  bool scalar_;
  std::vector<GroupRow<Tick>> frontiers_;
  std::vector<GroupRow<Tick>> members_;
  std::array<State, kDecodeGroup> states_{};
};

}  // namespace warpshop
