// A probabilistic tabu search with a pruning pattern list (Yamada 2003, chapter 12).
#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "algorithms/flow/flow_methods.hpp"
#include "algorithms/flow/flow_task.hpp"
#include "algorithms/flow/pruning_patterns.hpp"
#include "algorithms/flow/tolerance.hpp"
#include "algorithms/permutations.hpp"
#include "backend/flow/flow_engine.hpp"

namespace warpshop {
namespace {

constexpr int kMovesOfAnIteration = 1000;
constexpr int kMostJobsToFilter = 200;  // Beyond, rating all shifts costs more than it saves.

class alignas(64) PruningSearch {
 public:
  PruningSearch(const FlowTask& task, std::vector<int> start, std::uint64_t seed)
      : search_(task.search),
        temperature_(task.whole.parameters.get("temperature", 0.06 * task.flow.mean_duration())),
        tabu_length_(task.whole.parameters.get("tabu-length", 7)),
        patterns_(task.whole.parameters.get("patterns", 10)),
        random_(seed),
        jobs_(std::move(start)),
        grid_(task.flow),
        filters_(task.flow.is_plain() && task.flow.jobs <= kMostJobsToFilter),
        lifts_(task.flow.jobs) {
    analyse({0, task.flow.jobs - 1});
    best_ = {jobs_, grid_.makespan()};
  }

  void advance(InsertionRater& rater) {
    for (int moves = 0; moves < kMovesOfAnIteration && best_.cost > search_.goal(); ++moves) {
      if (filters_) rate_best_shifts(rater);
      const std::optional<Shift> shift = accepted_shift();
      if (!shift) return;
      const Time before = grid_.makespan();
      make(*shift);
      if (grid_.makespan() < before) patterns_.add({jobs_, longest_inside()});
      if (grid_.makespan() >= best_.cost) continue;
      best_ = {jobs_, grid_.makespan()};
      search_.reached(best_.cost);
    }
  }

  const Sequence& best() const { return best_; }

 private:
  struct Shift {
    int from;
    int to;
  };

  /// Step 3c. The thesis is silent on a search that accepts nothing. Here rises then count from an
  /// ever higher bar, and in the end any shift is made.
  std::optional<Shift> accepted_shift() {
    constexpr int kMostRounds = 8;
    const std::int64_t draws_of_a_round = 2 * std::ssize(jobs_) * std::ssize(jobs_);
    Time slack = 0;
    for (int round = 0; jobs_.size() > 1; ++round) {
      for (std::int64_t draws = 0; draws < draws_of_a_round; ++draws) {
        if (search_.stopped()) return std::nullopt;
        const Shift shift{random_.below(static_cast<int>(jobs_.size())),
                          random_.below(static_cast<int>(jobs_.size()))};
        if (shift.to == shift.from || shift.to == shift.from - 1) continue;
        if (round > kMostRounds || accepts(shift, grid_.makespan() + slack)) return shift;
      }
      slack = 2 * slack + 1 + static_cast<Time>(temperature_);
    }
    return std::nullopt;
  }

  /// Metropolis chances multiply, so most shifts can fail by a lower bound, without being timed.
  bool accepts(Shift shift, Time bar) {
    const Time least = std::max(bar, filters_ ? best_like(shift) : 0);
    if (!tolerates(least - bar, temperature_, random_) || is_inside_a_block(shift)) return false;
    const Time cost = grid_.makespan_after_move(jobs_, shift.from, shift.to);
    if (!tolerates(cost - least, temperature_, random_)) return false;
    return cost < best_.cost || !(is_tabu(shift) || is_pruned(shift));
  }

  void rate_best_shifts(InsertionRater& rater) {
    const int count = static_cast<int>(jobs_.size());
    std::ranges::fill(lifts_, lift_between(0, count - 1));
    for (const auto& [jobs, inside] : blocks_) {
      for (int at = inside.first; at <= inside.last; ++at) {
        lifts_[at].passed_over[kForward] = inside.last - at;
        lifts_[at].passed_over[kBackward] = at - inside.first;
      }
    }
    const InsertQuery query{jobs_.data(), count, 0, count, lifts_.data(), 0};
    rater.rate({&query, 1});
  }

  /// Of the same job in the same direction.
  Time best_like(Shift shift) const {
    return lifts_[shift.from].best[shift.from < shift.to ? kForward : kBackward].cost;
  }

