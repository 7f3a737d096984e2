#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace warpshop {

/// A time or a duration, in ticks of the user's unit; see Problem::decimals.
using Time = std::int64_t;

/// The limits of a problem. The horizon is the last release plus all durations, in ticks, and no
/// due date is further than kMaxHorizon from 0.
inline constexpr std::size_t kMaxOperations = 50'000'000;
inline constexpr std::size_t kMaxMachines = 10'000'000;
inline constexpr Time kMaxHorizon = Time{1} << 60;
inline constexpr std::int64_t kMaxWeight = 1'000'000'000;
inline constexpr int kMaxDecimals = 9;

struct Operation {
  int machine = 0;    ///< An index into Problem::machines.
  Time duration = 0;  ///< At 0 the operation keeps its place in its job and needs no machine.
};

inline constexpr int kNoFamily = -1;
inline constexpr int kEveryMachine = -1;

/// What a factory knows of an operation beyond its machine and duration.
struct OperationDetails {
  std::string name{};                     ///< If empty, it goes by its place in the route.
  std::vector<Operation> alternatives{};  ///< Other machines that could do it, each once.
  int family = kNoFamily;                 ///< An index into Problem::families.

  /// Pins it to this time and to Operation::machine. Below 0, it is already under way.
  std::optional<Time> start{};
};

/// A setup. It occupies the machine between two operations, and may run before the second's job
/// arrives.
struct Changeover {
  int machine = kEveryMachine;  ///< A machine's own entry outranks one for every machine.
  int from = kNoFamily;         ///< Without one, it comes before the machine's first operation.
  int to = 0;
  Time duration = 0;
};

/// Work and setups pause over it.
struct Downtime {
  int machine = kEveryMachine;
  Time start = 0;
  Time end = 0;
  bool weekly = false;  ///< It also lies a week earlier and later, and so on. It needs a unit.
};

struct Machine {
  std::string name{};  ///< If empty, the machine goes by its index.
};

struct Job {
  std::vector<Operation> operations{};  ///< In route order; at least one.
  std::string name{};                   ///< If empty, the job goes by its index.
  Time release = 0;                     ///< No operation starts earlier. Not negative.
  std::optional<Time> due{};            ///< It may be negative. Without one, the job is never late.
  std::int64_t weight = 1;  ///< Of its tardiness, in 10^-Problem::weight_decimals; 0 or more.
  std::vector<OperationDetails> details{};  ///< None, or one for each operation.
};

struct Problem {
  std::vector<Machine> machines{};
  std::vector<Job> jobs{};
  std::string name{};  ///< For reports only: the search never sees it.
  int decimals = 0;    ///< With 2, a duration of 150 ticks reads and prints as 1.5.

  /// The same for weights. Weighted tardiness has both kinds of decimals.
  int weight_decimals = 0;

  /// Every machine takes the jobs in one order. All jobs must then share one route.
  bool permutation = false;

  std::vector<std::string> families{};
  std::vector<Changeover> setups{};  ///< A pair of families that is not listed needs none.
  std::vector<Downtime> downtimes{};

  int unit_seconds = 0;  ///< The user's unit: 1, 60, 3,600 or 86,400 seconds, or 0 if unknown.
  int unit_parts = 1;    ///< A tick is this much finer still: with 60, hours hold whole minutes.

  /// The date of time 0, in seconds since 1970 on the factory's clock. Plans then show dates.
  std::optional<std::int64_t> start{};
};

}  // namespace warpshop
