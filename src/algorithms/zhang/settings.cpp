#include "algorithms/zhang/settings.hpp"

#include <algorithm>

namespace warpshop::zhang {

int subproblems_for(const Shop& shop) {
  constexpr int kOperationsEach = 85;
  return shop.size() <= 400 ? 4 : (shop.size() - 1) / kOperationsEach + 1;
}

Settings settings_of(const Task& task, Settings defaults) {
  // The kernel cannot be stopped while it decodes, which takes quadratic time.
  constexpr int kMostOperationsEach = 2000;
  const Parameters& given = task.parameters;
  const int size = task.shop.size();
  const Cooling& cooling = defaults.cooling;
  return {.subproblems = std::clamp(given.get("subproblems", defaults.subproblems),
                                    (size - 1) / kMostOperationsEach + 1, std::max(1, size - 1)),
          .search_steps = given.get("search-steps", defaults.search_steps),
          .bound_step = given.get("bound-step", defaults.bound_step),
          .first_policy = given.get("first-policy", defaults.first_policy),
          .cooling = {.acceptance = given.get("acceptance", cooling.acceptance),
                      .ratio = given.get("cooling", cooling.ratio),
                      .steps = given.get("steps", cooling.steps),
                      .stages = given.get("stages", cooling.stages)},
          .move = given.get("decoder", defaults.move),
          .chains = given.get("chains", defaults.chains),
          .fills_processor = defaults.fills_processor && !given.has("chains")};
}

std::vector<ParameterInfo> shared_parameters() {
  return {
      {"subproblems", "4, or one for each 85 operations above 400",
       "p, raised to at least one for each 2,000 operations", 1, 1e7, true},
      {"search-steps", "100", "w, the steps of each local search in the preprocessor", 0, 1e9,
       true},
      {"bound-step", "3", "Delta, by which the preprocessor undercuts its bound", 0, 1e9, true},
      {.name = "first-policy",
       .default_text = "arcs",
       .meaning = "What orders the operations for the first decomposition",
       .choices = {"arcs", "routes", "schedule"}},
      {"acceptance", "0.8", "Chance of a mean rise at the first temperature", 1e-6, 0.999, false},
      {"cooling", "0.95", "Ratio of each temperature to the one before", 0, 1, false},
      {"steps", "20", "Steps at each temperature", 1, 1e6, true},
      {"stages", "50", "Temperatures", 1, 1e6, true},
      {.name = "decoder",
       .default_text = "non-delay",
       .meaning = "The schedules that priority lists stand for",
       .choices = {"active", "non-delay"}},
      {"chains", "1", "Annealing chains for each subproblem", 1, 1024, true}};
}

Shop as_lateness_shop(Shop shop) {
  if (shop.objective.kind == Objective::kMakespan) {
    for (JobTerms& job : shop.terms) job.due = 0;
  }
  shop.objective = {Objective::kMaxLateness};
  return shop;
}

}  // namespace warpshop::zhang
