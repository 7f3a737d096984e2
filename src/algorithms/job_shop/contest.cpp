#include "algorithms/job_shop/contest.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "algorithms/annealer.hpp"
#include "algorithms/budget.hpp"
#include "algorithms/relaxation/relaxation.hpp"
#include "model/deliveries.hpp"

namespace warpshop {
namespace {

enum class Origin {
  kWarmStart,
  kDispatch,
  kTightPlan,    // The relaxation within the lower bound.
  kCalmingPlan,  // The relaxation within a little less than the best makespan so far.
};

struct Contender {
  Origin origin;
  Cooling cooling;
  Solution latest{};    // Empty until a plan has played.
  int plan_rounds = 0;  // Of the relaxation that `latest` comes from.

  bool planned() const { return origin == Origin::kTightPlan || origin == Origin::kCalmingPlan; }
};

class StartContest {
 public:
  StartContest(Task& task, const Polish& polish)
      : task_(task),
        search_(task.search),
        polish_(polish),
        latest_due_(deliveries_of(task.shop).latest_due),
        annealer_(task, task.workplace.repeatable ? task.workplace : task.workplace.without_gpu()) {
    if (task.workplace.gpu && !task.workplace.repeatable) with_gpu_.emplace(task, task.workplace);
    if (task.warm_start) enter(Origin::kWarmStart, {0.2, 0.03}, *task.warm_start);
    enter(Origin::kDispatch, {0.5, 0.04}, task.dispatched);
  }

  void run() {
    const auto probe = static_cast<std::int64_t>(annealer_.pairs_left() / 25);
    probe >= kFirstRound ? play_growing_rounds() : play_probes(probe);
    if (!search_.stopped()) play_last_round(winner());
  }

 private:
  static constexpr int kFirstRound = 48;
  static constexpr int kLeastPlanRounds = 30;
  static constexpr double kLeastGpuSeconds = 0.5;  // Shorter rounds would go on transfers.

  void enter(Origin origin, Cooling cooling, Solution start = {}) {
    const Parameters& chosen = task_.parameters;
    contenders_.push_back({origin,
                           {chosen.get("hot", cooling.hot), chosen.get("cold", cooling.cold)},
                           std::move(start)});
  }

  /// A larger shop's plan is rougher, and needs more heat.
  void enter_calming_plan() {
    const double scale = std::clamp(std::pow(task_.shop.size() / 1e4, 0.11), 1.0, 1.7);
    enter(Origin::kCalmingPlan, {0.14 * scale, 0.033 * scale});
  }

  /// Too short a plan would lose a fair trial, yet one gains in all but the shortest runs. So it is
  /// tried only against a warm start that dispatch cannot follow, and need only keep up with that.
  void play_probes(std::int64_t pairs) {
    play_round(pairs);
    if (plan_rounds_for(annealer_.pairs_left()) < kLeastPlanRounds) return;
    enter_calming_plan();
    if (!remains(Origin::kDispatch)) play_round(3 * pairs);
    if (!remains(Origin::kCalmingPlan)) return;
    std::erase_if(contenders_, [](const Contender& contender) { return !contender.planned(); });
  }

  bool remains(Origin origin) const {
    return std::ranges::count(contenders_, origin, &Contender::origin) > 0;
  }

  /// Stops while the last round can still be much the longest.
  void play_growing_rounds() {
    enter(Origin::kTightPlan, {0.13, 0.02});
    enter_calming_plan();
    const bool open_ended = search_.limits().open_ended();
    std::int64_t pairs = kFirstRound;
    do {
      play_round(pairs);
      pairs *= open_ended ? 2 : 6;
    } while (!search_.stopped() &&
             annealer_.pairs_left() >=
                 (open_ended ? 3 : 8) * static_cast<double>(pairs * std::ssize(contenders_)));
  }

  void play_round(std::int64_t pairs) {
    const auto length = static_cast<double>(pairs);
    const double seconds = length * annealer_.seconds_per_pair();
    for (Contender& contender : contenders_) {
      replan(contender, 2 * length);
      if (with_gpu_ && seconds >= kLeastGpuSeconds) {
        anneal(*with_gpu_, contender, Round::lasting(search_, seconds));
      } else {
        anneal(annealer_, contender, Round(search_, pairs));
      }
    }
    if (search_.stopped()) return;
    drop_laggards();
    if (polish_) polish_gain_ = polish_while_it_gains(contenders_.front().latest, length);
  }

