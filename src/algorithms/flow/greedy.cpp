#include "algorithms/flow/greedy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "algorithms/flow/tolerance.hpp"
#include "algorithms/offering.hpp"

namespace warpshop {
namespace {

/// For the makespan, long jobs are the hardest to place. Otherwise the first sequence's order
/// leaves each job near the end, where trying it is cheap.
std::vector<int> order_of_insertion(const FlowShop& flow) {
  if (!flow.has_plain_makespan()) return first_sequence(flow).jobs;
  std::vector<Time> keys(flow.jobs);
  for (int job = 0; job < flow.jobs; ++job) keys[job] = -flow.work(job);
  return order_by(keys);
}

/// Short enough that a construction takes about a second at most.
int reach_of_construction(const FlowShop& flow) {
  constexpr double kMostCells = 3e8;
  const double rows = kMostCells / flow.jobs / (flow.machines + 8);
  return static_cast<int>(std::max(flow.has_plain_makespan() ? rows : 8 * std::sqrt(rows), 8.0));
}

double cost_of_a_delay(const FlowShop& flow) {
  if (flow.objective.kind == Objective::kTardyJobs) return 1;
  double weight = 0;
  for (const JobTerms& job : flow.terms) weight += static_cast<double>(job.weight);
  return flow.mean_duration() * (flow.objective.sums() ? weight : 1);
}

}  // namespace

IteratedGreedy::IteratedGreedy(FlowTask& task)
    : task_(task),
      engine_(make_flow_engine(task.whole.workplace, task.flow)),
      inserter_(task.flow, task.search) {
  const FlowShop& flow = task.flow;
  const Parameters& parameters = task.whole.parameters;
  removed_ = std::min(parameters.get("removed", flow.objective.sums() ? 8 : 2), flow.jobs - 1);
  temperature_ =
      parameters.get("temperature", flow.objective.kind == Objective::kMakespan ? 0.08 : 0.02) *
      cost_of_a_delay(flow);
  constexpr int kCountedChains = 4;
  const int chains = task.whole.schedule_count("chains", task.search.limits().reproducible()
                                                             ? kCountedChains
                                                             : engine_->sequences_at_once());
  chains_.assign(chains, {{}, {{}, kNoInsertion}});
  for (int at = 0; at < chains; ++at) drafts_.push_back({{}, Random(task.whole.random.bits())});
}

void IteratedGreedy::construct() {
  const FlowShop& flow = task_.flow;
  Search& search = task_.search;
  Draft& draft = drafts_.front();
  search.count_stall_from(std::numeric_limits<double>::infinity());
  // One query after another would leave a GPU idle.
  make_flow_engine(task_.whole.workplace.without_gpu(), flow)
      ->in_groups(1, [&](int, int, InsertionRater& rater) {
        inserter_.build(draft, order_of_insertion(flow), rater, reach_of_construction(flow));
      });
  task_.offer(evaluate(flow, draft.sequence.jobs));
  search.count_stall_from(search.seconds());
}

void IteratedGreedy::descend(Sequence& sequence) {
  Draft& draft = drafts_.front();
  draft.sequence = sequence;
  engine_->in_groups(1, [&](int, int, InsertionRater& rater) {
    inserter_.descend({&draft, 1}, rater);
  });
  sequence = draft.sequence;
}

void IteratedGreedy::run(const Round& round) {
  constexpr int kCountedSlice = 8;
  constexpr double kSecondsASlice = 0.02;
  Search& search = task_.search;
  const auto beaten = [&](const Chain& chain) { return chain.best.cost > task_.best().cost; };
  if (std::ranges::all_of(chains_, beaten)) {
    std::ranges::fill(chains_, Chain{task_.best(), task_.best()});
  }
  for (int slice = search.limits().reproducible() ? kCountedSlice : 1; !round.over();) {
    if (task_.take_immigrant()) chains_.front() = {task_.best(), task_.best()};
    const int passes = round.clip(slice);
    const Clock::time_point began = Clock::now();
    const auto work = [&](int first, int count, InsertionRater& rater) {
      for (int pass = 0; pass < passes && !search.stopped(); ++pass) {
        iterate(std::span(chains_).subspan(first, count), std::span(drafts_).subspan(first, count),
                rater);
      }
    };
    run_then_offer(
        [&] {
          engine_->in_groups(static_cast<int>(chains_.size()), work);
          return passes;
        },
        [&] { offer_chains(); });
    search.count(passes);
    if (!search.limits().reproducible() && seconds_since(began) < kSecondsASlice) slice *= 2;
  }
}

void IteratedGreedy::iterate(std::span<Chain> chains, std::span<Draft> drafts,
                             InsertionRater& rater) const {
  std::vector<int> taken_out;
  for (std::size_t at = 0; at < chains.size(); ++at) {
    std::vector<int>& jobs = drafts[at].sequence.jobs;
    drafts[at].sequence = chains[at].current;
    for (int turn = 0; turn < removed_; ++turn) {
      const auto place = jobs.begin() + drafts[at].random.below(static_cast<int>(jobs.size()));
      taken_out.push_back(*place);
      jobs.erase(place);
    }
  }
  if (!task_.flow.objective.sums()) {
    for (Draft& draft : drafts) draft.sequence.cost = kNoInsertion;
    inserter_.descend(drafts, rater);
  }
  for (int turn = 0; turn < removed_; ++turn) {
    if (task_.search.stopped()) return;
    for (std::size_t at = 0; at < chains.size(); ++at) {
      drafts[at].sequence.jobs.push_back(taken_out[at * removed_ + turn]);
    }
    inserter_.place_last(drafts, rater);
  }
  inserter_.descend(drafts, rater);
  for (std::size_t at = 0; at < chains.size(); ++at) settle(chains[at], drafts[at]);
}

void IteratedGreedy::settle(Chain& chain, Draft& draft) const {
  if (!tolerates(draft.sequence.cost - chain.current.cost, temperature_, draft.random)) return;
  std::swap(chain.current, draft.sequence);
  if (chain.current.cost >= chain.best.cost) return;
  chain.best = chain.current;
  task_.search.reached(chain.best.cost);
}

void IteratedGreedy::offer_chains() {
  for (const Chain& chain : chains_) task_.offer(chain.best);
}

}  // namespace warpshop
