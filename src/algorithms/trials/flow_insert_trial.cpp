// Any shop serves, as the flow shop that has its durations.
#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "algorithms/permutations.hpp"
#include "algorithms/trials/trial.hpp"
#include "backend/flow/flow_engine.hpp"

namespace warpshop {
namespace {

/// A random sequence, from which some neighbouring jobs are lifted and tried everywhere.
class InsertionProbe {
 public:
  InsertionProbe(const FlowShop& flow, int most_lifts, Random& random)
      : jobs_(shuffled_genes(flow.jobs, random)),
        lifts_(std::min(flow.jobs, most_lifts), lift_between(0, flow.jobs - 1)),
        first_(random.below(flow.jobs - static_cast<int>(lifts_.size()) + 1)),
        salt_(static_cast<std::uint32_t>(random.bits())) {}

  /// Each is about a new sequence, so that no fronts can be kept.
  InsertQuery next_query() {
    std::rotate(jobs_.begin(), jobs_.begin() + 1, jobs_.end());
    return {jobs_.data(),  static_cast<int>(jobs_.size()),
            first_,        static_cast<int>(lifts_.size()),
            lifts_.data(), salt_};
  }

  const std::vector<Lift>& lifts() const { return lifts_; }

 private:
  std::vector<int> jobs_;
  std::vector<Lift> lifts_;
  int first_;
  std::uint32_t salt_;
};

struct InsertionBatch {
  InsertionBatch(const Workplace& workplace, int sequences, int most_lifts, std::uint64_t seed)
      : flow(flow_shop_of(workplace.shop)), engine(make_flow_engine(workplace, flow)) {
    Random random(seed);
    const int count = sequences > 0 ? sequences : 2 * engine->sequences_at_once();
    for (int at = 0; at < count; ++at) probes.emplace_back(flow, most_lifts, random);
  }

  void run(int turns) {
    const auto ask = [&](int first, int count, InsertionRater& rater) {
      std::vector<InsertQuery> queries(count);
      for (int turn = 0; turn < turns; ++turn) {
        for (int at = 0; at < count; ++at) queries[at] = probes[first + at].next_query();
        rater.rate(queries);
      }
    };
    engine->in_groups(static_cast<int>(probes.size()), ask);
  }

  FlowShop flow;
  std::unique_ptr<FlowEngine> engine;
  std::vector<InsertionProbe> probes;
};

Trace trace_insertions(const Workplace& workplace, std::uint64_t seed) {
  const int lifts = workplace.shop.objective.kind == Objective::kMakespan ? 33 : 2;
  InsertionBatch batch(workplace, 2, lifts, seed);
  batch.run(1);
  Trace trace;
  for (const InsertionProbe& probe : batch.probes) {
    for (const Lift& lift : probe.lifts()) {
      trace.push_back(lift.cost);
      for (const auto [cost, position] : lift.best) trace.insert(trace.end(), {cost, position});
    }
  }
  return trace;
}

Workload insertion_workload(const Workplace& workplace, std::uint64_t seed) {
  constexpr double kCellsOfAThreadsBatch = 2e7;
  const FlowShop flow = flow_shop_of(workplace.shop);
  const int lifts = std::min(flow.jobs, flow.has_plain_makespan() ? 128 : 1);
  const double cells = 1.0 * lifts * flow.jobs * flow.machines * (flow.is_plain() ? 1 : flow.jobs);
  const int turns = workplace.gpu ? 1 : static_cast<int>(kCellsOfAThreadsBatch / (cells + 1e4)) + 1;
  const auto batch = std::make_shared<InsertionBatch>(workplace, 0, lifts, seed);
  return [batch, turns, lifts] {
    batch->run(turns);
    return static_cast<double>(batch->probes.size()) * turns * lifts * batch->flow.jobs;
  };
}

}  // namespace

Trial flow_insert_trial() {
  return {"flow-insert", "insertions", trace_insertions, insertion_workload};
}

}  // namespace warpshop
