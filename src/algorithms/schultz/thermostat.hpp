// Steps 3.2 and 3.3 of Schultz et al.'s annealing (section 2.6), for one chain.
#pragma once

#include <cstdint>
#include <utility>

#include "backend/anneal/anneal_engine.hpp"

namespace warpshop::schultz {

struct Cooling {
  double temperature = 0.5;  // T
  int steps = 500'000;       // G
  int frozen_after = 2;      // B
  double ratio = 0.8;        // r
};

/// A *heat* lasts from the first temperature until the chain is frozen.
class Thermostat {
 public:
  Thermostat(const Cooling& cooling, std::int64_t start_cost)
      : cooling_(cooling), temperature_(cooling.temperature), best_before_heat_(start_cost) {}

  /// For the chain's next steps. Only the first command of a heat goes back to the best schedule.
  ChainCommand take_command() { return {temperature_, std::exchange(reheated_, false)}; }

  /// After each G steps.
  void cool_or_reheat(const ChainReport& report) {
    still_loops_ = report.cost_changes == cost_changes_ ? still_loops_ + 1 : 0;
    cost_changes_ = report.cost_changes;
    if (still_loops_ < cooling_.frozen_after) {
      temperature_ *= cooling_.ratio;
      return;
    }
    spent_ = spent_ || report.best_cost == best_before_heat_;
    best_before_heat_ = report.best_cost;
    temperature_ = cooling_.temperature;
    still_loops_ = 0;
    reheated_ = true;
  }

  /// Whether a whole heat has passed without a better schedule.
  bool spent() const { return spent_; }

 private:
  Cooling cooling_;
  double temperature_;
  std::int64_t best_before_heat_;
  std::int64_t cost_changes_ = 0;
  int still_loops_ = 0;
  bool reheated_ = false;
  bool spent_ = false;
};

}  // namespace warpshop::schultz
