#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace warpshop {

/// A time or a duration, in ticks of 10^-Problem::decimals of the user's unit.
using Time = std::int64_t;

/// The limits of a problem. The horizon is the sum of all durations, in ticks.
inline constexpr std::size_t kMaxOperations = 50'000'000;
inline constexpr std::size_t kMaxMachines = 10'000'000;
inline constexpr Time kMaxHorizon = Time{1} << 60;
inline constexpr int kMaxDecimals = 9;

struct Operation {
  int machine = 0;    ///< An index into Problem::machines.
  Time duration = 0;  ///< At 0 the operation keeps its place in its job and needs no machine.
};

struct Machine {
  std::string name{};  ///< If empty, the machine goes by its index.
};

struct Job {
  std::vector<Operation> operations{};  ///< In route order; at least one.
  std::string name{};                   ///< If empty, the job goes by its index.
};

struct Problem {
  std::vector<Machine> machines{};
  std::vector<Job> jobs{};
  std::string name{};  ///< For reports only: the search never sees it.
  int decimals = 0;    ///< With 2, a duration of 150 ticks reads and prints as 1.5.
};

}  // namespace warpshop
