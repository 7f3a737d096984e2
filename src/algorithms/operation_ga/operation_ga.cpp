#include "algorithms/operation_ga/operation_ga.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/decoded.hpp"
#include "algorithms/operation_ga/genes.hpp"
#include "algorithms/task.hpp"
#include "backend/decode/decode_engine.hpp"

namespace warpshop::operation_ga {
namespace {

enum class Start { kRules, kRandom };

constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();

/// Those that Zhang names come first, so that a small population has them.
constexpr std::array kFoundingRules{
    ChoiceRule::kEdd,  ChoiceRule::kSpt,  ChoiceRule::kMdd,   ChoiceRule::kMwkr,
    ChoiceRule::kSl,   ChoiceRule::kMod,  ChoiceRule::kOdd,   ChoiceRule::kOsl,
    ChoiceRule::kFcfs, ChoiceRule::kLwkr, ChoiceRule::kGopnr, ChoiceRule::kFopnr,
    ChoiceRule::kWinq, ChoiceRule::kNinq, ChoiceRule::kLpt,   ChoiceRule::kFcls};

struct Settings {
  int population;
  std::int64_t generations;
  std::int64_t patience;
  double crossover;
  double mutation;
  Start start;
};

Settings settings_of(const Task& task) {
  constexpr int kMostGenes = 10'000'000;  // More could not be set up or freed promptly.
  const Parameters& given = task.parameters;
  const int population = std::clamp(kMostGenes / task.shop.size(), 2, 100);
  return {.population = task.schedule_count("population", population),
          .generations = given.get<std::int64_t>("generations",
                                                 task.search.limits().none() ? 500 : kUnlimited),
          .patience = given.get("patience", kUnlimited),
          .crossover = given.get("crossover", 0.8),
          .mutation = given.get("mutation", 0.1),
          .start = given.get("start", Start::kRules)};
}

class Population {
 public:
  Population(Task& task, const Settings& settings)
      : shop_(task.shop),
        search_(task.search),
        random_(task.random),
        settings_(settings),
        engine_(make_decode_engine(task.workplace)),
        batch_(settings.population) {
    engine_->reset(size());
    for (int slot = 0; slot < size(); ++slot) {
      batch_[slot] = {.slot = slot, .source = slot, .rules = slot};
    }
  }

  Time best_cost() const { return costs_[fittest()]; }

  // After a stop, these two leave the population unusable.

  void populate() {
    members_.clear();
    if (settings_.start == Start::kRules) {
      populate_by_rules();
      return;
    }
    while (std::ssize(members_) < size() && !search_.stopped()) {
      members_.push_back(random_genes(shop_, random_));
    }
    decode_members();
  }

  void breed() {
    const std::vector<double> wheel = roulette_wheel();
    std::vector<Genes> children{members_[fittest()]};
    while (std::ssize(children) < size() && !search_.stopped()) {
      const Genes& mother = members_[select(wheel)];
      const Genes& father = members_[select(wheel)];
      for (Genes& child : cross(mother, father)) {
        mutate(child);
        if (std::ssize(children) < size()) children.push_back(std::move(child));
      }
    }
    members_ = std::move(children);
    decode_members();
  }

 private:
  int size() const { return settings_.population; }
  int fittest() const {
    return static_cast<int>(std::ranges::min_element(costs_) - costs_.begin());
  }

  /// Each rule alone, and then a random rule for each machine.
  void populate_by_rules() {
    constexpr int kRules = kFoundingRules.size();
    std::vector<ChoiceRule> rules;
    for (int slot = 0; slot < size(); ++slot) {
      for (int machine = 0; machine < shop_.machines; ++machine) {
        rules.push_back(kFoundingRules[slot < kRules ? slot : random_.below(kRules)]);
      }
    }
    const DecodeMethod method{ChoicePolicy::kRules, ScheduleKind::kNonDelay, shop_.objective};
    // One goes ahead, so that a large shop has a schedule long before it has a population.
    decode(method, std::span(batch_).first(1), rules);
    decode(method, std::span(batch_).subspan(1), rules);
    for (int slot = 0; slot < size() && !search_.stopped(); ++slot) {
      members_.push_back(job_sequence_of(shop_, order_by(engine_->starts(slot))));
    }
  }

