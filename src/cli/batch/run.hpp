// One run of a batch, from reading the instance to writing the schedule.
#pragma once

#include <atomic>
#include <filesystem>
#include <optional>
#include <string>

#include "cli/batch/settings.hpp"
#include "cli/cluster/cluster.hpp"
#include "io/batch/run_row.hpp"

namespace warpshop {

struct PlannedRun {
  std::filesystem::path path;
  std::string part;
  RunRow row;  ///< With all that is known beforehand.
};

/// The hardware for one run at a time.
struct Desk {
  int workers = 1;
  std::string device{};
  std::optional<int> gpu{};
  /// On a follower, the way to the leader, which may have given its runs to another since.
  const Cluster* lender = nullptr;
};

[[nodiscard]] std::filesystem::path schedule_path(const std::string& folder, const RunRow& row);

/// The error of a run that may succeed next time.
inline constexpr const char* kOutOfMemory =
    "out of memory; fix: allow more memory, or use fewer --workers";

/// A bad instance gives a failed row. A run that is stopped writes its schedule but gives no row,
/// and so is made again. Throws if the machine fails, as the next run would fail too.
[[nodiscard]] std::optional<RunRow> make_run(const PlannedRun& run, const BatchSettings& settings,
                                             const Desk& desk, const std::atomic<bool>& stop);

}  // namespace warpshop
