#include "cli/search_flags.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "algorithms/catalogue.hpp"
#include "algorithms/solving/options_check.hpp"
#include "model/ticks.hpp"

namespace warpshop {
namespace {

std::map<std::string, std::string> parse_settings(const std::vector<std::string>& settings) {
  std::map<std::string, std::string> parameters;
  for (const std::string& setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == 0 || equals == std::string::npos) {
      reject_value("--set", setting, "write KEY=VALUE; `warpshop algorithms` lists the keys");
    }
    parameters[setting.substr(0, equals)] = setting.substr(equals + 1);
  }
  return parameters;
}

}  // namespace

FlagGroup search_flags() {
  std::vector<std::string_view> names;
  std::set<std::string> keys;
  for (const AlgorithmInfo& algorithm : algorithm_catalogue()) {
    names.push_back(algorithm.name);
    for (const ParameterInfo& parameter : algorithm.parameters)
      keys.insert(fmt::format("{}=", parameter.name));
  }
  return {"Search",
          {{"--objective", "NAME",
            fmt::format("What to minimise, one of {} (default: makespan)",
                        fmt::join(kObjectiveNames, ", ")),
            kOptional, choices_from(kObjectiveNames)},
           {"--algorithm", "NAME", fmt::format("One of {} (default: auto)", fmt::join(names, ", ")),
            kOptional, choices_from(names)},
           {"--set", "KEY=VALUE",
            "Set one of the algorithm's parameters, which `warpshop algorithms` lists; repeatable",
            kOptional, choices_from(keys)},
           {"--workers", "N", "CPU threads (default: all that the process may use)"},
           {"--seed", "N", "Seed of the random numbers (default: 1)"},
           {"--device",
            "NAME",
            "Where to search: auto (default), cpu, cuda or cuda:N",
            kOptional,
            {"auto", "cpu", "cuda"}}}};
}

FlagGroup stop_flags() {
  return {fmt::format("Limits (the first one ends the run; with none, {} s or a paper's own end)",
                      kDefaultSeconds),
          {{"--time-limit", "TIME",
            "Wall time of a whole run, reading and writing included: 30, 2.5, 500ms, 5m, 1h"},
           {"--iterations", "N",
            "Passes of the algorithm's outer loop; alone, it gives one schedule on any hardware"},
           {"--stall", "TIME", "Stop after so long without a gain"},
           {"--target", "VALUE", "Stop at this value or better, in the input's units"}}};
}

Options search_options(const Arguments& arguments) {
  Options options;
  options.objective = arguments.text("--objective").value_or(options.objective);
  options.algorithm = arguments.text("--algorithm").value_or(options.algorithm);
  options.parameters = parse_settings(arguments.all("--set"));
  options.workers = arguments.whole<int>("--workers", 1).value_or(options.workers);
  options.seed = arguments.whole<std::uint64_t>("--seed", 0).value_or(options.seed);
  options.device = arguments.text("--device").value_or(options.device);
  options.time_limit = arguments.seconds("--time-limit");
  options.iterations = arguments.whole<std::int64_t>("--iterations", 0);
  options.stall = arguments.seconds("--stall");
  const bool has_target = target_ticks(arguments, 0).has_value();
  // solve() has this default too, but would not count reading and writing.
  const bool limited = options.time_limit || options.iterations || options.stall || has_target;
  if (!limited && !chosen_algorithm(options).from_a_paper) options.time_limit = kDefaultSeconds;
  check_options(options);
  return options;
}

std::optional<Time> target_ticks(const Arguments& arguments, Scale scale) {
  const std::optional<std::string> text = arguments.text("--target");
  if (!text) return std::nullopt;
  const std::optional<Time> ticks = floor_ticks(*text, scale);
  if (!ticks) reject_value("--target", *text, "give a value of the objective, such as 930 or 12.5");
  return ticks;
}

}  // namespace warpshop
