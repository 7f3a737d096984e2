#include "backend/anneal/anneal_engine.hpp"

#include <cassert>
#include <utility>

#include "backend/anneal/anneal_tables.hpp"
#include "backend/anneal/cpu_anneal.hpp"
#include "backend/cuda/cuda_anneal_engine.hpp"

namespace warpshop {
namespace {

class CpuAnnealEngine final : public AnnealEngine {
 public:
  CpuAnnealEngine(const Workplace& workplace, AnnealTables tables)
      : pool_(workplace.pool),
        stop_(workplace.stop),
        tables_(std::move(tables)),
        code_(cpu_anneal_code(tables_, workplace.vector_code)),
        scratch_lines_(AnnealLine::count_for(code_.scratch_bytes) + kPrefetchedLines),
        scratch_(scratch_lines_ * pool_.workers()) {}

  int chains_to_fill() const override { return (pool_.workers() - 1) / tables_.subproblems() + 1; }

  std::vector<ChainReport> start(int chains_each, std::uint64_t seed) override {
    assert(chains_each > 0);
    stored_.resize(AnnealLine::count_for(tables_.stored_bytes) * chains_each);
    reports_.resize(tables_.entries.size() * chains_each);
    batch_ = {.rules = tables_.rules,
              .entries = tables_.entries.data(),
              .tables = tables_.bytes.data(),
              .stored = reinterpret_cast<std::byte*>(stored_.data()),
              .reports = reports_.data(),
              .seed = seed,
              .chains_each = chains_each};
    return run_chains();
  }

  std::vector<ChainReport> anneal(std::span<const ChainCommand> commands, int steps) override {
    assert(commands.size() == reports_.size());
    controls_ = to_chain_controls(commands);
    batch_.controls = controls_.data();
    batch_.phase = ChainPhase::kObey;
    batch_.steps = steps;
    return run_chains();
  }

  std::vector<Time> best_finishes(int chain) const override {
    const SubproblemEntry& entry = tables_.entries[chain / batch_.chains_each];
    Arena storage(batch_.stored + entry.stored_offset(chain, batch_.chains_each));
    const Time* finishes = StoredChain(storage, entry.sizes).best_finish;
    return {finishes, finishes + entry.sizes.operations};
  }

 private:
  /// A gap between workers' memory, since a core reads ahead into its neighbour's.
  static constexpr std::size_t kPrefetchedLines = 32;

  std::vector<ChainReport> run_chains() {
    pool_.run(static_cast<int>(reports_.size()), [&](int chain, int worker) {
      if (stop_ && batch_.phase != ChainPhase::kStart) return;
      auto* scratch = reinterpret_cast<std::byte*>(&scratch_[scratch_lines_ * worker]);
      code_.run(batch_, chain, scratch, stop_);
    });
    return reports_;
  }

  ThreadPool& pool_;
  const std::atomic<bool>& stop_;
  AnnealTables tables_;
  CpuAnnealCode code_;
  std::size_t scratch_lines_;  // For each worker.
  std::vector<AnnealLine> scratch_;
  std::vector<AnnealLine> stored_;
  std::vector<ChainReport> reports_;
  std::vector<ChainControl> controls_;
  AnnealBatch batch_;
};

}  // namespace

std::unique_ptr<AnnealEngine> make_anneal_engine(const Workplace& workplace,
                                                 std::span<const Subproblem> subproblems,
                                                 const AnnealSettings& settings) {
  AnnealTables tables(subproblems, settings);
  if constexpr (kHasCuda) {
    if (workplace.gpu) return make_cuda_anneal_engine(workplace, std::move(tables));
  }
  return std::make_unique<CpuAnnealEngine>(workplace, std::move(tables));
}

}  // namespace warpshop
