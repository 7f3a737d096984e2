#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "algorithms/kernel_bench.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/files.hpp"
#include "model/taillard.hpp"
#include "report/figures.hpp"
#include "report/json.hpp"
#include "report/table.hpp"

namespace warpshop {
namespace {

std::vector<std::string_view> chosen_kernels(const Arguments& arguments) {
  std::vector<std::string_view> names = bench_kernel_names();
  const std::optional<std::string> wanted = arguments.text("--kernel");
  if (!wanted) return names;
  const auto found = std::ranges::find(names, *wanted);
  if (found == names.end()) {
    reject_value("--kernel", *wanted, fmt::format("choose from {}", fmt::join(names, ", ")));
  }
  return {*found};
}

BenchSettings bench_settings(const Arguments& arguments) {
  BenchSettings settings;
  settings.seconds = arguments.seconds("--seconds").value_or(settings.seconds);
  if (settings.seconds <= 0) reject_value("--seconds", "0", "give a time above 0");
  settings.workers = arguments.whole<int>("--workers", 1).value_or(settings.workers);
  settings.seed = arguments.whole<std::uint64_t>("--seed", 0).value_or(settings.seed);
  return settings;
}

/// Text even in JSON, whose readers often round a 64-bit number.
std::string signature_text(const KernelSpeed& speed) {
  return fmt::format("{:016x}", speed.signature);
}

Json speeds_json(const Problem& problem, const std::vector<KernelSpeed>& speeds) {
  std::vector<Json> kernels;
  kernels.reserve(speeds.size());
  for (const KernelSpeed& speed : speeds) {
    kernels.push_back(Json::object({{"kernel", speed.kernel},
                                    {"backend", speed.backend},
                                    {"unit", speed.unit},
                                    {"per_second", Json::rounded(speed.per_second, 0)},
                                    {"signature", signature_text(speed)}}));
  }
  Json::Members members = size_members(problem);
  members.emplace_back("kernels", Json::array(kernels));
  return Json::object(members);
}

std::string speeds_text(const Problem& problem, const std::vector<KernelSpeed>& speeds) {
  std::vector<TableRow> rows = {{"kernel", "back end", "per second", "unit", "signature"}};
  for (const KernelSpeed& speed : speeds) {
    rows.push_back({speed.kernel, speed.backend, format_rate(speed.per_second), speed.unit,
                    signature_text(speed)});
  }
  return describe_size(problem) + '\n' + format_table(rows, {.indent = 2, .right_aligned = {2}});
}

ExitCode run_bench(const Arguments& arguments) {
  const std::vector<std::string_view> kernels = chosen_kernels(arguments);
  const BenchSettings settings = bench_settings(arguments);
  const std::optional<std::string> instance = arguments.text("INSTANCE");
  const Problem problem =
      instance ? read_instance(*instance, arguments) : generate_taillard(100, 100, 1);
  std::vector<KernelSpeed> speeds;
  for (const std::string_view kernel : kernels) {
    for (KernelSpeed& speed : bench_kernel(kernel, problem, settings)) {
      speeds.push_back(std::move(speed));
    }
  }
  if (arguments.has("--json")) {
    print_json(speeds_json(problem, speeds));
  } else {
    print(speeds_text(problem, speeds));
  }
  return ExitCode::kDone;
}

}  // namespace

Command bench_command() {
  return {.name = "bench",
          .summary = "Measure each kernel's speed on each back end",
          .groups = {{"Options",
                      {{"INSTANCE", "", "The shop (default: a generated one of 100 by 100)"},
                       {"--kernel", "NAME",
                        fmt::format("Measure only this one of: {}",
                                    fmt::join(bench_kernel_names(), ", "))},
                       {"--seconds", "TIME", "How long to run each back end (default: 1)"},
                       {"--workers", "N", "Threads of the cpu back end (default: all)"},
                       {"--seed", "N", "Seed of the random numbers (default: 1)"},
                       json_flag()}},
                     reading_flags()},
          .examples = {"--kernel sweep", "shop.txt --seconds 5 --json"},
          .run = run_bench};
}

}  // namespace warpshop
