// What `devices` and `bench` say about the machine.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "backend/gpu.hpp"
#include "report/json.hpp"

namespace warpshop {

/// Such as "Xeon Gold 6148, 2 threads, AVX-512".
[[nodiscard]] std::string describe_cpu(int threads);

/// Such as "Tesla T4 (sm_75, 40 multiprocessors, 15.0 GiB)".
[[nodiscard]] std::string describe_gpu(const Gpu& gpu);

struct DeviceReport {
  struct TestedGpu {
    Gpu gpu;
    std::optional<std::string> fault;  ///< Of the self-test, which an unusable GPU does not take.
  };

  int threads;
  std::vector<TestedGpu> gpus;
  std::string why_no_gpu;

  [[nodiscard]] std::string text() const;
  [[nodiscard]] Json json() const;
};

}  // namespace warpshop
