// `binary-ga`: the simple GA on a bit for each disjunctive arc (algorithm 4.5.1).
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "algorithms/genetic/genetic.hpp"
#include "algorithms/genetic/global_harmonizer.hpp"
#include "algorithms/genetic/local_harmonizer.hpp"
#include "algorithms/genetic/population.hpp"
#include "algorithms/genetic/selection.hpp"
#include "algorithms/permutations.hpp"
#include "warpshop/errors.hpp"

namespace warpshop::genetic {
namespace {

enum class BitCrossover { kTwoPoint, kOnePoint, kUniform };

class BinaryPopulation final : public Population {
 public:
  BinaryPopulation(Task& task, const Partitions& partitions, const Encoding& encoding)
      : task_(task),
        search_(task.search),
        random_(task.random),
        partitions_(partitions),
        encoding_(encoding),
        kind_(task.parameters.get("operator", BitCrossover::kTwoPoint)),
        crossover_(task.parameters.get("crossover", 0.95)),
        mutation_(task.parameters.get("mutation", 0.5)),
        forcing_(task.parameters.get("forcing", 0.05)),
        benches_(task.workplace.pool.workers(),
                 {LocalHarmonizer(search_.stop_flag()), {partitions, search_.stop_flag()}}) {}

  int least_size() const override { return 4 * task_.workplace.pool.workers(); }

  void populate(int size) override {
    members_.clear();
    if (task_.warm_start) members_.push_back({encoding_.encode(task_.warm_start->order)});
    while (std::ssize(members_) < size && !search_.stopped()) {
      members_.push_back({BitString(encoding_.length(), random_)});
    }
  }

  Time breed() override {
    cross();
    mutate();
    const std::vector<Time> costs = evaluate_members();
    const std::vector<int> ranking = ranking_by(costs);
    search_.offer(members_[ranking.front()].schedule);
    const int elite = share_of(size(), forcing_);
    force(std::span(ranking).first(elite));
    reproduce(ranking, elite);
    return costs[ranking.front()];
  }

 private:
  static constexpr Time kUnrated = kLargest<Time>;

  struct Member {
    BitString genes;
    Solution schedule{{}, kUnrated};
    std::uint64_t tie_seed = kTiesByJob;  // For its next rating.
  };

  /// A thread's.
  struct alignas(64) Workbench {
    LocalHarmonizer local;
    GlobalHarmonizer global;
    Partitioned sequences{};
  };

  int size() const { return static_cast<int>(members_.size()); }

  /// Selection leaves the members in random order, so the first are random pairs.
  void cross() {
    const int length = encoding_.length();
    if (length < 2) return;
    const int crossed = share_of(size(), crossover_);
    for (int at = 0; at + 1 < crossed && !search_.stopped(); at += 2) {
      BitString& one = members_[at].genes;
      BitString& other = members_[at + 1].genes;
      if (kind_ == BitCrossover::kUniform) {
        one.exchange(other, BitString(length, random_));
      } else {
        const int point = 1 + random_.below(length - 1);
        const int second =
            kind_ == BitCrossover::kOnePoint ? length : 1 + random_.below(length - 1);
        one.exchange(other, std::min(point, second), std::max(point, second));
      }
      members_[at].schedule.cost = members_[at + 1].schedule.cost = kUnrated;
    }
  }

  /// A flipped bit mostly leaves a tie for local harmonization. A fixed rule would settle it the
  /// same way each time, and put some schedules out of reach.
  void mutate() {
    if (encoding_.length() == 0) return;
    const std::vector<int> chosen = shuffled_genes(size(), random_);
    for (const int at : std::span(chosen).first(share_of(size(), mutation_))) {
      members_[at].genes.flip(random_.below(encoding_.length()));
      members_[at].schedule.cost = kUnrated;
      members_[at].tie_seed = random_.bits();
    }
  }

  /// A stop leaves some unrated.
  std::vector<Time> evaluate_members() {
    std::vector<Time> costs(size());
    task_.workplace.pool.run(size(), [&](int at, int worker) {
      Member& member = members_[at];
      if (member.schedule.cost == kUnrated && !search_.stopped()) rate(member, benches_[worker]);
      costs[at] = member.schedule.cost;
    });
    return costs;
  }

