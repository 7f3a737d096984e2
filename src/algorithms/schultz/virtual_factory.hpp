// The Virtual Factory of Hodgson et al., as Schultz et al. outline it in their section 1.
#pragma once

#include <atomic>
#include <limits>
#include <optional>
#include <vector>

#include "algorithms/task.hpp"
#include "model/shop.hpp"

namespace warpshop::schultz {

/// Both take the job's later work and its later queueing from its due date.
enum class SlackRule {
  kFinish,  // But not the wait for the next machine, which an earlier finish would only lengthen.
  kStart,   // And the operation's own duration: the outline, word for word.
};

struct PassSettings {
  int passes = 100;
  int hot_passes = 100;
  double hot_margin = 0.1;  // In mean durations.
  SlackRule slack = SlackRule::kFinish;
};

PassSettings chosen_passes(const Parameters& parameters);

/// How long each operation waits for its machine, in the schedule with these finishes.
std::vector<Time> queueing_times(const Shop& shop, const std::vector<Time>& finishes);

std::vector<Time> revised_slacks(const Shop& shop, const std::vector<Time>& queueing,
                                 SlackRule rule);

class VirtualFactory {
 public:
  VirtualFactory(const Shop& shop, const PassSettings& settings)
      : shop_(shop), settings_(settings), hot_(shop.jobs()) {}

  bool done() const { return passes_ >= settings_.passes + settings_.hot_passes; }

  /// Simulates the shop once more. Gives up once `stop` is set.
  std::optional<Solution> next_pass(const std::atomic<bool>& stop);

 private:
  struct Outcome {
    std::vector<Time> finishes;
    Time cost = std::numeric_limits<Time>::max();
  };

  Time lateness(const Outcome& outcome, int job) const;
  void mark_hot_jobs();

  const Shop& shop_;
  PassSettings settings_;
  std::vector<bool> hot_;
  Outcome last_;
  Outcome best_;
  int passes_ = 0;
};

/// Returns false if the search stopped before the pass had a schedule.
bool offer_next_pass(VirtualFactory& factory, Search& search);

}  // namespace warpshop::schultz
