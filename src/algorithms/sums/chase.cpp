#include "algorithms/sums/chase.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "algorithms/annealer.hpp"
#include "algorithms/budget.hpp"
#include "algorithms/relaxation/relaxation.hpp"

namespace warpshop {
namespace {

class Chase {
 public:
  explicit Chase(Task& task) : task_(task), search_(task.search), annealer_(task, task.workplace) {}

  /// An open-ended search takes rounds of doubling length. Long plans differ more by chance than
  /// by their length, so a long search makes many.
  void run() {
    anneal(search_.best(), kFromDispatch, std::clamp(annealer_.pairs_left() / 50, 1.0, 200.0));
    const double longest = std::max(15'000.0, 3.0 * task_.shop.size());
    const bool open_ended = search_.limits().open_ended();
    for (double pairs = 500; open_ended && !search_.stopped() && annealer_.pairs_left() > 3 * pairs;
         pairs = std::min(2 * pairs, longest)) {
      plan_and_anneal(pairs);
    }
    while (!search_.stopped() && annealer_.pairs_left() > 2.5 * longest) plan_and_anneal(longest);
    const bool planned = plan_and_anneal(0.85 * annealer_.pairs_left());
    if (search_.stopped()) return;
    annealer_.anneal(search_.best(), chosen(planned ? kFromTheBest : kFromDispatch),
                     Round::last(search_));
  }

 private:
  static constexpr Cooling kFromDispatch{0.3, 0.04};
  static constexpr Cooling kFromPlan{0.15, 0.05};
  static constexpr Cooling kFromTheBest{0.07, 0.03};

  /// The plan gains more than the sweeps do, unless it is too short to order the jobs at all.
  bool plan_and_anneal(double pairs) {
    constexpr double kLeastRounds = 120;
    const double rounds = 1.5 * pairs;
    if (rounds < kLeastRounds || search_.stopped()) return false;
    const double began = search_.seconds();
    Relaxation settings = pulling_plan(task_.shop, task_.dispatched.order, static_cast<int>(rounds),
                                       task_.random.bits());
    settings.seconds = 0.6 * seconds_left(search_);
    const std::optional<Solution> plan = relax(task_.workplace, settings);
    const double spent = search_.limits().reproducible()
                             ? 0
                             : (search_.seconds() - began) / annealer_.seconds_per_pair();
    if (plan)
      anneal(*plan, kFromPlan,
             std::clamp(pairs - spent, 1.0, std::max(1.0, 0.8 * annealer_.pairs_left())));
    return true;
  }

  void anneal(const Solution& start, Cooling cooling, double pairs) {
    if (search_.stopped()) return;
    annealer_.anneal(start, chosen(cooling), Round(search_, static_cast<std::int64_t>(pairs)));
  }

  Cooling chosen(Cooling cooling) const {
    return {task_.parameters.get("hot", cooling.hot), task_.parameters.get("cold", cooling.cold)};
  }

  Task& task_;
  Search& search_;
  Annealer annealer_;
};

}  // namespace

void chase_targets(Task& task) { Chase(task).run(); }

}  // namespace warpshop
