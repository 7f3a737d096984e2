// Algorithms 7.2.1 and 8.1.2. The kernel draws and accepts neighbours; this file sets temperatures.
#include "algorithms/cbsa/cbsa.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "algorithms/budget.hpp"
#include "algorithms/cbsa/chains.hpp"
#include "algorithms/cbsa/repairs.hpp"
#include "algorithms/cbsa/temperatures.hpp"
#include "algorithms/task.hpp"
#include "backend/decode/random_schedules.hpp"

namespace warpshop::cbsa {
namespace {

struct Annealing {
  MetropolisRules rules;
  Reintensification reintensification;
  double generations;
  TemperatureGoal first{};
  TemperatureGoal last{};

  // At one temperature, whichever comes first.
  int draws = kLargest<int>;
  int steps = kLargest<int>;
};

std::optional<double> if_set(const Parameters& parameters, const std::string& name) {
  return parameters.has(name) ? std::optional(parameters.get(name, 0.0)) : std::nullopt;
}

bool is_timed(const Search& search) {
  return search.limits().seconds && !search.limits().reproducible();
}

/// What both methods have, but for the temperatures. A budget of time is one long cooling.
Annealing chosen_annealing(const Task& task, int patience, double generations) {
  const Parameters& set = task.parameters;
  if (is_timed(task.search)) generations = std::numeric_limits<double>::max();
  // No single move undoes a left shift, so a chain that shifts after each one never gets cold.
  return {.rules = {.exact = set.get("neighbours", 0) == 1, .shifts = false},
          .reintensification = {set.get("reintensify", patience),
                                set.get("least-acceptance", 0.001), set.get("reheat", 0.25)},
          .generations = set.get("generations", generations)};
}

/// Large shops get shorter temperature steps, so that a warm-up does not use up their time.
int fitted_to_shop(int length, const Shop& shop) {
  constexpr int kFullSize = 1000;
  return std::clamp(length * kFullSize / shop.size(), 10, length);
}

std::vector<Solution> chosen_starts(Task& task, const MetropolisEngine& engine, bool active) {
  const int usual = task.search.limits().reproducible() ? 1 : engine.walks_at_once();
  const int count = task.schedule_count("chains", usual);
  if (!task.warm_start) return random_active_schedules(task.workplace, count, task.random);
  const Solution& start = *task.warm_start;
  return std::vector(count, active ? activated(task.workplace, start.order, kForward) : start);
}

void anneal_once(Search& search, Chains& chains, const Annealing& annealing, WarmUp warm_up) {
  constexpr double kMostForWarmUp = 0.15;
  const Round round = Round::last(search);
  const auto progress = [&] {
    return std::max(round.progress(), chains.generations() / annealing.generations);
  };
  while (!warm_up.done() && !search.stopped()) {
    chains.set_temperature(warm_up.temperature());
    warm_up.heat_after(chains.walk(annealing.draws, annealing.steps));
    search.count(1);
    if (progress() > kMostForWarmUp) warm_up.cut_short();
  }
  if (search.stopped()) return;

  chains.set_temperature(warm_up.first());
  const double begin = progress();
  for (double done = begin; done < 1 && !search.stopped();) {
    chains.walk(annealing.draws, annealing.steps);
    chains.reintensify(annealing.reintensification);
    search.count(1);
    const double before = std::exchange(done, std::min(progress(), 1.0));
    chains.cool(fractional_power(warm_up.last() / warm_up.first(), (done - before) / (1 - begin)));
  }
}

void anneal(Task& task, Annealing annealing, Repairs* repairs) {
  const Limits& limits = task.search.limits();
  const int patience = annealing.reintensification.patience;
  if (patience > 0) annealing.steps = std::min(annealing.steps, patience);
  annealing.draws = static_cast<int>(std::min<double>(annealing.draws, annealing.generations));
  const std::unique_ptr<MetropolisEngine> engine = make_metropolis_engine(task.workplace);
  do {
    std::vector<Solution> starts = chosen_starts(task, *engine, annealing.rules.active());
    if (starts.empty()) return;
    Chains chains(task, *engine, annealing.rules, repairs, std::move(starts));
    anneal_once(task.search, chains, annealing,
                WarmUp(task.shop.mean_duration(), annealing.first, annealing.last));
    if (!limits.seconds && !limits.iterations) annealing.generations *= 2;
  } while (!task.search.stopped() && !limits.none());
}

void run_cbsa(Task& task) {
  const Parameters& set = task.parameters;
  Annealing annealing = chosen_annealing(task, 3000, 1e6);
  annealing.rules.neighbourhood = set.get("neighbourhood", MoveSet::kCriticalBlock);
  annealing.rules.insists = false;
  annealing.first = {if_set(set, "first-temperature"), set.get("first-acceptance", 0.5)};
  annealing.last = {if_set(set, "last-temperature"), set.get("last-acceptance", 0.002)};
  // A short cooling needs as many temperatures as a long one.
  const auto draws = static_cast<int>(std::clamp(annealing.generations / 1000, 100.0, 1000.0));
  annealing.draws = fitted_to_shop(draws, task.shop);
  anneal(task, annealing, nullptr);
}

void run_cbsa_sb(Task& task) {
  const Parameters& set = task.parameters;
  std::optional<double> share = if_set(set, "repairs");
  if (!share && !is_timed(task.search)) share = 1;
  // The thesis's R counts moves with repairs, each of which costs as much as a thousand without.
  const bool repairs_all = share == 1;
  Annealing annealing = chosen_annealing(task, repairs_all ? 1000 : 1'000'000, 1e5);
  annealing.first = {set.get("first-temperature", kUsualFirst * task.shop.mean_duration())};
  annealing.last = {set.get("last-temperature", kUsualLast * task.shop.mean_duration())};
  annealing.steps = fitted_to_shop(repairs_all ? 25 : 1000, task.shop);
  Repairs repairs(task, share);
  anneal(task, annealing, &repairs);
}

/// The defaults in which the two methods differ, in words.
struct DefaultTexts {
  std::string_view generations, first_temperature, last_temperature, patience;
};

AlgorithmInfo annealing_method(DefaultTexts usual) {
  return {
      .name = {},
      .summary = {},
      .source = {},
      .iteration = "a temperature step",
      .problems = {kJobShop},
      .objectives = {"makespan", "max-lateness"},
      .backends = {"cpu", "cuda"},
      .parameters = {{"generations", usual.generations,
                      "Neighbours that a chain draws in one cooling", 1, 1e15},
                     {"first-temperature", usual.first_temperature, "In the shop's time steps",
                      1e-6, 1e15, false},
                     {"last-temperature", usual.last_temperature, "In the shop's time steps", 1e-6,
                      1e15, false},
                     {"reintensify", usual.patience,
                      "R: moves without a gain before a return; 0 is never", 0, 1e9},
                     {"least-acceptance", "0.001", "A lower share of moves brings a return too", 0,
                      1, false},
                     {"reheat", "0.25", "Least temperature after a return, in spreads", 0, 100,
                      false},
                     {.name = "neighbours",
                      .default_text = "estimated",
                      .meaning = "Whether a neighbour is judged by heads and tails, or built first",
                      .choices = {"estimated", "exact"}},
                     {"chains", "1, or by device", "Independent runs side by side", 1, 65536}},
      .most_gpu_operations = 0,  // It gains from long chains, and a GPU runs many slow ones.
      .from_a_paper = true,
      .run = nullptr};
}

}  // namespace
}  // namespace warpshop::cbsa

