// The two steps that flow-shop searches are made of, for a group of sequences in lockstep.
#pragma once

#include <span>
#include <vector>

#include "algorithms/search.hpp"
#include "backend/flow/flow_engine.hpp"
#include "kernels/random.hpp"

namespace warpshop {

/// A sequence that is being changed.
struct Draft {
  Sequence sequence;
  Random random;

  Time record = kNoInsertion;  // The least cost that it has reported.

  // Of a descent.
  int window = 0;
  int windows_without_gain = 0;
  std::vector<Lift> lifts{};
};

class Inserter {
 public:
  Inserter(const FlowShop& flow, Search& search);

  /// Moves the last job of each draft to its best place. This also sets the cost.
  void place_last(std::span<Draft> drafts, InsertionRater& rater) const;

  /// Places these jobs in turn, each among the last `reach`. After a stop it only appends them.
  void build(Draft& draft, std::span<const int> jobs, InsertionRater& rater, int reach) const;

  /// Moves jobs until no move gains, or the search stops. The costs must be right. The search hears
  /// of each gain in a whole sequence.
  void descend(std::span<Draft> drafts, InsertionRater& rater) const;

 private:
  int windows_of(const Draft& draft) const;
  InsertQuery query_window(Draft& draft) const;
  static void take_best_place(Draft& draft);
  void take_best_move(Draft& draft, const InsertQuery& query) const;

  Search& search_;
  int jobs_;
  int window_size_;
  int idle_passes_;  // A makespan has wide plateaus, on which a second pass often finds a way.
  int reach_;
};

}  // namespace warpshop