  void decode_members() {
    // One transfer for all, unless that would keep a stop waiting.
    constexpr std::size_t kGenesAtOnce = 1'000'000;
    std::vector<int> priorities;
    for (int slot = 0, first = 0; slot < size(); ++slot) {
      if (search_.stopped()) return;
      const std::vector<int> places = places_of(shop_, members_[slot]);
      priorities.insert(priorities.end(), places.begin(), places.end());
      if (priorities.size() < kGenesAtOnce && slot + 1 < size()) continue;
      engine_->store(std::exchange(first, slot + 1), priorities);
      priorities.clear();
    }
    decode({ChoicePolicy::kPriorities, ScheduleKind::kActive, shop_.objective}, batch_, {});
  }

  /// A batch that was stopped may still hold a whole schedule.
  void decode(const DecodeMethod& method, std::span<const Chromosome> batch,
              std::span<const ChoiceRule> rules) {
    engine_->decode(method, batch, rules);
    costs_ = engine_->costs();
    if (best_cost() >= search_.best().cost) return;
    search_.offer(solution_in(*engine_, fittest(), shop_));
  }

  /// Running sums of fitness, which is the lead over the worst, since a cost may be 0 or negative.
  std::vector<double> roulette_wheel() const {
    const Time worst = std::ranges::max(costs_);
    std::vector<double> wheel;
    wheel.reserve(costs_.size());
    double sum = 0;
    for (const Time cost : costs_) wheel.push_back(sum += static_cast<double>(worst - cost) + 1);
    return wheel;
  }

  int select(const std::vector<double>& wheel) {
    const auto pocket = std::ranges::lower_bound(wheel, random_.uniform() * wheel.back());
    return static_cast<int>(pocket - wheel.begin());
  }

  std::array<Genes, 2> cross(const Genes& mother, const Genes& father) {
    if (random_.uniform() >= settings_.crossover) return {mother, father};
    const auto [first, last] =
        std::minmax({random_.below(shop_.size()), random_.below(shop_.size())});
    return {linear_order_crossover(shop_, mother, father, first, last + 1),
            linear_order_crossover(shop_, father, mother, first, last + 1)};
  }

  void mutate(Genes& genes) {
    if (random_.uniform() >= settings_.mutation) return;
    const int one = random_.below(shop_.size());
    std::swap(genes[one], genes[random_.below(shop_.size())]);
  }

  const Shop& shop_;
  Search& search_;
  Random& random_;
  Settings settings_;
  std::unique_ptr<DecodeEngine> engine_;
  std::vector<Chromosome> batch_;
  std::vector<Genes> members_;
  std::vector<std::int64_t> costs_;
};

void evolve(Population& population, const Settings& settings, Search& search) {
  population.populate();
  std::int64_t idle = 0;
  for (std::int64_t age = 0; age < settings.generations && idle < settings.patience; ++age) {
    if (search.stopped()) return;
    const Time before = population.best_cost();
    population.breed();
    idle = population.best_cost() < before ? 0 : idle + 1;
    if (!search.stopped()) search.count(1);
  }
}

void run(Task& task) {
  const Settings settings = settings_of(task);
  Population population(task, settings);
  do {
    evolve(population, settings, task.search);
  } while (!task.search.limits().none() && !task.search.stopped());
}

}  // namespace
}  // namespace warpshop::operation_ga

namespace warpshop {

AlgorithmInfo operation_ga_method() {
  return {
      .name = "operation-ga",
      .summary = "A genetic algorithm on the operation-based encoding, started from dispatch rules",
      .source = "Zhang 2013, section 5; the SGA of Zhai et al. 2014",
      .iteration = "a generation",
      .problems = {kJobShop},
      .objectives = every_objective(),
      .backends = {"cpu", "cuda"},
      .parameters =
          {{"population", "100, fewer above 100,000 operations", "Chromosomes", 2, 100'000, true},
           {"generations", "500, or up to the limit", "Generations of a run", 1, 1e9, true},
           {"patience", "unlimited", "Generations without gain that end a run", 1, 1e9, true},
           {"crossover", "0.8", "Chance that two parents are crossed", 0, 1, false},
           {"mutation", "0.1", "Chance that two genes of a child are swapped", 0, 1, false},
           {.name = "start",
            .default_text = "rules",
            .meaning = "What makes the first population",
            .choices = {"rules", "random"}}},
      .from_a_paper = true,
      .run = operation_ga::run};
}

}  // namespace warpshop