namespace warpshop {

AlgorithmInfo cbsa_method() {
  AlgorithmInfo method =
      cbsa::annealing_method({"1000000, or by time", "by warm-up", "by warm-up", "3000"});
  method.name = "cbsa";
  method.summary = "Annealing that moves an operation to an end of its critical block";
  method.source = "Yamada 2003, chapter 7";
  method.parameters.push_back(
      {"first-acceptance", "0.5", "Share of uphill moves accepted at first", 0, 1, false});
  method.parameters.push_back(
      {"last-acceptance", "0.002", "And at the last temperature", 0, 1, false});
  method.parameters.push_back({.name = "neighbourhood",
                               .default_text = "cb",
                               .meaning = "Critical block, adjacent exchange or active CB",
                               .choices = {"cb", "ae", "active-cb"}});
  method.run = cbsa::run_cbsa;
  return method;
}

AlgorithmInfo cbsa_sb_method() {
  AlgorithmInfo method =
      cbsa::annealing_method({"100000, or by time", "0.33 mean durations", "0.12 mean durations",
                              "1000, or 1000000 with fewer repairs"});
  method.name = "cbsa-sb";
  method.summary =
      "Critical block annealing over active schedules, in which the shifting bottleneck repairs "
      "rejected neighbours";
  method.source = "Yamada 2003, chapter 8";
  method.parameters.push_back({"repairs", "1, or by time",
                               "Share of steps whose rejected neighbours are repaired", 0, 1,
                               false});
  method.run = cbsa::run_cbsa_sb;
  return method;
}

}  // namespace warpshop
