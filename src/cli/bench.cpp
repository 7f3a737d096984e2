#include "algorithms/trials/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "algorithms/solving/device_choice.hpp"
#include "algorithms/solving/options_check.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/files.hpp"
#include "io/output_file.hpp"
#include "model/generators.hpp"
#include "report/bench_report.hpp"
#include "report/device_report.hpp"

namespace warpshop {
namespace {

struct BenchSize {
  std::string_view name;
  int jobs;
  int machines;
};

constexpr std::array kBenchSizes{BenchSize{"small", 30, 20}, BenchSize{"medium", 100, 100},
                                 BenchSize{"factory", 320, 320}};

std::vector<std::string_view> bench_size_names() {
  std::vector<std::string_view> names(kBenchSizes.size());
  std::ranges::transform(kBenchSizes, names.begin(), &BenchSize::name);
  return names;
}

/// The one that the flag names, or else all.
std::vector<std::string_view> chosen_names(const Arguments& arguments, const std::string& flag,
                                           std::vector<std::string_view> names) {
  const std::optional<std::string> wanted = arguments.text(flag);
  if (!wanted) return names;
  const auto found = std::ranges::find(names, *wanted);
  if (found == names.end()) {
    reject_value(flag, *wanted, fmt::format("choose from {}", fmt::join(names, ", ")));
  }
  return {*found};
}

BenchSettings bench_settings(const Arguments& arguments) {
  BenchSettings settings;
  settings.seconds = arguments.seconds("--seconds").value_or(settings.seconds);
  if (settings.seconds <= 0) reject_value("--seconds", "0", "give a time above 0");
  settings.workers = chosen_workers(arguments.whole<int>("--workers", 1).value_or(0));
  settings.seed = arguments.whole<std::uint64_t>("--seed", 0).value_or(settings.seed);
  const std::string device = arguments.text("--device").value_or("auto");
  settings.gpu = demanded_gpu(device);
  if (device == "auto") {
    const std::vector<Gpu> gpus = usable_gpus(list_gpus());
    if (!gpus.empty()) settings.gpu = gpus.front();
  }
  return settings;
}

std::vector<ShopBench> bench_shops(const Arguments& arguments) {
  std::vector<ShopBench> shops;
  if (const std::optional<std::string> instance = arguments.text("INSTANCE")) {
    if (const std::optional<std::string> size = arguments.text("--size")) {
      reject_value("--size", *size, "give either a size or an instance");
    }
    shops.push_back({"given", read_instance(*instance, arguments)});
    return shops;
  }
  for (const std::string_view name : chosen_names(arguments, "--size", bench_size_names())) {
    const BenchSize size = *std::ranges::find(kBenchSizes, name, &BenchSize::name);
    shops.push_back({std::string(name), generate_taillard(size.jobs, size.machines, 1)});
    shops.back().problem.name = name;
  }
  return shops;
}

/// Empty for an extension that names no form of the report.
std::string report_for_file(const BenchReport& report, const std::filesystem::path& path) {
  if (path.extension() == ".svg") return report.svg();
  return path.extension() == ".json" ? report.json().text() + '\n' : "";
}

void check_bench_outputs(const Arguments& arguments) {
  for (const std::string& output : arguments.all("--output")) {
    if (report_for_file({}, output).empty()) {
      reject_value("--output", output, "give a file that ends in .svg or .json");
    }
    if (arguments.has("INSTANCE"))
      forbid_overwriting(*arguments.text("INSTANCE"), output, arguments);
    require_writable(output);
  }
}

ExitCode run_bench(const Arguments& arguments) {
  const std::vector<std::string_view> kernels =
      chosen_names(arguments, "--kernel", bench_kernel_names());
  const BenchSettings settings = bench_settings(arguments);
  check_bench_outputs(arguments);
  BenchReport report{describe_cpu(settings.workers), std::nullopt, bench_shops(arguments)};
  if (settings.gpu) report.gpu = describe_gpu(*settings.gpu);

  const auto announce = [&](const ShopBench& shop, std::string_view work) {
    if (!arguments.has("--quiet")) print_note(fmt::format("{}: {}\n", shop.problem.name, work));
  };
  std::vector<std::string> too_slow;  // Larger shops would only take longer.
  for (ShopBench& shop : report.shops) {
    for (const std::string_view kernel : kernels) {
      announce(shop, kernel);
      BenchSettings patient = settings;
      if (std::ranges::count(too_slow, kernel) > 0) patient.gpu.reset();
      const std::vector<KernelSpeed> speeds = bench_kernel(kernel, shop.problem, patient);
      shop.speeds.insert(shop.speeds.end(), speeds.begin(), speeds.end());
      if (settings.gpu && speeds.back().backend != "cuda") shop.too_slow.emplace_back(kernel);
    }
    too_slow = shop.too_slow;
    if (arguments.has("--kernel")) continue;
    announce(shop, "race");
    shop.race = race_devices(shop.problem, settings);
  }

  for (const std::string& output : arguments.all("--output")) {
    write_file(output, report_for_file(report, output));
  }
  if (arguments.has("--json")) {
    print_json(report.json());
  } else {
    print(report.text());
  }
  if (report.signatures_agree()) return ExitCode::kDone;
  print_error(
      "the back ends gave different signatures\n  fix: please report it, with this output and "
      "that of `warpshop devices`");
  return ExitCode::kEnvironment;
}

}  // namespace

Command bench_command() {
  return {
      .name = "bench",
      .summary = "Measure each kernel, and race CPU against GPU",
      .groups = {{"Options",
                  {{"INSTANCE", "", "The shop (default: three generated ones)"},
                   {"--size", "NAME", "Generate only this one of: small, medium, factory",
                    kOptional, choices_from(bench_size_names())},
                   {"--kernel", "NAME",
                    fmt::format("Run no race, and only this one of: {}",
                                fmt::join(bench_kernel_names(), ", ")),
                    kOptional, choices_from(bench_kernel_names())},
                   {"--device",
                    "NAME",
                    "The GPU to measure: auto (default), cuda, cuda:N; cpu for none",
                    kOptional,
                    {"auto", "cpu", "cuda"}},
                   {"--seconds", "TIME", "How long to run each back end (default: 0.5)"},
                   {"--workers", "N", "Threads of the cpu back end (default: all)"},
                   {"--seed", "N", "Seed of the random numbers (default: 1)"}}},
                 reading_flags(),
                 planner_flags(),
                 {"Reporting",
                  {{"--output", "FILE", "Also write the report as .svg or .json; repeatable"},
                   json_flag(),
                   {"--quiet", "", "Show no progress"}}}},
      .examples = {"--output bench.svg --output bench.json", "shop.txt --kernel sweep --seconds 5"},
      .run = run_bench};
}

}  // namespace warpshop
