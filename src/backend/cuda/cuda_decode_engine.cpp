#include "backend/cuda/cuda_decode_engine.hpp"

#include <algorithm>
#include <cassert>
#include <exception>
#include <optional>
#include <string>

#include "backend/cuda/device_array.hpp"
#include "backend/cuda/pacer.hpp"
#include "backend/cuda/runtime.hpp"
#include "backend/decode/decode_tables.hpp"
#include "kernels/cuda/gt_decode.hpp"
#include "kernels/cuda/population.hpp"

namespace warpshop {
namespace {

template <class Call>
auto through_thrust(const char* action, Call call) {
  try {
    return call();
  } catch (const std::exception& error) {
    throw GpuFailure(std::string(action) + " failed: " + error.what());
  }
}

template <class Tick>
struct DecodeBlocks {
  Kernel<DecodeLaunch<Tick>> kernel;
  BlockShape shape;
  int warps_at_once;  // On the whole device.
};

/// The block that keeps the most warps at work in shared memory; if none fits, global memory.
template <class Tick>
DecodeBlocks<Tick> plan_decode_blocks(const Gpu& gpu, std::size_t frontier_bytes) {
  const auto plan = [&](Residence residence, int warps, std::size_t bytes) -> DecodeBlocks<Tick> {
    const auto kernel = gt_decode_kernel<Tick>(residence);
    const BlockShape shape{warps * kWarpSize, bytes};
    return {kernel, shape, warps * blocks_at_once(gpu, kernel, shape)};
  };
  std::optional<DecodeBlocks<Tick>> best;
  for (int warps = kMostDecodeWarps; warps > 0; --warps) {
    const std::size_t bytes = warps * frontier_bytes;
    if (!fits_shared_memory(gpu, gt_decode_kernel<Tick>(Residence::kShared), bytes)) continue;
    const DecodeBlocks<Tick> blocks = plan(Residence::kShared, warps, bytes);
    if (!best || blocks.warps_at_once > best->warps_at_once) best = blocks;
  }
  return best ? *best : plan(Residence::kGlobal, kMostDecodeWarps, 0);
}

template <class Tick>
class CudaDecodeEngine final : public DecodeEngine {
 public:
  CudaDecodeEngine(const Workplace& workplace, const DecodeTables<Tick>& tables)
      : gpu_(*workplace.gpu),
        shop_(workplace.shop),
        host_terms_(tables.terms),
        stop_(workplace.stop),
        blocks_(plan_decode_blocks<Tick>(
            gpu_, frontier_words(shop_.jobs(), shop_.machines) * sizeof(Tick))),
        job_begin_(shop_.job_begin),
        visits_(tables.visits),
        outlooks_(tables.outlooks),
        terms_(tables.terms),
        machine_releases_(tables.machine_releases) {}

  int full_batch() const override {
    use_gpu(gpu_);
    return as_memory_allows(blocks_.warps_at_once, 2 * slot_bytes() + frontier_bytes());
  }

  void reset(int slots) override {
    use_gpu(gpu_);
    frontiers_ = {};
    through_thrust("allocating a population",
                   [&] { population_.emplace(slots, slot_bytes(), kUndecoded); });
    slots_ = slots;
    // With several warps for each place, few places stand empty at the end of a launch.
    constexpr int kRoundsInLaunch = 8;
    most_in_launch_ = as_memory_allows(kRoundsInLaunch * blocks_.warps_at_once, frontier_bytes());
  }

  void store(int first_slot, std::span<const int> priorities) override {
    const std::vector<std::int64_t> costs(priorities.size() / shop_.size(), kUndecoded);
    assert(priorities.size() % shop_.size() == 0 && first_slot + std::ssize(costs) <= slots_);
    std::vector<Tick> widened(priorities.size());
    widen_priorities(priorities, widened.data());
    use_gpu(gpu_);
    copy_to_device(widened.data(), std::span(widened).size_bytes(), view().slot(first_slot));
    copy_to_device(costs.data(), std::span(costs).size_bytes(), population_->costs() + first_slot);
  }

  bool decode(const DecodeMethod& method, std::span<const Chromosome> chromosomes,
              std::span<const ChoiceRule> rules) override {
    use_gpu(gpu_);
    chromosomes_.upload(chromosomes);
    rules_.upload(rules);
    const int count = static_cast<int>(chromosomes.size());
    frontiers_.resize(std::min(count, most_in_launch_) * frontier_stride());
    for (int first = 0; first < count; first += most_in_launch_) {
      if (!decode_part(method, first, std::min(most_in_launch_, count - first))) return false;
    }
    return true;
  }

