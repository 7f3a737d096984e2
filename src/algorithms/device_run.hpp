// Runs a method on the chosen device, and copes with a GPU that fails.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/task.hpp"
#include "backend/gpu.hpp"

namespace warpshop {

struct DeviceChoice {
  std::optional<Gpu> demanded;  // The search ends if it fails.
  bool automatic;               // A GPU may be taken, and left again.
};

struct DeviceOutcome {
  std::string device = "cpu";  // On which the search ended.
  std::vector<std::string> warnings{};
  bool failed = false;
};

/// The task's workplace must have no GPU yet.
DeviceOutcome run_on_device(void (*method)(Task&), const Task& task, const DeviceChoice& choice);

}  // namespace warpshop
