#include "algorithms/flow/insertions.hpp"

#include <algorithm>
#include <cstdint>

namespace warpshop {
namespace {

InsertQuery query_of(Draft& draft, int first, int count, int reach) {
  const std::vector<int>& jobs = draft.sequence.jobs;
  const int length = static_cast<int>(jobs.size());
  draft.lifts.assign(count, lift_between(std::max(first - reach, 0),
                                         std::min(first + count - 1 + reach, length - 1)));
  return {jobs.data(),
          length,
          first,
          count,
          draft.lifts.data(),
          static_cast<std::uint32_t>(draft.random.bits())};
}

}  // namespace

Inserter::Inserter(const FlowShop& flow, Search& search)
    : search_(search),
      jobs_(flow.jobs),
      window_size_(flow.has_plain_makespan() ? 32 : 1),  // What a warp or a vector lifts at once.
      idle_passes_(flow.has_plain_makespan() ? 2 : 1),
      reach_(reach_within_a_query(flow)) {}

void Inserter::place_last(std::span<Draft> drafts, InsertionRater& rater) const {
  std::vector<InsertQuery> queries;
  for (Draft& draft : drafts) {
    queries.push_back(query_of(draft, static_cast<int>(draft.sequence.jobs.size()) - 1, 1, reach_));
  }
  rater.rate(queries);
  for (Draft& draft : drafts) take_best_place(draft);
}

void Inserter::build(Draft& draft, std::span<const int> jobs, InsertionRater& rater,
                     int reach) const {
  reach = std::min(reach, reach_);
  draft.sequence = {};
  for (int placed = 0; placed < std::ssize(jobs); ++placed) {
    draft.sequence.jobs.push_back(jobs[placed]);
    if (search_.stopped()) continue;
    InsertQuery query = query_of(draft, placed, 1, reach);
    query.unchanged = std::max(placed - 1 - reach, 0);
    rater.rate({&query, 1});
    take_best_place(draft);
  }
}

void Inserter::take_best_place(Draft& draft) {
  std::vector<int>& jobs = draft.sequence.jobs;
  const Lift& lift = draft.lifts.front();
  draft.sequence.cost = std::min(lift.cost, lift.best[kBackward].cost);
  if (lift.best[kBackward].cost <= lift.cost) {
    move_job(jobs, static_cast<int>(jobs.size()) - 1, lift.best[kBackward].position);
  }
}

void Inserter::descend(std::span<Draft> drafts, InsertionRater& rater) const {
  std::vector<Draft*> active;
  for (Draft& draft : drafts) {
    draft.window = draft.random.below(windows_of(draft));
    draft.windows_without_gain = 0;
    active.push_back(&draft);
  }
  std::vector<InsertQuery> queries;
  while (!active.empty() && !search_.stopped()) {
    queries.clear();
    for (Draft* draft : active) queries.push_back(query_window(*draft));
    rater.rate(queries);
    for (std::size_t at = 0; at < active.size(); ++at) take_best_move(*active[at], queries[at]);
    std::erase_if(active, [&](const Draft* draft) {
      return draft->windows_without_gain >= windows_of(*draft) * idle_passes_;
    });
  }
}

int Inserter::windows_of(const Draft& draft) const {
  return (static_cast<int>(draft.sequence.jobs.size()) + window_size_ - 1) / window_size_;
}

InsertQuery Inserter::query_window(Draft& draft) const {
  const int windows = windows_of(draft);
  const auto start_of = [&](int window) {
    return static_cast<int>(std::ssize(draft.sequence.jobs) * window / windows);
  };
  const int window = draft.window = (draft.window + 1) % windows;
  return query_of(draft, start_of(window), start_of(window + 1) - start_of(window), reach_);
}

/// A move that costs nothing is made too, so that the descent crosses plateaus.
void Inserter::take_best_move(Draft& draft, const InsertQuery& query) const {
  Insertion best;
  int from = 0;
  const int offset = draft.random.below(2 * query.count);  // It settles ties.
  for (int turn = 0; turn < 2 * query.count; ++turn) {
    const int at =
        turn + offset < 2 * query.count ? turn + offset : turn + offset - 2 * query.count;
    const Insertion insertion = query.lifts[at / 2].best[at % 2];
    if (insertion.cost >= best.cost) continue;
    best = insertion;
    from = query.first + at / 2;
  }
  Sequence& sequence = draft.sequence;
  draft.windows_without_gain = best.cost < sequence.cost ? 0 : draft.windows_without_gain + 1;
  if (best.cost > sequence.cost) return;
  move_job(sequence.jobs, from, best.position);
  sequence.cost = best.cost;
  const bool whole = std::ssize(sequence.jobs) == jobs_;
  if (whole && best.cost < draft.record) search_.reached(draft.record = best.cost);
}

}  // namespace warpshop
