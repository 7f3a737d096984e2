#include "backend/cuda/cuda_anneal_engine.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <utility>

#include "backend/cuda/device_array.hpp"
#include "backend/cuda/pacer.hpp"
#include "backend/cuda/runtime.hpp"
#include "kernels/cuda/anneal_chains.hpp"

namespace warpshop {
namespace {

template <class Tick>
std::size_t warp_anneal_bytes(const AnnealTables& tables) {
  return tables.rules.move == AnnealMove::kInterchange
             ? tables.scratch_bytes<WarpInterchanges<Tick>>()
             : tables.scratch_bytes<WarpPrioritySwap<Tick>>();
}

struct AnnealLayout {
  Residence residence;
  std::size_t scratch_bytes;  // For each chain.
  int chains_per_block;
  int chains_at_once = 0;

  BlockShape shape() const {
    return {chains_per_block * kWarpSize,
            residence == Residence::kShared ? chains_per_block * scratch_bytes : 0};
  }
};

/// Shared memory if a chain fits, in the size of block that keeps the most chains running.
AnnealLayout choose_anneal_layout(const Gpu& gpu, const AnnealTables& tables) {
  use_gpu(gpu);
  const std::size_t bytes = tables.wide_times ? warp_anneal_bytes<std::int64_t>(tables)
                                              : warp_anneal_bytes<std::int32_t>(tables);
  const KernelEntry in_shared = anneal_chains_kernel(tables.wide_times, Residence::kShared);
  const bool fits = fits_shared_memory(gpu, in_shared, bytes);
  const Residence residence = fits ? Residence::kShared : Residence::kGlobal;
  const KernelEntry kernel = anneal_chains_kernel(tables.wide_times, residence);
  AnnealLayout best{};
  for (int chains = 1; chains <= kMostChainsPerBlock; ++chains) {
    AnnealLayout layout{residence, bytes, chains};
    if (fits && !fits_shared_memory(gpu, kernel, layout.shape().shared_bytes)) break;
    layout.chains_at_once = chains * blocks_at_once(gpu, kernel, layout.shape());
    if (layout.chains_at_once > best.chains_at_once) best = layout;
  }
  return best;
}

class CudaAnnealEngine final : public AnnealEngine {
 public:
  CudaAnnealEngine(const Workplace& workplace, AnnealTables tables)
      : gpu_(*workplace.gpu),
        stop_(workplace.stop),
        tables_(std::move(tables)),
        layout_(choose_anneal_layout(gpu_, tables_)),
        entries_(tables_.entries),
        table_bytes_(tables_.bytes) {}

  int chains_to_fill() const override {
    use_gpu(gpu_);
    const std::size_t each = global_scratch_bytes() + sizeof(ChainReport) + sizeof(ChainControl);
    const std::size_t affordable =
        spare_device_memory() / (tables_.stored_bytes + each * tables_.entries.size());
    const std::size_t resident = layout_.chains_at_once / tables_.entries.size();
    return std::max(1, static_cast<int>(std::min(resident, affordable)));
  }

  std::vector<ChainReport> start(int chains_each, std::uint64_t seed) override {
    assert(chains_each > 0);
    use_gpu(gpu_);
    stored_.resize(tables_.stored_bytes * chains_each);
    reports_.resize(tables_.entries.size() * chains_each);
    controls_.resize(reports_.size());
    scratch_.resize(global_scratch_bytes() * reports_.size());
    batch_ = {.rules = tables_.rules,
              .entries = entries_.data(),
              .tables = table_bytes_.data(),
              .stored = stored_.data(),
              .reports = reports_.data(),
              .controls = controls_.data(),
              .seed = seed,
              .chains_each = chains_each};
    queue(ChainPhase::kStart, 0);
    return reports_.download();
  }

  std::vector<ChainReport> anneal(std::span<const ChainCommand> commands, int steps) override {
    assert(commands.size() == reports_.size());
    use_gpu(gpu_);
    controls_.upload(to_chain_controls(commands));
    if (steps == 0 && !stop_) queue(ChainPhase::kObey, 0);
    pacer_.run(steps, chains(), stop_, [&](int first, int count) {
      queue(first == 0 ? ChainPhase::kObey : ChainPhase::kResume, count);
      return true;
    });
    return reports_.download();
  }

  std::vector<Time> best_finishes(int chain) const override {
    use_gpu(gpu_);
    const SubproblemEntry& entry = tables_.entries[chain / batch_.chains_each];
    std::vector<Time> finishes(entry.sizes.operations);
    stored_.download(std::as_writable_bytes(std::span(finishes)),
                     entry.stored_offset(chain, batch_.chains_each));
    return finishes;
  }

 private:
  int chains() const { return static_cast<int>(reports_.size()); }

  std::size_t global_scratch_bytes() const {
    return layout_.residence == Residence::kGlobal ? layout_.scratch_bytes : 0;
  }

  void queue(ChainPhase phase, int steps) {
    batch_.phase = phase;
    batch_.steps = steps;
    launch(anneal_chains_kernel(tables_.wide_times, layout_.residence),
           (chains() - 1) / layout_.chains_per_block + 1, layout_.shape(),
           AnnealLaunch{batch_, chains(), layout_.scratch_bytes, scratch_.data()});
  }

  Gpu gpu_;
  const std::atomic<bool>& stop_;
  AnnealTables tables_;
  AnnealLayout layout_;
  DeviceArray<SubproblemEntry> entries_;
  DeviceArray<std::byte> table_bytes_;
  DeviceArray<std::byte> stored_;
  DeviceArray<std::byte> scratch_;
  DeviceArray<ChainReport> reports_;
  DeviceArray<ChainControl> controls_;
  AnnealBatch batch_;
  Pacer pacer_;
};

}  // namespace

std::unique_ptr<AnnealEngine> make_cuda_anneal_engine(const Workplace& workplace,
                                                      AnnealTables tables) {
  return std::make_unique<CudaAnnealEngine>(workplace, std::move(tables));
}

}  // namespace warpshop
