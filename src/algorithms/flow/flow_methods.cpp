// `iterated-greedy` and `beam`: each half of the portfolio, alone.
#include "algorithms/flow/flow_methods.hpp"

#include "algorithms/budget.hpp"
#include "algorithms/flow/greedy.hpp"
#include "algorithms/flow/widening.hpp"

namespace warpshop {
namespace {

void run_iterated_greedy(Task& task) {
  FlowTask flow_task(task);
  IteratedGreedy greedy(flow_task);
  greedy.construct();
  greedy.run(Round::last(task.search));
}

void run_beam(Task& task) {
  FlowTask flow_task(task);
  Widening beams(flow_task);
  Search& search = task.search;
  while (!search.stopped()) {
    constexpr double kShareToPlanFor = 0.97;
    constexpr int kMostCountedGrowth = 16;  // Or a few hundred iterations would take days.
    const int width = beams.width();
    beams.pass(search.seconds() + kShareToPlanFor * seconds_left(search));
    if (search.limits().reproducible()) beams.narrow_to(width + kMostCountedGrowth);
    search.count(1);
  }
}

}  // namespace

AlgorithmInfo iterated_greedy_method() {
  return {
      .name = "iterated-greedy",
      .summary =
          "From the NEH sequence, takes jobs out, puts each back in its best place, and descends",
      .source = "warpshop, after Ruiz and Stützle 2007 and Dubois-Lacoste et al. 2017",
      .iteration = "a pass in every chain",
      .problems = {kFlowShop},
      .objectives = every_objective(),
      .backends = {"cpu", "cuda"},
      .parameters = {{"removed", "2, or 8 for a sum over jobs", "Jobs taken out in a pass", 1,
                      1024},
                     {"temperature", "0.08 for makespan, else 0.02",
                      "In what a delay of one mean duration costs", 0, 1e6, false},
                     {"chains", "4, or by device", "Sequences searched side by side", 1, 65536}},
      .run = run_iterated_greedy};
}

AlgorithmInfo beam_method() {
  return {.name = "beam",
          .summary = "Ever wider beam searches: from both ends for makespan, forward for flow time",
          .source = "warpshop, after Libralesso et al. 2022",
          .iteration = "a beam",
          .problems = {kFlowShop},
          .objectives = {"makespan", "flowtime"},
          .backends = {"cpu"},
          .parameters = {{"width", "1", "Of the first beam", 1, 1e7}},
          .run = run_beam};
}

}  // namespace warpshop
