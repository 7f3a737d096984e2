// What tells Giffler and Thompson's algorithm which operation of a conflict set to take.
#pragma once

#include <cstdint>

#include "kernels/portable.hpp"
#include "model/objective.hpp"

namespace warpshop {

enum class ChoicePolicy {
  kPriorities,  // The least priority.
  kRules,       // The rule that the chromosome has for the machine.
  kParents,     // GT crossover: the earliest in the parent that the inheritance matrix names.
};

/// Ties go to the first job. A machine's queue is the jobs whose next operation is on it.
enum class ChoiceRule : std::uint8_t {
  kFcfs,   // The job that was ready first,
  kFcls,   // or last.
  kSpt,    // The shortest operation,
  kLpt,    // or the longest.
  kLwkr,   // The job with the least work left,
  kMwkr,   // or the most.
  kFopnr,  // The job with the fewest operations left,
  kGopnr,  // or the most.
  kNinq,   // The fewest jobs in the queue of the job's next machine,
  kWinq,   // or the least work.
  kEdd,    // The earliest due date of the job,
  kOdd,    // or of the operation.
  kSl,     // The least slack of the job,
  kOsl,    // or of the operation.
  kMdd,    // The later of due date and earliest finish, of the job,
  kMod,    // or of the operation.
  kRandom,
  kPriority,
};

inline constexpr int kChoiceRules = static_cast<int>(ChoiceRule::kPriority) + 1;

/// Under ChoiceRule::kPriority such an operation competes by MOD, whose keys are positive. So
/// negative priorities fix the order of a subproblem, and MOD completes the schedule.
inline constexpr int kNoPriority = kLargest<int>;

enum class ScheduleKind { kActive, kNonDelay };

/// A population has *slots*, each with a number for every operation: priorities, or the starts of a
/// schedule, which serve as priorities too.
struct Chromosome {
  int slot = 0;            // Gets the schedule. No other chromosome of the batch may use it.
  int source = 0;          // The slot of the priorities, or of the first parent. It may be `slot`.
  int mate = 0;            // The other parent. Exchanging the two gives the complementary child.
  int rules = 0;           // Its row of the batch's rules.
  std::uint64_t seed = 0;  // Of the inheritance matrix, copy errors and random choices.
};

/// What the chromosomes of a batch have in common.
struct DecodeMethod {
  ChoicePolicy policy = ChoicePolicy::kPriorities;
  ScheduleKind kind = ScheduleKind::kActive;
  Objective objective{};

  /// How many in 2^32 choices of a crossover take another member of the conflict set at random.
  std::uint32_t copy_errors = 0;
};

/// The cost of a slot that holds no schedule.
inline constexpr std::int64_t kUndecoded = kLargest<std::int64_t>;

}  // namespace warpshop
