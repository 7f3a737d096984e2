// Runs many annealing chains for each of many subproblems. The caller does the cooling.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "backend/workplace.hpp"
#include "kernels/anneal/batch.hpp"
#include "model/objective.hpp"
#include "model/shop.hpp"

namespace warpshop {

struct MachineTerms {
  static constexpr Time kNoDue = std::numeric_limits<Time>::max();

  Time release = 0;

  /// For the work that follows on the machine. Under kMaxLateness, the machine's finish less this
  /// counts like a job's lateness; other objectives ignore it.
  Time due = kNoDue;
};

/// A shop with borders. It and each of its jobs has an operation, and no release is negative.
struct Subproblem {
  Shop shop;    // Its terms count, but not its objective.
  Order start;  // Gives the priority lists or the sequences that every chain starts from.
  std::vector<MachineTerms> machines{};  // Empty, or one for each.

  /// Zhang's h, for the roulette. If empty, each is its job's due date less the work after it.
  std::vector<Time> operation_dues{};
};

/// Schultz et al.'s K, I and C, where C <= I and 1 <= I <= K.
struct InterchangeMix {
  int most = 4;
  double mean = 1.5;
  double mean_critical = 0.8;
};

struct AnnealSettings {
  Objective objective;
  AnnealMove move;
  InterchangeMix mix{};
};

struct ChainCommand {
  double temperature = 0;  // In units of cost.
  bool from_best = false;  // Go back to the chain's best schedule first.
};

/// Chain c works on subproblem c / chains_each. Results depend only on the seed, the chain's number
/// and the command in force at each of its steps.
class AnnealEngine {
 public:
  virtual ~AnnealEngine() = default;

  /// The `chains_each` that keeps the threads or the GPU busy; at least 1.
  virtual int chains_to_fill() const = 0;

  /// Replaces all chains by new ones, even after a stop.
  virtual std::vector<ChainReport> start(int chains_each, std::uint64_t seed) = 0;

  /// Takes a command for each chain. After a stop, the reports tell how far each has come.
  virtual std::vector<ChainReport> anneal(std::span<const ChainCommand> commands, int steps) = 0;

  /// When each operation ends in the chain's best schedule. order_by() makes an Order of them.
  virtual std::vector<Time> best_finishes(int chain) const = 0;
};

/// Needs at least one subproblem, and keeps no reference to them. The workplace's shop is not used.
std::unique_ptr<AnnealEngine> make_anneal_engine(const Workplace& workplace,
                                                 std::span<const Subproblem> subproblems,
                                                 const AnnealSettings& settings);

}  // namespace warpshop
