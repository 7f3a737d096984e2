// The host cuts and joins the chains as it does for the CPU, and a block sweeps each stretch.
#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "backend/cuda/device_array.hpp"
#include "backend/cuda/engines.hpp"
#include "backend/cuda/pacer.hpp"
#include "backend/sweep/flat_rows.hpp"
#include "backend/sweep/sweep_heat.hpp"
#include "kernels/cuda/sweep.hpp"

namespace warpshop {
namespace {

template <class Tick>
struct SweepPlan {
  Residence residence;
  BlockShape shape;

  Kernel<SweepBatch<Tick>> kernel() const { return sweep_kernel<Tick>(residence); }
};

template <class Tick>
SweepPlan<Tick> plan_sweeps(const Gpu& gpu, std::span<const WindowEntry> windows) {
  // Threads beyond the machines idle while operations are placed, but help with the other passes.
  constexpr int kOperationsForAThread = 16;
  int threads = 1;
  std::size_t bytes = 0;
  for (const WindowEntry& entry : windows) {
    threads = std::max({threads, entry.machines, entry.operations / kOperationsForAThread});
    FlowView<Tick> window{};
    window.machines = entry.machines;
    window.jobs = entry.jobs;
    window.operations = entry.operations;
    Arena arena;
    laid_out(window, arena);
    bytes = std::max(bytes, arena.bytes());
  }
  threads = std::min((threads + kWarpSize - 1) / kWarpSize * kWarpSize, kMostThreads);
  if (fits_shared_memory(gpu, sweep_kernel<Tick>(Residence::kShared), bytes)) {
    return {Residence::kShared, {threads, bytes}};
  }
  return {Residence::kGlobal, {threads}};
}

template <class Tick>
class CudaSweepEngine final : public SweepEngine {
 public:
  CudaSweepEngine(const Workplace& workplace, Cutting cutting)
      : workplace_(workplace), cutting_(cutting), rows_(workplace, cutting) {}

  int advance(std::span<Chain> chains, std::span<const double> heats) override {
    use_gpu(*workplace_.gpu);
    rows_.cut(chains);
    if (workplace_.stop) return 0;
    flat_.pack(rows_, static_cast<int>(chains.size()), cutting_.windows());
    upload(chains, heats);
    sweep(static_cast<int>(heats.size()));
    const int pairs = std::ranges::max(states_, {}, &StretchState::pairs).pairs;
    if (pairs > 0) collect(chains);
    return pairs;
  }

 private:
  using Scratch = WindowScratch<Tick>;

  bool uncut() const { return cutting_.windows() == 1; }

  void upload(std::span<const Chain> chains, std::span<const double> heats) {
    states_.clear();
    for (const Chain& chain : chains) {
      states_.insert(states_.end(), cutting_.stretches, {chain.seed, chain.best.cost, 0, 0});
    }
    std::vector<Heat> fixed(heats.size());
    std::ranges::transform(heats, fixed.begin(), [&](double heat) {
      return fixed_heat(heat, workplace_.shop.mean_duration());
    });
    heats_.upload(fixed);
    device_states_.upload(states_);
    windows_.upload(flat_.windows);
    nodes_.upload(flat_.nodes);
    posts_.upload(flat_.posts);
    sources_.upload(flat_.sources);
    durations_.upload(flat_.durations);
    finishes_.upload(flat_.finishes);
    exits_.upload(flat_.exits);
    cursors_.resize(flat_.posts.size());
    if (!uncut()) return;
    std::vector<JobTerms> terms;
    std::vector<JobTerms> own_terms;
    for (int chain = 0; chain < std::ssize(chains); ++chain) {
      rows_[chain].window(0).list_terms(workplace_.shop, own_terms);
      terms.insert(terms.end(), own_terms.begin(), own_terms.end());
    }
    terms_.upload(terms);
    best_nodes_.assign_zeros(flat_.nodes.size());
    best_finishes_.assign_zeros(flat_.finishes.size());
  }

  void sweep(int pairs) {
    const SweepPlan<Tick> plan = plan_sweeps<Tick>(*workplace_.gpu, flat_.windows);
    if (plan.residence == Residence::kGlobal) gates_.resize(flat_.nodes.size());
    SweepBatch<Tick> batch = device_batch();
    const int blocks = static_cast<int>(states_.size());
    pacer_.run(pairs, blocks, workplace_.stop, [&](int first, int count) {
      const int each = cutting_.stretches == 1 ? count : 1;
      for (batch.last_pair = first + each; batch.last_pair <= first + count;
           batch.last_pair += each) {
        launch(plan.kernel(), blocks, plan.shape, batch);
      }
      device_states_.download(states_);
      const auto ended = std::ranges::count(states_, 1, &StretchState::ended);
      return workplace_.repeatable ? ended < blocks : ended == 0;
    });
  }

