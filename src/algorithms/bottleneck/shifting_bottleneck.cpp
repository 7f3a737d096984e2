// SBI and SBII, as section 2.6 of Yamada 2003 gives them.
#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "algorithms/bottleneck/bottleneck.hpp"
#include "algorithms/bottleneck/paths.hpp"
#include "algorithms/bottleneck/shifter.hpp"
#include "algorithms/budget.hpp"
#include "algorithms/task.hpp"

namespace warpshop::bottleneck {
namespace {

enum class Variant { kSbii, kSbi };

constexpr int kUsualCandidates = 4;
constexpr int kMostNodes = 1000;  // Of Carlier's tree, so that no machine holds up the run.

/// A path's work grows with the operations and with the square of the machines.
int usual_paths(const Shop& shop) {
  constexpr double kWork = 1e8;
  constexpr double kMostPaths = 5000;
  const double work_of_a_path = 1.0 * shop.size() * shop.machines * shop.machines;
  return static_cast<int>(std::clamp(kWork / work_of_a_path, 1.0, kMostPaths));
}

/// Algorithm 2.6.1. Each level has an equal share of `seconds`, and reoptimizes only while the
/// shares so far are not spent.
std::optional<Solution> follow(const Path& path, Shifter& shifter, const Search& search,
                               double seconds) {
  double deadline = search.seconds();
  shifter.start_empty();
  for (const int rank : path) {
    shifter.sequence_bottleneck(rank);
    if (search.stopped()) break;
    deadline += seconds / static_cast<double>(path.size());
    while (search.seconds() < deadline && shifter.reoptimize_each()) continue;
  }
  if (!shifter.complete()) return std::nullopt;
  return Solution{shifter.selection().order(), shifter.selection().makespan()};
}

void run_shifting_bottleneck(Task& task) {
  constexpr double kShareOfTheTime = 0.9;
  const Parameters& parameters = task.parameters;
  Search& search = task.search;
  ThreadPool& pool = task.workplace.pool;
  const bool sbi = parameters.get("variant", Variant::kSbii) == Variant::kSbi;
  const Acceptance acceptance = parameters.get("accept", Acceptance::kShorter);
  Paths tree(task.shop.machines, sbi ? 1 : parameters.get("candidates", kUsualCandidates));
  const Round round(search, parameters.get("paths", usual_paths(task.shop)));
  std::vector<std::unique_ptr<Shifter>> shifters(pool.workers());

  while (!round.over()) {
    std::vector<Path> paths;
    while (std::ssize(paths) < round.clip(pool.workers())) {
      std::optional<Path> path = tree.take();
      if (!path) break;
      paths.push_back(std::move(*path));
    }
    if (paths.empty()) return;

    const double seconds = kShareOfTheTime * seconds_left(search);
    std::vector<std::optional<Solution>> leaves(paths.size());
    pool.run(static_cast<int>(paths.size()), [&](int index, int worker) {
      std::unique_ptr<Shifter>& shifter = shifters[worker];
      if (search.stopped()) return;
      if (!shifter) {
        shifter = std::make_unique<Shifter>(task.shop, kMostNodes, search.stop_flag(), acceptance);
      }
      leaves[index] = follow(paths[index], *shifter, search, seconds);
    });
    for (const std::optional<Solution>& leaf : leaves) {
      if (!leaf) continue;
      search.offer(*leaf);
      search.count(1);
      if (leaf->cost <= search.goal()) return;
    }
  }
}

}  // namespace
}  // namespace warpshop::bottleneck

namespace warpshop {

AlgorithmInfo shifting_bottleneck_method() {
  return {.name = "shifting-bottleneck",
          .summary =
              "Sequences the worst machine by Carlier's branch and bound, then revises those "
              "before it. SBII also tries the next worst machines",
          .source = "Adams, Balas and Zawack 1988, as Yamada 2003 gives it in 2.6 and 2.7",
          .iteration = "a path of the tree, which sequences every machine",
          .problems = {kJobShop},
          .objectives = {"makespan", "max-lateness"},
          .backends = {"cpu"},
          .parameters = {{.name = "variant",
                          .default_text = "sbii",
                          .meaning = "A tree of bottlenecks, or only the worst at each level",
                          .choices = {"sbii", "sbi"}},
                         {"candidates", "4", "Bottlenecks that SBII tries at each level", 1, 1e6},
                         {"paths", "1 to 5000, by shop", "The most that SBII follows", 1, 1e9},
                         {.name = "accept",
                          .default_text = "shorter",
                          .meaning = "The makespan at which reoptimization takes a new sequence",
                          .choices = {"shorter", "equal"}}},
          .most_gpu_operations = 0,
          .from_a_paper = true,
          .run = bottleneck::run_shifting_bottleneck};
}

}  // namespace warpshop