  bool is_inside_a_block(Shift shift) const {
    return std::ranges::any_of(blocks_, [&](const FlowBlock& block) {
      return block.inside.holds(shift.from) && block.inside.holds(shift.to);
    });
  }

  bool is_tabu(Shift shift) const {
    const bool forward = shift.from < shift.to;
    const auto first = jobs_.begin() + std::min(shift.from, shift.to);
    const auto end = jobs_.begin() + std::max(shift.from, shift.to) + 1;
    return std::ranges::any_of(tabu_, [&](std::pair<int, int> banned) {
      const auto [moved, passed] = forward ? std::pair{banned.second, banned.first} : banned;
      return moved == jobs_[shift.from] && std::find(first, end, passed) != end;
    });
  }

  bool is_pruned(Shift shift) {
    move_job(jobs_, shift.from, shift.to);
    const bool pruned = patterns_.prunes(jobs_);
    move_job(jobs_, shift.to, shift.from);
    return pruned;
  }

  void make(Shift shift) {
    const int ahead = shift.from < shift.to ? shift.from : shift.from - 1;
    tabu_.emplace_back(jobs_[ahead], jobs_[ahead + 1]);
    if (std::ssize(tabu_) > tabu_length_) tabu_.pop_front();
    move_job(jobs_, shift.from, shift.to);
    analyse({std::min(shift.from, shift.to), std::max(shift.from, shift.to)});
  }

  void analyse(Stretch changed) {
    grid_.time_heads(jobs_, changed);
    grid_.time_tails(jobs_, changed);
    grid_.find_blocks(jobs_, blocks_);
  }

  Stretch longest_inside() const {
    return std::ranges::max(blocks_, {}, [](const FlowBlock& block) { return block.inside.size(); })
        .inside;
  }

  Search& search_;
  double temperature_;
  int tabu_length_;
  std::deque<std::pair<int, int>> tabu_;  // The first job may not come before the second again.
  PruningList patterns_;
  Random random_;
  std::vector<int> jobs_;
  Grid grid_;
  std::vector<FlowBlock> blocks_;
  bool filters_;
  std::vector<Lift> lifts_;
  Sequence best_;
};

void run_pruning_tabu(Task& task) {
  FlowTask flow_task(task);
  Search& search = task.search;
  const auto engine = make_flow_engine(task.workplace, flow_task.flow);
  const int chains = task.schedule_count(
      "chains", search.limits().reproducible() ? 1 : engine->sequences_at_once());
  std::vector<PruningSearch> searches;
  while (std::ssize(searches) < chains && !search.stopped()) {
    std::vector<int> start = task.warm_start ? jobs_of(task.shop, task.warm_start->order)
                                             : shuffled_genes(task.shop.jobs(), task.random);
    searches.emplace_back(flow_task, std::move(start), task.random.bits());
  }
  const auto own_end = task.parameters.get<std::int64_t>("moves", 100'000);
  for (std::int64_t moves = 0; !search.stopped(); moves += kMovesOfAnIteration) {
    if (search.limits().none() && moves >= own_end) return;
    engine->in_groups(chains, [&](int first, int count, InsertionRater& rater) {
      for (int chain = first; chain < first + count; ++chain) searches[chain].advance(rater);
    });
    for (const PruningSearch& chain : searches)
      flow_task.offer(evaluate(flow_task.flow, chain.best().jobs));
    search.count(1);
  }
}

}  // namespace

AlgorithmInfo pruning_tabu_method() {
  return {
      .name = "pruning-tabu",
      .summary =
          "A probabilistic tabu search that keeps out of regions whose critical block it has seen",
      .source = "Yamada 2003, chapter 12",
      .iteration = "1,000 moves in every chain",
      .problems = {kFlowShop},
      .objectives = {"makespan"},
      .backends = {"cpu"},
      .parameters = {{"temperature", "0.06 mean durations", "c, in the shop's time steps", 0, 1e15,
                      false},
                     {"tabu-length", "7", "Pairs of jobs whose order may not come back", 0, 1024},
                     {"patterns", "10", "The length of the pruning pattern list", 0, 1024},
                     {"moves", "100000", "After so many, a run without limits ends", 1, 1e15},
                     {"chains", "1, or the workers", "Searches side by side", 1, 1024}},
      .from_a_paper = true,
      .run = run_pruning_tabu};
}

}  // namespace warpshop
