// Decodes a subproblem's chromosomes on gt-decode (section 3.3.2), and keeps the best.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "algorithms/zhai/genes.hpp"
#include "algorithms/zhai/rolling_schedule.hpp"
#include "backend/decode/decode_engine.hpp"

namespace warpshop::zhai {

struct Individual {
  Genes genes;
  Time cost = kUndecoded;
};

/// How conflicts are settled: by the chromosome on a machine with ChoiceRule::kPriority.
struct DecodeRules {
  std::vector<ChoiceRule> of_machine;
  ScheduleKind kind = ScheduleKind::kActive;
};

/// There is a gene for each of the subproblem's operations on a bottleneck. If the part goes on
/// beyond the subproblem, MOD completes it in the same pass, and a cost predicts the whole shop's.
class PartDecoder {
 public:
  PartDecoder(const Workplace& whole, const Part& part, const DecodeRules& rules, int population);

  /// For each gene, the first gene of its job.
  const std::vector<int>& first_of_job() const { return first_of_job_; }

  /// Sets the costs, unless it is stopped. Returns whether any individual was new to the kernel.
  bool rate(std::span<Individual> individuals);

  /// It costs kUndecoded until one has been decoded.
  const Individual& best() const { return best_; }
  const std::vector<Time>& best_starts() const { return best_starts_; }

 private:
  std::uint64_t fingerprint(const Genes& genes) const;
  void decode(std::span<const Individual* const> batch);

  const Part& part_;
  const DecodeRules& rules_;
  const std::atomic<bool>& stop_;
  std::unique_ptr<DecodeEngine> engine_;
  int slots_;
  std::vector<int> operation_of_gene_;
  std::vector<int> first_of_job_;

  /// By fingerprint. Most children of a converged population repeat a schedule.
  std::unordered_map<std::uint64_t, Time> known_costs_;
  Individual best_;
  std::vector<Time> best_starts_;
};

}  // namespace warpshop::zhai
