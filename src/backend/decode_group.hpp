// Decodes a group of chromosomes in lockstep on one thread. Vector code does the scans over jobs,
// and the kernel's body all the rest, for one chromosome after another so that latencies overlap.
#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "backend/decode_scans.hpp"
#include "kernels/decode/giffler_thompson.hpp"
#include "kernels/lanes.hpp"

namespace warpshop {

template <class Tick>
class alignas(64) GroupDecoder {
 public:
  explicit GroupDecoder(VectorCode code) : scans_(group_scans<Tick>(code)) {}

  /// A lone chromosome gets the plain scalar form. Returns false if stopped.
  bool decode(const DecodeView<Tick>& view, std::span<const Chromosome> group,
              const std::atomic<bool>& stop) {
    using enum ChoicePolicy;
    if (view.method.policy == kPriorities) return decode_by<kPriorities>(view, group, stop);
    if (view.method.policy == kRules) return decode_by<kRules>(view, group, stop);
    return decode_by<kParents>(view, group, stop);
  }

 private:
  using State = Decoding<Tick, kDecodeGroup>;

  template <ChoicePolicy Policy>
  [[gnu::noinline]] bool decode_by(DecodeView<Tick> view, std::span<const Chromosome> group,
                                   const std::atomic<bool>& stop) {
    view.method.policy = Policy;  // Now that it is a constant, the body's tests of it fold away.
    const std::size_t words = frontier_words(view.jobs, view.machines);
    if (group.size() == 1) {
      // The spare words keep other threads' memory off the last cache line.
      lone_frontier_.resize(words + kDecodeGroup);
      return decode_alone(view, group.front(), stop);
    }
    frontiers_.resize(words);
    members_.resize((view.jobs + kJobsInMemberWord - 1) / kJobsInMemberWord);
    return decode_together(view, group, stop);
  }

  WARPSHOP_HD bool decode_alone(const DecodeView<Tick>& view, const Chromosome& chromosome,
                                const std::atomic<bool>& stop) {
    constexpr int kStepsBetweenPolls = 64;
    const Decoding<Tick> state(view, chromosome, lone_frontier_.data());
    begin_decoding(SerialLanes{}, view, state);
    for (int left = view.operations; left > 0; left -= kStepsBetweenPolls) {
      if (stop) return false;
      decode_steps(SerialLanes{}, view, state, smaller(left, kStepsBetweenPolls));
    }
    return true;
  }

  WARPSHOP_HD bool decode_together(const DecodeView<Tick>& view, std::span<const Chromosome> group,
                                   const std::atomic<bool>& stop) {
    const int count = static_cast<int>(group.size());
    for (int lane = 0; lane < count; ++lane) {
      states_[lane] = State(view, group[lane], reinterpret_cast<Tick*>(frontiers_.data()) + lane);
      begin_decoding(SerialLanes{}, view, states_[lane]);
    }
    GroupStep<Tick> step{frontiers_.data(), members_.data(), view.jobs, count,
                         longest_counted<Tick>(view.method.kind)};
    for (int left = view.operations; left > 0; --left) {
      if (stop) return false;
      scans_.find_conflict_sets(step);
      choose_winners(view, step, count);
      for (int lane = 0; lane < count; ++lane) {
        const State state = states_[lane];
        step.finish.of[lane] =
            schedule_next_of(view, state, static_cast<int>(step.winner.of[lane]));
      }
    }
    return true;
  }

  WARPSHOP_HD void choose_winners(const DecodeView<Tick>& view, GroupStep<Tick>& step,
                                  int count) const {
    unsigned unusual = 0;  // The lanes whose winner the stored keys do not settle.
    if (view.method.policy != ChoicePolicy::kPriorities) {
      for (int lane = count - 1; lane >= 0; --lane) {
        const Contest contest = contest_on(view, states_[lane], step.machine.of[lane]);
        step.from_mate.of[lane] = static_cast<Tick>(contest.key == KeyKind::kSecond);
        unusual = 2 * unusual +
                  static_cast<unsigned>(contest.key > KeyKind::kRising || contest.copy_error);
      }
    }
    if (unusual != (1U << count) - 1) scans_.find_winners(step, view.method.policy);
    if (unusual != 0) scans_.list_members(step);
    for (; unusual != 0; unusual &= unusual - 1) {
      const int lane = std::countr_zero(unusual);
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

  GroupScans<Tick> scans_;
  std::vector<Tick> lone_frontier_;
  std::vector<GroupRow<Tick>> frontiers_;
  std::vector<GroupRow<Tick>> members_;
  std::array<State, kDecodeGroup> states_{};
};

}  // namespace warpshop
