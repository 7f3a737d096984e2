// Decodes batches of chromosomes into a population that stays where the kernel runs.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "backend/workplace.hpp"
#include "kernels/decode/chromosome.hpp"
#include "model/objective.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// Divides the time from a job's release to its due date as `done` divides its work.
inline Time proportional_due(const JobTerms& job, Time done, Time work) {
  __extension__ using Wide = __int128;
  return job.release + static_cast<Time>(Wide{job.due - job.release} * done / work);
}

/// In the shop's units. Each may be empty.
struct ShopDates {
  std::vector<JobTerms> jobs{};  // By default, the shop's own terms.
  std::vector<Time> machine_releases{};
  std::vector<Time> operation_dues{};  // By default, proportional_due().
};

class DecodeEngine {
 public:
  virtual ~DecodeEngine() = default;

  /// How many chromosomes keep the threads or the GPU busy, as far as two slots for each fit.
  virtual int full_batch() const = 0;

  /// Starts a population whose slots hold zeros. This comes before all that follows.
  virtual void reset(int slots) = 0;

  /// Fills whole slots, from `first_slot` on. Their costs become kUndecoded.
  virtual void store(int first_slot, std::span<const int> priorities) = 0;

  /// `rules` has rows of one rule for each machine, and only ChoicePolicy::kRules needs it.
  /// Returns false if stopped. A slot is then as it was, or decoded, or costs kUndecoded.
  virtual bool decode(const DecodeMethod& method, std::span<const Chromosome> chromosomes,
                      std::span<const ChoiceRule> rules) = 0;

  /// Of every slot.
  virtual std::vector<std::int64_t> costs() = 0;

  /// The `count` cheapest slots, cheapest first, with ties by index.
  virtual std::vector<int> ranking(int count) = 0;

  /// When each operation starts; order_by() makes an Order of it.
  virtual std::vector<Time> starts(int slot) = 0;
};

std::unique_ptr<DecodeEngine> make_decode_engine(const Workplace& workplace,
                                                 const ShopDates& dates = {});

}  // namespace warpshop
