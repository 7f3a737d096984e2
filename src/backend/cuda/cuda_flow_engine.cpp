// All sequences form one group, and each round of their queries is one launch.
#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "backend/cuda/device_array.hpp"
#include "backend/cuda/engines.hpp"
#include "backend/flow/flow_table.hpp"
#include "kernels/cuda/flow_insert.hpp"

namespace warpshop {
namespace {

bool is_within_reach(const Lift& lift, int own) {
  const auto fits = [&](Direction direction) {
    const auto [cost, position] = lift.best[direction];
    const int step = step_of(direction);
    return cost == kNoInsertion ||
           (position * step > own * step && position * step <= lift.reach[direction] * step);
  };
  return fits(kForward) && fits(kBackward);
}

template <class Tick>
class CudaFlowEngine final : public FlowEngine, InsertionRater {
 public:
  CudaFlowEngine(const Workplace& workplace, const FlowShop& flow) : gpu_(*workplace.gpu) {
    use_gpu(gpu_);
    const FlowTable<Tick> table(flow);
    durations_.upload(table.durations);
    terms_.upload(flow.terms);
    arguments_.flow = table.view();
    arguments_.flow.durations = durations_.data();
    arguments_.flow.terms = terms_.data();
    arguments_.most_jobs = flow.jobs;
    const std::size_t scratch_bytes = sizeof(Tick) * arguments_.scratch_cells();
    if (fits_shared_memory(gpu_, flow_insert_kernel<Tick>(), scratch_bytes)) {
      shape_.shared_bytes = scratch_bytes;
    }
    const std::size_t bytes_of_a_query = scratch_bytes +
                                         2 * sizeof(Tick) * arguments_.front_cells() +
                                         (sizeof(Lift) + 16) * (flow.jobs + 1);
    const int running = blocks_at_once(gpu_, flow_insert_kernel<Tick>(), shape_);
    at_once_ = as_memory_allows(running, bytes_of_a_query);
  }

  void in_groups(int sequences, const GroupWork& work) override {
    use_gpu(gpu_);
    for (int first = 0; first < sequences; first += at_once_) {
      work(first, std::min(at_once_, sequences - first), *this);
    }
  }

  int sequences_at_once() const override { return at_once_; }

 private:
  void rate(std::span<const InsertQuery> queries) override {
    if (queries.empty()) return;
    upload(queries);
    launch(flow_insert_kernel<Tick>(), static_cast<int>(queries.size()), shape_, arguments_);
    lifts_.download(host_lifts_);
    const Lift* rated = host_lifts_.data();
    for (const InsertQuery& query : queries) {
      for (int at = 0; at < query.count; ++at, ++rated) {
        std::ranges::copy(rated->best, query.lifts[at].best);
        query.lifts[at].cost = rated->cost;
        require_sound_result(is_within_reach(query.lifts[at], query.first + at));
      }
    }
  }

  void upload(std::span<const InsertQuery> queries) {
    std::vector<int> jobs;
    std::vector<std::uint8_t> barred;
    host_lifts_.clear();
    for (const InsertQuery& query : queries) {
      jobs.insert(jobs.end(), query.jobs, query.jobs + query.length);
      host_lifts_.insert(host_lifts_.end(), query.lifts, query.lifts + query.count);
      if (query.barred) barred.insert(barred.end(), query.barred, query.barred + query.length);
    }
    jobs_.upload(jobs);
    lifts_.upload(host_lifts_);
    if (!barred.empty()) barred_.upload(barred);

    std::vector<InsertQuery> on_device(queries.begin(), queries.end());
    InsertQuery next{jobs_.data(), 0, 0, 0, lifts_.data(), 0, barred_.data()};
    for (InsertQuery& query : on_device) {
      query.jobs = std::exchange(next.jobs, next.jobs + query.length);
      query.lifts = std::exchange(next.lifts, next.lifts + query.count);
      if (query.barred) query.barred = std::exchange(next.barred, next.barred + query.length);
    }
    queries_.upload(on_device);
    fronts_.resize(queries.size() * 2 * arguments_.front_cells());
    costs_.resize(queries.size() * (arguments_.most_jobs + 1));
    if (shape_.shared_bytes == 0) scratch_.resize(queries.size() * arguments_.scratch_cells());
    arguments_.queries = queries_.data();
    arguments_.fronts = fronts_.data();
    arguments_.costs = costs_.data();
    arguments_.scratch = scratch_.data();
  }

  const Gpu& gpu_;
  InsertLaunch<Tick> arguments_{};
  BlockShape shape_{kWarpSize};
  int at_once_ = 1;
  std::vector<Lift> host_lifts_;

  DeviceArray<Tick> durations_, fronts_, scratch_;
  DeviceArray<JobTerms> terms_;
  DeviceArray<std::int64_t> costs_;
  DeviceArray<int> jobs_;
  DeviceArray<Lift> lifts_;
  DeviceArray<std::uint8_t> barred_;
  DeviceArray<InsertQuery> queries_;
};

}  // namespace

std::unique_ptr<FlowEngine> make_cuda_flow_engine(const Workplace& workplace,
                                                  const FlowShop& flow) {
  if (fits_32_bits(workplace.shop)) {
    return std::make_unique<CudaFlowEngine<std::int32_t>>(workplace, flow);
  }
  return std::make_unique<CudaFlowEngine<std::int64_t>>(workplace, flow);
}

}  // namespace warpshop
