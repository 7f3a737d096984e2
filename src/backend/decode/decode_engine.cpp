#include "backend/decode/decode_engine.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <numeric>
#include <utility>

#include "backend/cuda/cuda_decode_engine.hpp"
#include "backend/decode/decode_group.hpp"
#include "backend/decode/decode_tables.hpp"

namespace warpshop {
namespace {

template <class Tick>
class CpuDecodeEngine final : public DecodeEngine {
 public:
  CpuDecodeEngine(Workplace workplace, const ShopDates& dates)
      : workplace_(std::move(workplace)),
        shop_(workplace_.shop),
        tables_(shop_, dates),
        decoders_(workplace_.pool.workers(), {workplace_.vector_code, shop_.jobs()}),
        widest_group_(decoders_.front().best_group_size()) {}

  /// Some milliseconds for each thread, in enough groups to even out their speeds.
  int full_batch() const override {
    constexpr std::int64_t kJobVisits = 4'000'000;
    const std::int64_t groups = kJobVisits / (std::int64_t{shop_.size()} * shop_.jobs());
    return workplace_.pool.workers() * widest_group_ *
           static_cast<int>(std::clamp<std::int64_t>(groups, 1, 32));
  }

  void reset(int slots) override {
    slots_.assign(offset_of(slots), 0);
    costs_.assign(slots, kUndecoded);
  }

  void store(int first_slot, std::span<const int> priorities) override {
    assert(priorities.size() % shop_.size() == 0);
    assert(offset_of(first_slot) + priorities.size() <= slots_.size());
    widen_priorities(priorities, slots_.data() + offset_of(first_slot));
    std::fill_n(costs_.begin() + first_slot, priorities.size() / shop_.size(), kUndecoded);
  }

  bool decode(const DecodeMethod& method, std::span<const Chromosome> chromosomes,
              std::span<const ChoiceRule> rules) override {
    const DecodeView<Tick> view{shop_.jobs(),          shop_.machines,
                                shop_.size(),          shop_.job_begin.data(),
                                tables_.visits.data(), tables_.outlooks.data(),
                                tables_.terms.data(),  tables_.machine_releases.data(),
                                slots_.data(),         costs_.data(),
                                rules.data(),          method};
    const std::size_t count = chromosomes.size();
    const std::size_t groups = groups_for(count);
    std::atomic<bool> whole = true;
    workplace_.pool.run(static_cast<int>(groups), [&](int group, int worker) {
      const std::size_t first = count * group / groups;
      const std::size_t end = count * (group + 1) / groups;
      if (!decode_group(view, chromosomes.subspan(first, end - first), decoders_[worker])) {
        whole = false;
      }
    });
    return whole;
  }

  std::vector<std::int64_t> costs() override { return costs_; }

  std::vector<int> ranking(int count) override {
    assert(count <= std::ssize(costs_));
    std::vector<int> slots(costs_.size());
    std::iota(slots.begin(), slots.end(), 0);
    std::ranges::sort(slots, {}, [&](int slot) { return std::pair(costs_[slot], slot); });
    slots.resize(count);
    return slots;
  }

  std::vector<Time> starts(int slot) override {
    return {slots_.data() + offset_of(slot), slots_.data() + offset_of(slot + 1)};
  }

 private:
  std::size_t offset_of(int slot) const { return static_cast<std::size_t>(slot) * shop_.size(); }

  /// The fewest that give every thread as many.
  std::size_t groups_for(std::size_t chromosomes) const {
    const std::size_t round = decoders_.size() * widest_group_;
    return std::min(chromosomes, (chromosomes + round - 1) / round * decoders_.size());
  }

  bool decode_group(const DecodeView<Tick>& view, std::span<const Chromosome> group,
                    GroupDecoder<Tick>& decoder) const {
    if (workplace_.stop) return false;
    const bool whole = decoder.decode(view, group, workplace_.stop);
    for (const Chromosome& chromosome : group) {
      view.costs[chromosome.slot] =
          whole ? cost_of_starts(SerialLanes{}, view, view.slot(chromosome.slot)) : kUndecoded;
    }
    return whole;
  }

  Workplace workplace_;
  const Shop& shop_;
  DecodeTables<Tick> tables_;
  std::vector<GroupDecoder<Tick>> decoders_;
  int widest_group_;
  std::vector<Tick> slots_;
  std::vector<std::int64_t> costs_;
};

}  // namespace

std::unique_ptr<DecodeEngine> make_decode_engine(const Workplace& workplace,
                                                 const ShopDates& dates) {
  if constexpr (kHasCuda) {
    if (workplace.gpu) return make_cuda_decode_engine(workplace, dates);
  }
  if (decodes_in_32_bits(workplace.shop, dates)) {
    return std::make_unique<CpuDecodeEngine<std::int32_t>>(workplace, dates);
  }
  return std::make_unique<CpuDecodeEngine<std::int64_t>>(workplace, dates);
}

}  // namespace warpshop
