#include "backend/flow/flow_engine.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "backend/cuda/engines.hpp"
#include "backend/flow/cpu_insertion.hpp"
#include "backend/flow/flow_table.hpp"
#include "kernels/flow/makespan_insertion.hpp"
#include "kernels/lanes.hpp"

namespace warpshop {
namespace {

/// Keeps the fronts of its last sequence, most of which the next one shares.
template <class Tick>
class alignas(64) CpuRater final : public InsertionRater {
 public:
  CpuRater(const FlowTable<Tick>& table, VectorCode code)
      : table_(table), flow_(table.view()), code_(code) {}

  void rate(std::span<const InsertQuery> queries) override {
    if (scratch_.empty()) allocate();
    const Fronts<Tick> fronts{
        {rows_[kForward].data(), rows_[kBackward].data()}, costs_.data(), flow_.machines};
    for (const InsertQuery& query : queries) {
      update(fronts, query);
      const InsertionCall<Tick> call{flow_, query, fronts, scratch_.data()};
      if constexpr (std::is_same_v<Tick, std::int32_t>) {
        if (code_ != VectorCode::kScalar) {
          vector_insertion(code_, fits_16_bits(fronts, query), call);
          continue;
        }
      }
      scalar_insertion(call);
    }
  }

 private:
  struct alignas(kWidestPackBytes) WidestPack {
    std::array<std::byte, kWidestPackBytes> bytes;
  };

  void allocate() {
    const std::size_t rows = table_.flow.jobs + 1;
    rows_[kForward].resize(rows * flow_.machines);
    rows_[kBackward].resize((flow_.plain_makespan ? rows : 1) * flow_.machines);
    costs_.assign(rows, flow_.objective.of_no_jobs());
    scratch_.resize(2 * flow_.machines);
  }

  void update(Fronts<Tick> fronts, const InsertQuery& query) {
    const std::span<const int> jobs(query.jobs, query.length);
    const int same = query.unchanged;
    const auto shared = [](auto begin, int known, auto other, auto other_end) {
      return static_cast<int>(std::mismatch(begin, begin + known, other, other_end).first - begin);
    };
    if (!std::equal(jobs.begin() + same, jobs.end(), jobs_.begin() + same, jobs_.end())) {
      const int beyond = std::max(known_[kForward] - same, 0);
      known_[kForward] +=
          shared(jobs_.begin() + same, beyond, jobs.begin() + same, jobs.end()) - beyond;
      known_[kBackward] = shared(jobs_.rbegin(), known_[kBackward], jobs.rbegin(), jobs.rend());
      jobs_.resize(jobs.size());
      std::ranges::copy(jobs.subspan(same), jobs_.begin() + same);
    }
    const FlowShopView<Tick> flow = flow_;  // A copy, which no front can alias.
    complete_fronts(SerialLanes{}, flow, query, fronts, known_.data());
    for (const Direction direction : {kForward, kBackward}) {
      known_[direction] = std::max(known_[direction], fronts_needed(flow_, query, direction));
    }
  }

  /// Lifting a job lengthens no path, and inserting it adds at most its work. Where jobs skip
  /// machines, it may also join two paths that were apart.
  bool fits_16_bits(Fronts<Tick> fronts, const InsertQuery& query) const {
    const Time makespan = makespan_from(flow_, query, fronts);
    // A plain makespan is no less than the number of jobs, so the positions fit too.
    const Time longest = (table_.plain ? 1 : 2) * makespan + table_.longest_job;
    return longest < kAboveAnyPath<std::uint16_t>;
  }

  const FlowTable<Tick>& table_;
  FlowShopView<Tick> flow_;
  VectorCode code_;
  std::vector<int> jobs_;
  std::array<int, 2> known_{};
  std::array<std::vector<Tick>, 2> rows_;
  std::vector<std::int64_t> costs_;
  std::vector<WidestPack> scratch_;
};

template <class Tick>
class CpuFlowEngine final : public FlowEngine {
 public:
  CpuFlowEngine(const Workplace& workplace, const FlowShop& flow)
      : pool_(workplace.pool),
        table_(flow),
        raters_(pool_.workers(), {table_, workplace.vector_code}) {}

  void in_groups(int sequences, const GroupWork& work) override {
    pool_.run(sequences, [&](int at, int worker) { work(at, 1, raters_[worker]); });
  }

  int sequences_at_once() const override { return pool_.workers(); }

 private:
  ThreadPool& pool_;
  FlowTable<Tick> table_;
  std::vector<CpuRater<Tick>> raters_;
};

}  // namespace

int reach_within_a_query(const FlowShop& flow) {
  constexpr std::int64_t kMostCells = 400'000'000;
  if (flow.has_plain_makespan()) return flow.jobs;
  const std::int64_t cells_each = std::int64_t{flow.jobs} * (flow.machines + 8);
  return static_cast<int>(
      std::min<std::int64_t>(std::max<std::int64_t>(kMostCells / cells_each / 2, 8), flow.jobs));
}

std::unique_ptr<FlowEngine> make_flow_engine(const Workplace& workplace, const FlowShop& flow) {
  if constexpr (kHasCuda) {
    if (workplace.gpu) return make_cuda_flow_engine(workplace, flow);
  }
  if (fits_32_bits(workplace.shop)) {
    return std::make_unique<CpuFlowEngine<std::int32_t>>(workplace, flow);
  }
  return std::make_unique<CpuFlowEngine<std::int64_t>>(workplace, flow);
}

}  // namespace warpshop