  SweepBatch<Tick> device_batch() const {
    return {.windows = windows_.data(),
            .states = device_states_.data(),
            .stretches = cutting_.stretches,
            .windows_each = cutting_.windows_each,
            .nodes = nodes_.data(),
            .durations = durations_.data(),
            .finishes = finishes_.data(),
            .posts = posts_.data(),
            .gates = gates_.data(),
            .cursors = cursors_.data(),
            .objective = workplace_.shop.objective,
            .terms = terms_.data(),
            .best_nodes = best_nodes_.data(),
            .best_finishes = best_finishes_.data(),
            .sources = sources_.data(),
            .exits = exits_.data(),
            .exit_count = flat_.exit_count(),
            .heats = heats_.data(),
            .goal = workplace_.goal,
            .last_pair = 0};
  }

  void collect(std::span<Chain> chains) {
    if (uncut()) collect_bests(chains);
    nodes_.download(flat_.nodes);
    finishes_.download(flat_.finishes);
    rows_.for_each_part(cutting_.windows(), [&](int chain, int window, Scratch& scratch) {
      flat_.unpack(chain * cutting_.windows() + window, rows_[chain].window(window), scratch);
      if (window == 0) chains[chain].seed = states_[chain * cutting_.stretches].seed;
    });
    rows_.join(chains);
  }

  void collect_bests(std::span<Chain> chains) {
    best_nodes_.download(flat_.nodes);
    best_finishes_.download(flat_.finishes);
    rows_.for_each_part(1, [&](int chain, int, Scratch& scratch) {
      if (states_[chain].best_cost >= chains[chain].best.cost) return;
      Solution best{{}, states_[chain].best_cost};
      best.order.resize(workplace_.shop.size());
      flat_.unpack(chain, rows_[chain].window(0), scratch);
      rows_[chain].read(0, best.order, scratch);
      require_sound_result(best.cost == cost_of(workplace_.shop, best.order));
      chains[chain].best = std::move(best);
      workplace_.reached(chains[chain].best.cost);
    });
  }

  Workplace workplace_;
  Cutting cutting_;
  ChainRows<Tick> rows_;
  FlatRows<Tick> flat_;
  std::vector<StretchState> states_;
  Pacer pacer_;

  DeviceArray<WindowEntry> windows_;
  DeviceArray<StretchState> device_states_;
  DeviceArray<Heat> heats_;
  DeviceArray<JobTerms> terms_;
  DeviceArray<int> nodes_, best_nodes_, posts_, sources_;
  DeviceArray<Tick> durations_, finishes_, best_finishes_, gates_, exits_;
  DeviceArray<MachineCursor<Tick>> cursors_;
};

template <class Tick>
int sweep_chains_that_fit(const Workplace& workplace, Cutting cutting) {
  const Shop& shop = workplace.shop;
  WindowEntry typical{};
  typical.operations = shop.size() / cutting.windows() + cutting.reach(shop);
  typical.machines = std::min(shop.machines, typical.operations);
  typical.jobs = std::min(shop.jobs(), typical.operations);
  const SweepPlan<Tick> plan = plan_sweeps<Tick>(*workplace.gpu, std::span(&typical, 1));
  const int blocks = blocks_at_once(*workplace.gpu, plan.kernel(), plan.shape);

  const std::size_t resources = typical.machines + typical.jobs;
  const std::size_t bytes =
      cutting.windows() * (6 * sizeof(Tick) * typical.node_count() + 16 * sizeof(Tick) * resources);
  const auto in_memory = static_cast<std::int64_t>(spare_device_memory() / bytes);
  return static_cast<int>(
      std::max<std::int64_t>(1, std::min<std::int64_t>(blocks / cutting.stretches, in_memory)));
}

}  // namespace

std::unique_ptr<SweepEngine> make_cuda_sweep_engine(const Workplace& workplace, Cutting cutting) {
  if (fits_32_bits(workplace.shop)) {
    return std::make_unique<CudaSweepEngine<std::int32_t>>(workplace, cutting);
  }
  return std::make_unique<CudaSweepEngine<std::int64_t>>(workplace, cutting);
}

int cuda_chains_at_once(const Workplace& workplace, Cutting cutting) {
  use_gpu(*workplace.gpu);
  return fits_32_bits(workplace.shop) ? sweep_chains_that_fit<std::int32_t>(workplace, cutting)
                                      : sweep_chains_that_fit<std::int64_t>(workplace, cutting);
}

}  // namespace warpshop
