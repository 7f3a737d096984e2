#include "model/generators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>
#include <utility>
#include <vector>

#include "model/features.hpp"
#include "model/job_terms.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

constexpr std::int64_t kModulus = 2'147'483'647;

/// The generator of Lewis, Goodman and Miller (1969), as Taillard draws from it.
class TaillardRandom {
 public:
  explicit TaillardRandom(std::int64_t seed) : state_(seed) {}

  std::int64_t up_to(std::int64_t most) {
    __extension__ using Product = __int128;
    state_ = state_ * 16'807 % kModulus;
    return static_cast<std::int64_t>(Product{state_} * (most + 1) / kModulus);
  }

  int between(int low, int high) { return low + static_cast<int>(up_to(high - low)); }

 private:
  std::int64_t state_;
};

/// The streams of a seed and of its multiples are correlated, so derived seeds are not linear in
/// it.
std::int64_t scramble(std::int64_t seed) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  std::uint64_t bits = static_cast<std::uint64_t>(seed) * kGoldenRatio;
  bits = (bits ^ (bits >> 32)) * kGoldenRatio;
  return static_cast<std::int64_t>(bits >> 32) % (kModulus - 1) + 1;
}

void require_seed(std::int64_t seed, std::string_view name) {
  if (seed >= 1 && seed < kModulus) return;
  throw InputError({}, fmt::format("the generator cannot use the {} {}", name, seed),
                   fmt::format("choose a {} from 1 to {}", name, kModulus - 1));
}

struct Shape {
  int jobs;
  int machines;
  int operations;  // Of each job.
  int longest_duration;
};

void require_size(Shape shape) {
  const std::string cause =
      fmt::format("cannot generate a shop of {} jobs and {} machines", shape.jobs, shape.machines);
  if (shape.jobs < 1 || shape.machines < 1)
    throw InputError({}, cause, "ask for at least 1 job and 1 machine");
  if (shape.operations < 1 || shape.operations > shape.machines) {
    throw InputError(
        {}, fmt::format("a job cannot visit {} of {} machines", shape.operations, shape.machines),
        fmt::format("ask for 1 to {} operations", shape.machines));
  }
  if (std::cmp_greater(shape.machines, kMaxMachines) ||
      std::cmp_greater(std::int64_t{shape.jobs} * shape.operations, kMaxOperations)) {
    throw InputError(
        {}, cause,
        fmt::format("stay within {} machines and {} operations", kMaxMachines, kMaxOperations));
  }
}

Problem random_routes(Shape shape, std::int64_t time_seed,
                      std::optional<std::int64_t> machine_seed) {
  require_size(shape);
  require_seed(time_seed, "seed");
  const std::int64_t route_seed = machine_seed.value_or(scramble(time_seed));
  require_seed(route_seed, "machine seed");

  Problem problem;
  problem.machines.resize(shape.machines);
  problem.jobs.resize(shape.jobs);
  TaillardRandom times(time_seed);
  TaillardRandom routes(route_seed);
  std::vector<int> deck(shape.machines);
  std::iota(deck.begin(), deck.end(), 0);
  for (Job& job : problem.jobs) {
    job.operations.reserve(shape.operations);
    for (int place = 0; place < shape.operations; ++place) {
      std::swap(deck[place], deck[routes.between(place, shape.machines - 1)]);
      job.operations.push_back({deck[place], times.between(1, shape.longest_duration)});
    }
    // Taillard shuffles a fresh deck for each job, which short routes could not afford.
    if (shape.operations == shape.machines) std::iota(deck.begin(), deck.end(), 0);
  }
  return problem;
}

/// Machines form work centres of 1, 2, 3, 1, … The first of a centre is the quickest.
void add_alternatives(Problem& problem, TaillardRandom& random) {
  for (Job& job : problem.jobs) {
    const int family = random.between(0, static_cast<int>(problem.families.size()) - 1);
    for (int place = 0; place < std::ssize(job.operations); ++place) {
      constexpr std::array kFirstOfCentre{0, 1, 1, 3, 3, 3};
      constexpr std::array kSizeOfCentre{1, 2, 2, 3, 3, 3};
      Operation& usual = job.operations[place];
      const int size = kSizeOfCentre[usual.machine % 6];
      usual = {usual.machine / 6 * 6 + kFirstOfCentre[usual.machine % 6], usual.duration + 10};
      OperationDetails& details = details_to_set(job, place);
      details.family = family;
      const int end = std::min(usual.machine + size, static_cast<int>(problem.machines.size()));
      for (int machine = usual.machine + 1; machine < end; ++machine) {
        details.alternatives.push_back({machine, usual.duration * random.between(100, 130) / 100});
      }
    }
  }
}

