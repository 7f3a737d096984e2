// Schultz et al.'s set H: the operations on any critical path, with every branch where one forks.
// For an objective that sums, those are the paths to all jobs that cost something.
#pragma once

#include <cstdint>

#include "kernels/anneal/chance.hpp"
#include "kernels/anneal/subproblem.hpp"
#include "kernels/random.hpp"

namespace warpshop {

template <class Tick>
class CriticalSet {
 public:
  WARPSHOP_HD CriticalSet(Arena& arena, const SubproblemView<Tick>& problem)
      : problem_(problem),
        marks_(arena.take<bool>(problem.sizes.operations)),
        members_(arena.take<int>(problem.sizes.operations)) {}

  WARPSHOP_HD bool has(int operation) const { return marks_[operation]; }

  /// Whether a critical path would end at the operation if it finished then.
  WARPSHOP_HD bool ends_path(int operation, Tick finish) const {
    return finish - problem_.deadlines[operation] >= least_overrun_;
  }

  /// How many members have an operation before them on their machine.
  WARPSHOP_HD int movable() const { return movable_; }

  template <class Lanes>
  WARPSHOP_HD void clear(Lanes lanes) {
    fill_elements(lanes, marks_, problem_.sizes.operations, false);
    size_ = 0;
    lanes.sync();
  }

  /// Walks back from the operations that overrun their deadlines by `least_overrun` or more. Each
  /// lane follows a branch.
  template <class Lanes>
  WARPSHOP_HD void trace(Lanes lanes, MachineLists lists, const Tick* finish, Tick least_overrun) {
    forget(lanes);
    least_overrun_ = least_overrun;
    add_ends(lanes, finish);
    int movable = 0;
    for (int followed = 0; followed < size_;) {
      const int at = followed + lanes.index();
      const bool follows = at < size_;
      followed = smaller(followed + lanes.width(), size_);
      const int operation = follows ? members_[at] : problem_.none();
      const Tick start = finish[operation] - problem_.operations[operation].duration;
      const int machine_before = lists.before(operation);
      add_if_tight(lanes, problem_.operations[operation].job_before, finish, start);
      add_if_tight(lanes, machine_before, finish, start);
      movable += machine_before != problem_.none() ? 1 : 0;
      if (follows && machine_before == problem_.none()) members_[at] = ~operation;
    }
    lanes.sync();
    movable_ = lanes.sum(movable);
  }

  /// A movable member. Their order depends on the number of lanes, so each draws a lot instead.
  template <class Lanes>
  WARPSHOP_HD int draw(Lanes lanes, StepDraws& draws) const {
    constexpr std::uint64_t kBlank = ~std::uint64_t{0};
    const std::uint32_t salt = draws.bits();
    const std::uint32_t second_salt = draws.bits();
    std::uint64_t least = kBlank;
    WARPSHOP_GPU_ROLLED
    for (int at = lanes.index(); at < size_; at += lanes.width()) {
      const auto member = static_cast<std::uint32_t>(members_[at]);
      const std::uint64_t lot = random_bits(second_salt, random_bits(salt, member));
      least = smaller(least, blend(members_[at] < 0, kBlank, lot << 32 | member));
    }
    return static_cast<int>(lanes.least(least) & 0xFFFFFFFFU);
  }

 private:
  template <class Lanes>
  WARPSHOP_HD void forget(Lanes lanes) {
    lanes.sync();
    WARPSHOP_GPU_ROLLED
    for (int at = lanes.index(); at < size_; at += lanes.width()) {
      marks_[larger(members_[at], ~members_[at])] = false;
    }
    size_ = 0;
    lanes.sync();
  }

  /// Ends are few, so most stretches are ruled out by one reduction.
  template <class Lanes>
  WARPSHOP_HD void add_ends(Lanes lanes, const Tick* finish) {
    constexpr int kStretch = 64;
    WARPSHOP_GPU_ROLLED
    for (int begin = 0; begin < problem_.none(); begin += kStretch) {
      const int end = smaller(begin + kStretch, problem_.none());
      if (problem_.most_overrun(lanes, finish, begin, end) < least_overrun_) continue;
      WARPSHOP_GPU_ROLLED
      for (int first = begin; first < end; first += lanes.width()) {
        const int operation = first + lanes.index();
        add(lanes, operation, operation < end && ends_path(operation, finish[operation]));
      }
    }
  }

  /// No two lanes offer the same operation, which has one successor of each kind.
  template <class Lanes>
  WARPSHOP_HD void add_if_tight(Lanes lanes, int before, const Tick* finish, Tick start) {
    add(lanes, before, before != problem_.none() && finish[before] == start && !marks_[before]);
  }

  template <class Lanes>
  WARPSHOP_HD void add(Lanes lanes, int operation, bool wanted) {
    const int at = size_ + lanes.count_before(wanted);
    if (wanted) {
      members_[at] = operation;
      marks_[operation] = true;
    }
    size_ += lanes.count(wanted);
    lanes.sync();
  }

  SubproblemView<Tick> problem_;
  bool* marks_;
  int* members_;  // Complemented if first on their machine.
  int size_ = 0;
  int movable_ = 0;
  Tick least_overrun_ = 0;
};

}  // namespace warpshop
