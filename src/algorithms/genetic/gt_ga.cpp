// `gt-ga`: a genetic algorithm on active schedules, with the GT crossover (algorithm 5.4.1).
#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/decoded.hpp"
#include "algorithms/genetic/genetic.hpp"
#include "algorithms/genetic/host_crossover.hpp"
#include "algorithms/genetic/population.hpp"
#include "algorithms/genetic/selection.hpp"
#include "algorithms/permutations.hpp"

namespace warpshop::genetic {
namespace {

/// A member is a slot of the engine, so copying one costs nothing and schedules stay where the
/// kernel runs. The members take at most half of the first 2N slots, and children the others.
class GtPopulation final : public Population {
 public:
  explicit GtPopulation(Task& task)
      : task_(task),
        random_(task.random),
        kind_(task.parameters.get("operator", Crossover::kGt)),
        crossover_(task.parameters.get("crossover", 0.95)),
        copy_errors_(static_cast<std::uint32_t>(task.parameters.get("mutation", 0.009) *
                                                std::numeric_limits<std::uint32_t>::max())),
        engine_(make_decode_engine(task.workplace)) {}

  int least_size() const override { return engine_->full_batch() / 8; }

  void populate(int size) override {
    engine_->reset((kind_ == Crossover::kGt ? 2 : 3) * size);
    members_.resize(size);
    std::vector<Chromosome> founders(size);
    for (int slot = 0; slot < size; ++slot) {
      members_[slot] = slot;
      founders[slot] = {.slot = slot, .source = slot, .seed = random_.bits()};
    }
    // One goes ahead, so that a large shop has a schedule long before it has a population.
    if (task_.warm_start) engine_->store(0, places_in(task_.warm_start->order));
    decode(task_.warm_start ? ChoicePolicy::kPriorities : ChoicePolicy::kRules,
           std::span(founders).first(1));
    decode(ChoicePolicy::kRules, std::span(founders).subspan(1));
  }

  Time breed() override {
    const int best = fittest();
    cross();
    if (costs_[fittest()] > costs_[best]) worst_member() = best;
    reproduce();
    return costs_[fittest()];
  }

 private:
  struct CostOf {
    const std::vector<std::int64_t>& costs;
    Time operator()(int slot) const { return costs[slot]; }
  };

  int size() const { return static_cast<int>(members_.size()); }
  int fittest() const { return std::ranges::min(members_, {}, CostOf{costs_}); }
  int& worst_member() { return *std::ranges::max_element(members_, {}, CostOf{costs_}); }

  /// Selection leaves the members in random order, so the first are random pairs. Their children
  /// take their places.
  void cross() {
    const std::vector<int> vacant = vacant_slots();
    const int crossed = share_of(size(), crossover_);
    std::vector<Chromosome> children;
    for (int at = 0; at + 1 < crossed; at += 2) {
      const std::uint64_t inheritance = random_.bits();
      for (const int first : {at, at + 1}) {
        children.push_back({.slot = vacant[first],
                            .source = members_[first],
                            .mate = members_[first ^ 1],
                            .seed = inheritance});
      }
    }
    separate_twins(children);
    if (kind_ != Crossover::kGt) cross_on_host(task_, *engine_, kind_, children, 2 * size());
    decode(ChoicePolicy::kParents, children);
    for (int at = 0; at < std::ssize(children); ++at) members_[at] = children[at].slot;
  }

  /// The kernel tells two children's copy errors apart by their parents' slots. Where those are the
  /// same, the inheritance matrix does not matter, and another seed serves.
  static void separate_twins(std::span<Chromosome> children) {
    for (Chromosome& child : children) {
      if (child.source == child.mate) child.seed = derive_seed(child.seed, child.slot);
    }
  }

  std::vector<int> vacant_slots() const {
    std::vector<char> taken(2 * size());
    for (const int slot : members_) taken[slot] = 1;
    std::vector<int> vacant;
    for (int slot = 0; slot < std::ssize(taken); ++slot) {
      if (taken[slot] == 0) vacant.push_back(slot);
    }
    return vacant;
  }

  /// A batch that was stopped may still hold a whole schedule.
  void decode(ChoicePolicy policy, std::span<const Chromosome> batch) {
    const Shop& shop = task_.shop;
    const std::vector rules(policy == ChoicePolicy::kRules ? shop.machines : 0,
                            ChoiceRule::kRandom);
    engine_->decode({policy, ScheduleKind::kActive, shop.objective, copy_errors_}, batch, rules);
    costs_ = engine_->costs();
    const int best = static_cast<int>(std::ranges::min_element(costs_) - costs_.begin());
    if (costs_[best] < task_.search.best().cost) {
      task_.search.offer(solution_in(*engine_, best, shop));
    }
  }

  void reproduce() {
    std::vector<Time> costs(size());
    std::ranges::transform(members_, costs.begin(), CostOf{costs_});
    std::vector<int> selected = select_members(ranking_by(costs), 1, random_);
    for (int& member : selected) member = members_[member];
    members_ = std::move(selected);
  }

  Task& task_;
  Random& random_;
  Crossover kind_;
  double crossover_;
  std::uint32_t copy_errors_;
  std::unique_ptr<DecodeEngine> engine_;
  std::vector<int> members_;
  std::vector<std::int64_t> costs_;  // Of the slots.
};

void run_gt_ga(Task& task) {
  const int fallback = std::clamp(most_in_batch(task.shop), 2, thesis_population(task.shop));
  const int size = task.schedule_count("population", fallback);
  GtPopulation population(task);
  run_trials(task, population, size);
}

}  // namespace
}  // namespace warpshop::genetic

namespace warpshop {

AlgorithmInfo gt_ga_method() {
  return {
      .name = "gt-ga",
      .summary =
          "A genetic algorithm whose crossover is Giffler and Thompson's algorithm, led by "
          "two parents",
      .source = "Yamada 2003, chapter 5",
      .iteration = "a generation",
      .problems = {kJobShop},
      .objectives = every_objective(),
      .backends = {"cpu", "cuda"},
      .parameters = {{"population", "by shop and time limit, up to 2,000", "Schedules", 2, 100'000,
                      true},
                     {"generations", "200; under a limit, more while they gain",
                      "Generations of a trial", 1, 1e9, true},
                     {"crossover", "0.95", "Share of the population that is crossed", 0, 1, false},
                     {"mutation", "0.009",
                      "Chance of a copy error in each choice from a conflict set", 0, 1, false},
                     {.name = "operator",
                      .default_text = "gt",
                      .meaning = "The crossover",
                      .choices = {"gt", "sxx", "ppx"}}},
      .from_a_paper = true,
      .run = genetic::run_gt_ga};
}

}  // namespace warpshop
