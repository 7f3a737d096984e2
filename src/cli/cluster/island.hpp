// One rank's search in a `solve` of several. Islands send their gains to the leader, which passes
// the best on to all.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "algorithms/solving/watch.hpp"
#include "cli/cluster/cluster.hpp"

namespace warpshop {

class Island {
 public:
  /// Gives the options this rank's seed, workers and GPU. A lone process keeps its own.
  Island(Cluster& cluster, const Problem& problem, Options& options, Watch& watch);

  /// To keep back from the time limit, for gathering the results.
  [[nodiscard]] double seconds_to_gather() const;

  /// Call it on every tick of the search.
  void exchange(Search& search, const FlatProblem& flat);

  /// The leader's result becomes the best of all islands.
  void gather(Result& result);

 private:
  struct Outcome {
    std::uint64_t problem = 0;
    Time value = 0;
    Time lower_bound = 0;
    std::int64_t iterations = 0;
    double seconds_to_best = 0;
    int workers = 0;
    StopReason stopped_by = StopReason::kTimeLimit;
  };

  struct Migrant {
    std::uint64_t problem = 0;
    Time cost = 0;
  };

  void take_migrant(const Letter& letter, Search& search);
  void take_outcome(const Letter& letter);
  void send_gain(const Search& search);
  [[nodiscard]] bool is_same_problem(std::uint64_t problem, int rank);
  void await_outcomes(const Result& own);

  Cluster& cluster_;
  const Problem& problem_;
  const Options& options_;
  std::uint64_t signature_ = 0;
  bool counted_ = false;  // Then islands keep apart, so that the result repeats.
  double next_exchange_ = 0;
  Time shared_cost_ = std::numeric_limits<Time>::max();

  // The leader's.
  std::set<int> reported_;
  std::set<int> strangers_;
  std::vector<Outcome> outcomes_;
  std::optional<std::pair<Time, int>> best_value_and_rank_;
  Outcome best_outcome_;
  Schedule best_schedule_;
};

}  // namespace warpshop
