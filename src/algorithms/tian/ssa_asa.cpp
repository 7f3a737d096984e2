// Runs descents within the search's limits.
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "algorithms/budget.hpp"
#include "algorithms/task.hpp"
#include "algorithms/tian/descent.hpp"
#include "algorithms/tian/tian.hpp"

namespace warpshop::tian {
namespace {

/// L: the paper's four budgets, joined by straight lines.
double usual_points(int operations) {
  constexpr std::array<std::pair<double, double>, 5> kPoints{
      {{0, 0}, {150, 45'000}, {225, 60'000}, {300, 200'000}, {400, 600'000}}};
  for (std::size_t at = 1; at < kPoints.size(); ++at) {
    const auto [from, low] = kPoints[at - 1];
    const auto [to, high] = kPoints[at];
    if (operations <= to) return low + (high - low) * (operations - from) / (to - from);
  }
  return kPoints.back().second;
}

Settings chosen_settings(const Task& task, Stages stages) {
  const Parameters& parameters = task.parameters;
  const int operations = task.shop.size();
  const int contractors = std::max(1, static_cast<int>(parameters.get("kappa", 0.54) * operations));
  const auto points = static_cast<std::int64_t>(parameters.get("points", usual_points(operations)));
  return {.stages = stages,
          .contractors = contractors,
          .iterations = std::max<std::int64_t>(1, points / contractors),
          .mu = parameters.get("mu", operations < 300 ? 1 : 0.9)};
}

void start(Descent& descent, const Task& task, bool first) {
  if (first && task.warm_start) {
    descent.start_from(job_sequence_of(task.shop, task.warm_start->order));
  } else {
    descent.start_at_random();
  }
}

void run_by_count(Task& task, const Settings& settings) {
  Search& search = task.search;
  Descent descent(task.shop, settings, task.random.bits(), search.stop_flag());
  start(descent, task, true);
  while (!search.stopped()) {
    if (descent.over()) {
      if (search.limits().none()) return;
      descent.start_at_random();
    }
    descent.iterate(settings.contractors);
    search.count(1);
    search.offer(descent.best());
  }
}

/// One worker's descents. Where a time limit is too short for whole negotiations, a manager asks
/// only as many contractors as leave every operation a few turns.
class TimedChain {
 public:
  TimedChain(const Task& task, Settings settings, std::uint64_t seed, bool first)
      : task_(task),
        contractors_(settings.contractors),
        descent_(task.shop, settings, seed, task.search.stop_flag()),
        seconds_each_(seconds_left(task.search) / (kTurnsOfAManager * task.shop.size())),
        first_(first) {}

  const Solution& best() const { return descent_.best(); }

  /// For a moment, or to the end of a descent. Returns the iterations.
  int advance() {
    constexpr double kMoment = 0.005;
    const Search& search = task_.search;
    double now = search.seconds();
    const double until = now + kMoment;
    if (descent_.over()) {
      start(descent_, task_, std::exchange(first_, false));
      half_time_ = now + seconds_left(search) / 2;
    }
    int iterations = 0;
    for (; now < until && !descent_.over() && !search.stopped(); ++iterations) {
      if (now > half_time_) descent_.end_first_stage();
      descent_.iterate(std::isinf(seconds_each_) ? contractors_ : static_cast<int>(offers_));
      const double before = std::exchange(now, search.seconds());
      const double growth = std::min(2.0, seconds_each_ / std::max(now - before, 1e-9));
      offers_ = std::max(kFewestOffers, std::min<double>(offers_ * growth, contractors_));
    }
    return iterations;
  }

 private:
  static constexpr double kTurnsOfAManager = 4;  // About as in the paper's runs.
  static constexpr double kFewestOffers = 8;

  const Task& task_;
  int contractors_;
  Descent descent_;
  double seconds_each_;
  bool first_;
  double half_time_ = 0;
  double offers_ = kFewestOffers;
};

void run_by_clock(Task& task, Settings settings) {
  Search& search = task.search;
  ThreadPool& pool = task.workplace.pool;
  const std::uint64_t seed = task.random.bits();
  // The paper's budgets would end a descent in a larger shop long before it is stuck.
  if (!task.parameters.has("points")) settings.iterations = kLargest<std::int64_t>;
  std::vector<std::unique_ptr<TimedChain>> chains(pool.workers());
  while (!search.stopped()) {
    std::vector<int> iterations(chains.size());
    pool.run(pool.workers(), [&](int index, int) {
      if (search.stopped()) return;
      std::unique_ptr<TimedChain>& chain = chains[index];
      if (!chain) {
        chain = std::make_unique<TimedChain>(task, settings, derive_seed(seed, index), index == 0);
      }
      iterations[index] = chain->advance();
    });
    for (std::size_t index = 0; index < chains.size(); ++index) {
      if (chains[index]) search.offer(chains[index]->best());
      search.count(iterations[index]);
    }
  }
}

template <Stages Which>
void run(Task& task) {
  const Settings settings = chosen_settings(task, Which);
  if (task.search.limits().reproducible()) {
    run_by_count(task, settings);
  } else {
    run_by_clock(task, settings);
  }
}

template <Stages Which>
AlgorithmInfo method(std::string_view name, std::string_view summary) {
  std::vector<ParameterInfo> parameters{
      {"points", "45000 to 600000 at 150 to 400 operations", "Search points of a stage, L", 1, 1e15,
       true},
      {"kappa", "0.54", "A manager's contractors, as a share of the operations", 0, 1, false}};
  if constexpr (Which == Stages::kBoth) {
    parameters.push_back({"mu", "1, or 0.9 from 300 operations",
                          "How full the check buffer is when ASA takes over", 0, 1, false});
  }
  return {.name = name,
          .summary = summary,
          .source = "Tian, Sannomiya, Xie and Sawaragi",
          .iteration = "one manager's negotiation",
          .problems = {kJobShop},
          .objectives = every_objective(),
          .backends = {"cpu"},
          .parameters = std::move(parameters),
          .most_gpu_operations = 0,
          .from_a_paper = true,
          .run = run<Which>};
}

}  // namespace
}  // namespace warpshop::tian

namespace warpshop {

AlgorithmInfo ssa_method() {
  return tian::method<tian::Stages::kSsa>(
      "ssa", "Descent by exchanges in a job sequence, timed semi-actively");
}

AlgorithmInfo asa_method() {
  return tian::method<tian::Stages::kAsa>(
      "asa", "Descent by exchanges in a job sequence, with idle time filled");
}

AlgorithmInfo ssa_asa_method() {
  return tian::method<tian::Stages::kBoth>(
      "ssa-asa", "ssa until its check buffer of failed managers fills, then asa");
}

}  // namespace warpshop