/// Two shifts on weekdays from Monday 06:00. Each machine also stops once for a repair.
void add_calendar_and_setups(Problem& problem, Time span, TaillardRandom& random) {
  constexpr Time kDay = 24 * 60;
  for (int day = 0; day < 5; ++day) {
    problem.downtimes.push_back(
        {kEveryMachine, day * kDay + 16 * 60, day < 4 ? (day + 1) * kDay : 7 * kDay, true});
  }
  for (int machine = 0; machine < std::ssize(problem.machines); ++machine) {
    const Time start = random.up_to(span);
    problem.downtimes.push_back({machine, start, start + random.between(60, 600)});
  }
  for (int to = 0; to < std::ssize(problem.families); ++to) {
    for (int from = kNoFamily; from < std::ssize(problem.families); ++from) {
      if (from != to) problem.setups.push_back({kEveryMachine, from, to, random.between(10, 40)});
    }
  }
}

/// The first operations of a fiftieth of the jobs, at most one on each machine.
void add_pins(Problem& problem) {
  std::vector<bool> taken(problem.machines.size());
  for (std::size_t index = 0; index < problem.jobs.size(); index += 50) {
    Job& job = problem.jobs[index];
    if (taken[job.operations.front().machine]) continue;
    taken[job.operations.front().machine] = true;
    job.details.front().start = job.release + 700;
  }
}

}  // namespace

Problem generate_factory(int jobs, int machines, int operations, std::int64_t seed) {
  constexpr std::int64_t kFirstMonday = 1'799'042'400;  // 2027-01-04 06:00.
  // Its work of 60, over the 80 hours of a week of 168.
  constexpr Time kMinutesOfAnOperation = 126;
  require_seed(seed, "seed");
  Problem problem = random_routes({jobs, machines, operations, 99}, scramble(seed), std::nullopt);
  problem.name = fmt::format("factory_{}_{}_{}_{}", jobs, machines, operations, seed);
  problem.unit_seconds = 60;
  problem.start = kFirstMonday;
  for (char family = 'A'; family <= 'H'; ++family) problem.families.emplace_back(1, family);
  TaillardRandom random(scramble(scramble(scramble(seed))));
  add_alternatives(problem, random);
  const Time span = kMinutesOfAnOperation * jobs * operations / machines;
  for (Job& job : problem.jobs) {
    job.release = random.up_to(span);
    job.due = job.release + kMinutesOfAnOperation * operations * random.between(150, 400) / 100;
  }
  set_4_2_1_weights(problem);
  add_calendar_and_setups(problem, span, random);
  add_pins(problem);
  return problem;
}

Problem generate_taillard(int jobs, int machines, std::int64_t time_seed,
                          std::optional<std::int64_t> machine_seed) {
  Problem problem = random_routes({jobs, machines, machines, 99}, time_seed, machine_seed);
  problem.name = fmt::format("taillard_{}_{}_{}", jobs, machines, time_seed);
  return problem;
}

Problem generate_taillard_flow(int jobs, int machines, std::int64_t seed) {
  require_size({jobs, machines, machines, 99});
  require_seed(seed, "seed");
  Problem problem{.machines = std::vector<Machine>(machines),
                  .jobs = std::vector<Job>(jobs, {std::vector<Operation>(machines)}),
                  .name = fmt::format("taillard_flow_{}_{}_{}", jobs, machines, seed),
                  .permutation = true};
  TaillardRandom times(seed);
  for (int machine = 0; machine < machines; ++machine) {
    for (Job& job : problem.jobs) job.operations[machine] = {machine, times.between(1, 99)};
  }
  return problem;
}

Problem generate_zhai(int jobs, int machines, std::int64_t seed) {
  require_seed(seed, "seed");
  Problem problem = random_routes({jobs, machines, machines, 100}, scramble(seed), std::nullopt);
  problem.name = fmt::format("zhai_{}_{}_{}", jobs, machines, seed);
  set_due_dates(problem, {.digits = 15, .decimals = 1});
  return problem;
}

Problem generate_schultz(int jobs, int machines, int operations, int due_percent,
                         std::int64_t seed) {
  constexpr int kWidestRange = 10'000;
  if (due_percent < 0 || due_percent > kWidestRange) {
    throw InputError(
        {}, fmt::format("cannot spread due dates over {}% of the mean machine load", due_percent),
        fmt::format("choose a range from 0 to {}", kWidestRange));
  }
  require_seed(seed, "seed");
  Problem problem = random_routes({jobs, machines, operations, 200}, scramble(seed), std::nullopt);
  problem.name =
      fmt::format("schultz_{}_{}_{}_{}_{}", jobs, machines, operations, due_percent, seed);
  Time work = 0;
  for (const Job& job : problem.jobs) {
    for (const Operation& operation : job.operations) work += operation.duration;
  }
  TaillardRandom dates(scramble(scramble(scramble(seed))));
  for (Job& job : problem.jobs) job.due = dates.up_to(work * due_percent / 100 / machines);
  return problem;
}

}  // namespace warpshop