  std::vector<std::int64_t> costs() override { return fetch(population_->costs(), slots_); }

  std::vector<int> ranking(int count) override {
    assert(count <= slots_);
    use_gpu(gpu_);
    return fetch(through_thrust("ranking a population", [&] { return population_->rank(); }),
                 count);
  }

  std::vector<Time> starts(int slot) override {
    const std::vector<Tick> ticks = fetch(view().slot(slot), shop_.size());
    std::vector<Time> starts(ticks.begin(), ticks.end());
    require_sound_result(keep_releases_and_routes(starts));
    return starts;
  }

 private:
  bool keep_releases_and_routes(const std::vector<Time>& starts) const {
    for (int job = 0; job < shop_.jobs(); ++job) {
      Time ready = host_terms_[job].release;
      for (int index = shop_.job_begin[job]; index < shop_.job_begin[job + 1]; ++index) {
        if (starts[index] < ready || starts[index] > kMaxHorizon) return false;
        ready = starts[index] + shop_.operations[index].duration;
      }
    }
    return true;
  }

  std::size_t slot_bytes() const { return shop_.size() * sizeof(Tick); }
  std::size_t frontier_bytes() const { return frontier_stride() * sizeof(Tick); }

  /// In global memory, each frontier starts a cache line.
  std::size_t frontier_stride() const {
    return (frontier_words(shop_.jobs(), shop_.machines) + kWarpSize - 1) / kWarpSize * kWarpSize;
  }

  DecodeView<Tick> view(const DecodeMethod& method = {}) {
    return {shop_.jobs(),
            shop_.machines,
            shop_.size(),
            job_begin_.data(),
            visits_.data(),
            outlooks_.data(),
            terms_.data(),
            machine_releases_.data(),
            static_cast<Tick*>(population_->schedules()),
            population_->costs(),
            rules_.data(),
            method};
  }

  bool decode_part(const DecodeMethod& method, int first, int count) {
    const int warps = blocks_.shape.threads / kWarpSize;
    const int steps = pacer_.run(shop_.size(), count, stop_, [&](int first_step, int some_steps) {
      launch(blocks_.kernel, (count + warps - 1) / warps, blocks_.shape,
             {view(method), chromosomes_.data() + first, count, first_step, some_steps,
              frontiers_.data(), frontier_stride()});
      return true;
    });
    return steps == shop_.size();
  }

  template <class Element>
  std::vector<Element> fetch(const Element* on_device, int count) const {
    use_gpu(gpu_);
    std::vector<Element> elements(count);
    copy_from_device(on_device, count * sizeof(Element), elements.data());
    return elements;
  }

  Gpu gpu_;
  const Shop& shop_;
  std::vector<JobTerms> host_terms_;
  const std::atomic<bool>& stop_;
  DecodeBlocks<Tick> blocks_;
  DeviceArray<int> job_begin_;
  DeviceArray<MachineVisit<Tick>> visits_;
  DeviceArray<Outlook<Tick>> outlooks_;
  DeviceArray<JobTerms> terms_;
  DeviceArray<Tick> machine_releases_;
  DeviceArray<Chromosome> chromosomes_;
  DeviceArray<ChoiceRule> rules_;
  DeviceArray<Tick> frontiers_;
  std::optional<DevicePopulation> population_;
  int slots_ = 0;
  int most_in_launch_ = 1;
  Pacer pacer_;
};

template <class Tick>
std::unique_ptr<DecodeEngine> make_cuda_decoder(const Workplace& workplace,
                                                const ShopDates& dates) {
  return std::make_unique<CudaDecodeEngine<Tick>>(workplace,
                                                  DecodeTables<Tick>(workplace.shop, dates));
}

}  // namespace

std::unique_ptr<DecodeEngine> make_cuda_decode_engine(const Workplace& workplace,
                                                      const ShopDates& dates) {
  use_gpu(*workplace.gpu);
  if (decodes_in_32_bits(workplace.shop, dates)) {
    return make_cuda_decoder<std::int32_t>(workplace, dates);
  }
  return make_cuda_decoder<std::int64_t>(workplace, dates);
}

}  // namespace warpshop