  void play_last_round(Contender& contender) {
    const double pairs = annealer_.pairs_left();
    replan(contender, plan_rounds_for(pairs));
    Annealer& annealer = with_gpu_ ? *with_gpu_ : annealer_;
    if (!polish_) return anneal(annealer, contender, Round::last(search_));
    anneal(annealer, contender, Round::last(search_, polish_gain_ > 0.01 ? 0.3 : 0.08));
    for (Solution best = contender.latest; !search_.stopped(); best = search_.best()) {
      polish_while_it_gains(best, pairs);
      annealer_.anneal(search_.best(), contender.cooling, Round(search_, 1));
    }
  }

  /// A round of the relaxation costs about half a pair of sweeps, and gains most at first.
  static double plan_rounds_for(double pairs) {
    return std::min({1.2 * pairs, 3000 + 0.4 * pairs, 1e7});
  }

  /// Keeps the latest schedule unless a much longer plan is due.
  void replan(Contender& contender, double rounds) {
    if (!contender.planned() || rounds < 1.5 * contender.plan_rounds || search_.stopped()) return;
    contender.plan_rounds = static_cast<int>(rounds);
    const auto bound = length_of(search_.lower_bound());
    const auto best = length_of(search_.best().cost);
    const bool tight = contender.origin == Origin::kTightPlan;
    const Ramp widening{std::max(bound, 0.85 * best), std::max(bound, 0.95 * best)};
    std::optional<Solution> plan =
        relax(task_.workplace, {.horizon = tight ? Ramp{bound} : widening,
                                .pricing = tight ? kSettling : kCalming,
                                .rounds = contender.plan_rounds,
                                .jitter = 0.001,
                                .seed = task_.random.bits(),
                                .seconds = seconds_left(search_) / 2});
    if (plan) contender.latest = std::move(*plan);
  }

  void anneal(Annealer& annealer, Contender& contender, const Round& round) {
    if (search_.stopped()) return;
    contender.latest = annealer.anneal(contender.latest, contender.cooling, round);
  }

  /// Returns the share of the makespan that was gained.
  double polish_while_it_gains(Solution solution, double pairs) {
    constexpr int kMostPasses = 8;
    const auto first = length_of(solution.cost);
    for (int pass = 0; pass < kMostPasses && !search_.stopped(); ++pass) {
      const Time before = solution.cost;
      solution = polish_(solution, pairs);
      search_.offer(solution);
      if (before - solution.cost <= (before + latest_due_) / 1000) break;
    }
    return 1 - length_of(solution.cost) / first;
  }

  /// Leaves the leader first.
  void drop_laggards() {
    constexpr double kTolerance = 1.015;
    const auto makespan = [&](const Contender& contender) {
      return length_of(contender.latest.cost);
    };
    std::ranges::stable_sort(contenders_, {}, makespan);
    const double limit = kTolerance * makespan(contenders_.front());
    std::erase_if(contenders_, [&](const Contender& other) { return makespan(other) > limit; });
  }

  /// Plans gain more from a long round, so one beats any leader that dispatch keeps up with.
  Contender& winner() {
    const auto plan = std::ranges::find_if(contenders_, &Contender::planned);
    return remains(Origin::kDispatch) && plan != contenders_.end() ? *plan : contenders_.front();
  }

  /// Of the longest path: a makespan, where a lateness may be near 0 or below.
  double length_of(Time cost) const { return static_cast<double>(cost + latest_due_); }

  Task& task_;
  Search& search_;
  const Polish& polish_;
  Time latest_due_;
  Annealer annealer_;

  // Under a time limit, all is planned at the CPU's pace. A GPU, whose pace is unknown, adds to
  // the long rounds whatever it can do in their time.
  std::optional<Annealer> with_gpu_;

  std::vector<Contender> contenders_;
  double polish_gain_ = 0;
};

}  // namespace

void hold_contest(Task& task, const Polish& polish) { StartContest(task, polish).run(); }

}  // namespace warpshop