  void rate(Member& member, Workbench& bench) const {
    const std::uint64_t tie_seed = std::exchange(member.tie_seed, kTiesByJob);
    bench.sequences.resize(task_.shop.size());
    for (int machine = 0; machine < task_.shop.machines; ++machine) {
      const std::span sequence(bench.sequences.data() + partitions_.begin(machine),
                               partitions_.size(machine));
      const MachineArcs arcs = encoding_.arcs_of(machine);
      if (!bench.local.harmonize(member.genes, arcs, tie_seed, sequence)) return;
    }
    Order order = bench.global.harmonize(bench.sequences);
    if (!order.empty()) member.schedule = evaluate(task_.shop, std::move(order));
  }

  /// Section 4.4: their strings become those of their repaired schedules.
  void force(std::span<const int> best) {
    task_.workplace.pool.run(static_cast<int>(best.size()), [&](int rank, int) {
      Member& member = members_[best[rank]];
      if (!search_.stopped()) member.genes = encoding_.encode(member.schedule.order);
    });
  }

  void reproduce(const std::vector<int>& ranking, int elite) {
    const std::vector<int> selected = select_members(ranking, elite, random_);
    spare_.resize(size());
    for (int at = 0; at < size() && !search_.stopped(); ++at) spare_[at] = members_[selected[at]];
    std::swap(members_, spare_);
  }

  Task& task_;
  Search& search_;
  Random& random_;
  const Partitions& partitions_;
  const Encoding& encoding_;
  BitCrossover kind_;
  double crossover_;
  double mutation_;
  double forcing_;
  std::vector<Workbench> benches_;
  std::vector<Member> members_;
  std::vector<Member> spare_;  // Its memory serves the next generation.
};

int binary_population_size(const Task& task, const Encoding& encoding) {
  constexpr int kPromptBytes = 50'000'000;  // More could not be freed promptly.
  constexpr int kMostBytes = 2'000'000'000;
  const int bytes_each = encoding.length() / 8 + 4 * task.shop.size();
  const int usual = std::max(1000, thesis_population(task.shop));
  const int size =
      task.parameters.get("population", std::clamp(kPromptBytes / bytes_each, 2, usual));
  if (size <= kMostBytes / bytes_each) return size;
  throw InputError({.text = fmt::format("population={}", size)},
                   "so many bit strings of this shop would take too much memory",
                   fmt::format("give at most {}", kMostBytes / bytes_each));
}

void run_binary_ga(Task& task) {
  const Partitions partitions(task.shop);
  const Encoding encoding(partitions, task.search.stop_flag());
  BinaryPopulation population(task, partitions, encoding);
  run_trials(task, population, binary_population_size(task, encoding));
}

}  // namespace
}  // namespace warpshop::genetic

namespace warpshop {

AlgorithmInfo binary_ga_method() {
  return {
      .name = "binary-ga",
      .summary =
          "A genetic algorithm on a bit for each pair of operations on a machine, repaired "
          "by harmonization",
      .source = "Yamada 2003, chapter 4",
      .iteration = "a generation",
      .problems = {kJobShop},
      .objectives = every_objective(),
      .backends = {"cpu"},
      .parameters =
          {{"population", "by shop and time limit, up to 2,000", "Bit strings", 2, 100'000, true},
           {"generations", "200; under a limit, more while they gain", "Generations of a trial", 1,
            1e9, true},
           {"crossover", "0.95", "Share of the population that is crossed", 0, 1, false},
           {"mutation", "0.5", "Share of the population that has a bit flipped", 0, 1, false},
           {"forcing", "0.05",
            "Share of the population, from the best, that survives with its repairs", 0, 1, false},
           {.name = "operator",
            .default_text = "two-point",
            .meaning = "The crossover",
            .choices = {"two-point", "one-point", "uniform"}}},
      .most_gpu_operations = 0,
      .from_a_paper = true,
      .run = genetic::run_binary_ga};
}

}  // namespace warpshop
