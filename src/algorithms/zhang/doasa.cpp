#include <array>
#include <optional>
#include <span>

#include "algorithms/task.hpp"
#include "algorithms/zhang/decomposition.hpp"
#include "algorithms/zhang/gantt_chart.hpp"
#include "algorithms/zhang/settings.hpp"
#include "algorithms/zhang/subproblems.hpp"
#include "algorithms/zhang/zhang.hpp"
#include "backend/anneal/subproblem_cutter.hpp"

namespace warpshop::zhang {
namespace {

void solve_in_turn(const Shop& shop, const Decomposition& decomposition, const Settings& settings,
                   Task& task) {
  constexpr double kShareOfTime = 0.9;  // The rest is for joining.
  const Subsets& subsets = decomposition.subsets;
  const Allowance for_all(task.search, kShareOfTime);
  SubproblemCutter cutter(shop, {.own = decomposition.dues, .of_job = decomposition.dues});
  GanttChart chart(shop);
  for (int at = 0; at < subsets.count(); ++at) {
    if (task.search.stopped()) return;
    const std::span<const int> subset = subsets[at];
    Order order(subset.begin(), subset.end());
    if (!for_all.spent()) {
      const double share = static_cast<double>(subset.size()) / (shop.size() - subsets.begin[at]);
      const std::array piece{cutter.cut(subset, chart.front())};
      const auto found = anneal_subproblems(piece, settings, for_all.part(share), task);
      order = in_shop_numbers(subset, found.front().front());
    }
    for (const int index : order) chart.place(index);
  }
  task.search.offer(chart.solution());
}

void run_doasa(Task& task) {
  Search& search = task.search;
  const Shop shop = as_lateness_shop(task.shop);
  const Settings settings = settings_of(task, {.subproblems = subproblems_for(shop)});
  do {
    const std::optional<Decomposition> decomposition = decompose(shop, settings, task);
    if (decomposition) solve_in_turn(shop, *decomposition, settings, task);
    if (!search.stopped()) search.count(1);
  } while (!search.limits().none() && !search.stopped());
}

}  // namespace
}  // namespace warpshop::zhang

namespace warpshop {

AlgorithmInfo doasa_method() {
  return {.name = "doasa",
          .summary =
              "Constraint propagation guides a split into subproblems, which are annealed "
              "one after another",
          .source = "Zhang 2013",
          .iteration = "a whole run",
          .problems = {kJobShop},
          .objectives = {"makespan", "max-lateness"},
          .backends = {"cpu", "cuda"},
          .parameters = zhang::shared_parameters(),
          .most_gpu_operations = 0,  // One chain is one warp.
          .from_a_paper = true,
          .run = zhang::run_doasa};
}

}  // namespace warpshop
