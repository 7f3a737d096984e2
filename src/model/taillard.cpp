#include "model/taillard.hpp"

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

constexpr std::int64_t kModulus = 2'147'483'647;

/// The generator of Lewis, Goodman and Miller (1969), as Taillard draws from it.
class TaillardRandom {
 public:
  explicit TaillardRandom(std::int64_t seed) : state_(seed) {}

  int between(int low, int high) {
    state_ = state_ * 16'807 % kModulus;
    return low + static_cast<int>(state_ * (high - low + 1) / kModulus);
  }

 private:
  std::int64_t state_;
};

/// Not linear in the seed: a multiple of it would tie the routes to the times.
std::int64_t derive_machine_seed(std::int64_t time_seed) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  std::uint64_t bits = static_cast<std::uint64_t>(time_seed) * kGoldenRatio;
  bits = (bits ^ (bits >> 32)) * kGoldenRatio;
  return static_cast<std::int64_t>(bits >> 32) % (kModulus - 1) + 1;
}

void require_seed(std::int64_t seed, std::string_view name) {
  if (seed >= 1 && seed < kModulus) return;
  throw InputError({}, fmt::format("Taillard's generator cannot use the {} {}", name, seed),
                   fmt::format("choose a {} from 1 to {}", name, kModulus - 1));
}

void require_size(int jobs, int machines) {
  const std::string cause =
      fmt::format("cannot generate a shop of {} jobs and {} machines", jobs, machines);
  if (jobs < 1 || machines < 1) throw InputError({}, cause, "ask for at least 1 job and 1 machine");
  if (std::cmp_greater(machines, kMaxMachines) ||
      std::cmp_greater(std::int64_t{jobs} * machines, kMaxOperations)) {
    throw InputError({}, cause,
                     fmt::format("stay within {} machines and {} operations (jobs times machines)",
                                 kMaxMachines, kMaxOperations));
  }
}

}  // namespace

Problem generate_taillard(int jobs, int machines, std::int64_t time_seed,
                          std::optional<std::int64_t> machine_seed) {
  require_size(jobs, machines);
  require_seed(time_seed, "seed");
  const std::int64_t route_seed = machine_seed.value_or(derive_machine_seed(time_seed));
  require_seed(route_seed, "machine seed");

  Problem problem;
  problem.name = fmt::format("taillard_{}_{}_{}", jobs, machines, time_seed);
  problem.machines.resize(machines);
  problem.jobs.resize(jobs);
  TaillardRandom times(time_seed);
  TaillardRandom routes(route_seed);
  for (Job& job : problem.jobs) {
    std::vector<Operation>& route = job.operations;
    route.reserve(machines);
    for (int place = 0; place < machines; ++place) route.push_back({place, times.between(1, 99)});
    for (int place = 0; place < machines; ++place) {
      std::swap(route[place].machine, route[routes.between(place, machines - 1)].machine);
    }
  }
  return problem;
}

}  // namespace warpshop
