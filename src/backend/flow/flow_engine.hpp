// Runs the kernel flow-insert for many sequences, each of which asks question after question.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "backend/workplace.hpp"
#include "kernels/flow/query.hpp"
#include "model/flow_shop.hpp"

namespace warpshop {

class InsertionRater {
 public:
  virtual ~InsertionRater() = default;

  /// Fills in the best insertions of every lift. A reach includes its own job's position.
  virtual void rate(std::span<const InsertQuery> queries) = 0;
};

class FlowEngine {
 public:
  /// Takes the sequences from `first` on, and puts their queries to the rater together.
  using GroupWork = std::function<void(int first, int count, InsertionRater&)>;

  virtual ~FlowEngine() = default;

  /// Splits the sequences into groups, which may run at once. No result may depend on the split.
  virtual void in_groups(int sequences, const GroupWork& work) = 0;

  /// How many sequences fill the threads or the GPU.
  virtual int sequences_at_once() const = 0;
};

/// The flow shop must outlive the engine.
std::unique_ptr<FlowEngine> make_flow_engine(const Workplace& workplace, const FlowShop& flow);

/// How far a job may move. It is less than the whole way only where one query would take long.
int reach_within_a_query(const FlowShop& flow);

/// A lift that tries every position from `lowest` to `highest`.
inline Lift lift_between(int lowest, int highest) { return {{highest, lowest}, {}, 0, {}}; }

}  // namespace warpshop
