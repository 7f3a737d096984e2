#include "report/device_report.hpp"

#include <fmt/format.h>

#include <fstream>
#include <string_view>

#include "backend/vector_code.hpp"
#include "model/labels.hpp"
#include "report/table.hpp"

namespace warpshop {
namespace {

std::string cpu_name() {
  std::ifstream facts("/proc/cpuinfo");
  for (std::string line; std::getline(facts, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != std::string::npos) return line.substr(colon + 2);
  }
  return "CPU";
}

std::string_view vector_code_name() {
  const VectorCode code = usable_vector_codes().back();
  if (code == VectorCode::kAvx512) return "AVX-512";
  return code == VectorCode::kAvx2 ? "AVX2" : "baseline vectors";
}

std::string_view self_test_word(const DeviceReport::TestedGpu& tested) {
  if (!tested.gpu.unusable.empty()) return "not run";
  return tested.fault ? "failed" : "passed";
}

std::string why_unusable(const DeviceReport::TestedGpu& tested) {
  return tested.fault ? *tested.fault + "; update the driver, and report it if that does not help"
                      : tested.gpu.unusable;
}

}  // namespace

std::string describe_cpu(int threads) {
  return fmt::format("{}, {}, {}", cpu_name(), counted(threads, "thread"), vector_code_name());
}

std::string describe_gpu(const Gpu& gpu) {
  return fmt::format("{} (sm_{}, {}, {:.1f} GiB)", gpu.name, gpu.capability,
                     counted(gpu.multiprocessors, "multiprocessor"),
                     static_cast<double>(gpu.memory) / (1 << 30));
}

std::string DeviceReport::text() const {
  std::vector<TableRow> rows{{"cpu", describe_cpu(threads)}};
  if (gpus.empty()) rows.push_back({"cuda", "none: " + why_no_gpu});
  for (const TestedGpu& tested : gpus) {
    const std::string why = why_unusable(tested);
    rows.push_back({tested.gpu.label(), describe_gpu(tested.gpu)});
    rows.push_back({"", why.empty() ? "self-test passed: every kernel gives the CPU's results"
                                    : "unusable: " + why});
  }
  return format_table(rows, {.wrap_at = 100});
}

Json DeviceReport::json() const {
  std::vector<Json> devices{Json::object({{"device", "cpu"},
                                          {"name", cpu_name()},
                                          {"usable", Json::boolean(true)},
                                          {"threads", threads},
                                          {"vector_code", vector_code_name()}})};
  for (const TestedGpu& tested : gpus) {
    const std::string why = why_unusable(tested);
    devices.push_back(Json::object({{"device", tested.gpu.label()},
                                    {"name", tested.gpu.name},
                                    {"usable", Json::boolean(why.empty())},
                                    {"reason", why.empty() ? Json::null() : why},
                                    {"self_test", self_test_word(tested)},
                                    {"architecture", fmt::format("sm_{}", tested.gpu.capability)},
                                    {"multiprocessors", tested.gpu.multiprocessors},
                                    {"memory_bytes", tested.gpu.memory}}));
  }
  return Json::object({{"devices", Json::array(devices)},
                       {"no_gpu_reason", gpus.empty() ? why_no_gpu : Json::null()}});
}

}  // namespace warpshop
