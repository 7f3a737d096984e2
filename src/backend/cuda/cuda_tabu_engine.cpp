// A warp takes each schedule. Whole walks stay on the device, across launches.
#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "backend/cuda/device_array.hpp"
#include "backend/cuda/engines.hpp"
#include "backend/cuda/pacer.hpp"
#include "backend/neighbourhood/node_table.hpp"
#include "kernels/cuda/neighbourhood.hpp"

namespace warpshop {
namespace {

template <class Tick>
class CudaTabuEngine final : public TabuEngine {
 public:
  explicit CudaTabuEngine(Workplace workplace)
      : workplace_(std::move(workplace)), shop_(workplace_.shop), nodes_(shop_) {
    use_gpu(*workplace_.gpu);
    durations_.upload(nodes_.duration);
    borders_.upload(nodes_.borders);
    if (shop_.objective.sums()) terms_.upload(shop_.terms);
    job_ends_.upload(nodes_.job_ends);
    rows_.upload(nodes_.row);
    columns_.upload(nodes_.column);
    const std::size_t bytes = graphs().hot_bytes();
    if (fits_shared_memory(*workplace_.gpu, walk_kernel<Tick>(shop_.objective, Residence::kShared),
                           bytes)) {
      residence_ = Residence::kShared;
      shape_.shared_bytes = bytes;
    }
    const std::size_t bytes_of_a_walk =
        bytes + sizeof(Tick) * tail_cells() +
        sizeof(int) * (4 * nodes_.duration.size() + nodes_.tabu_entries);
    const int running = blocks_at_once(*workplace_.gpu, kernel(), shape_);
    walks_at_once_ = as_memory_allows(running, bytes_of_a_walk);
  }

  WalkTally walk(std::span<Solution> solutions, WalkSettings settings,
                 std::uint64_t seed) override {
    if (workplace_.stop || solutions.empty()) return {};
    const int count = static_cast<int>(solutions.size());
    upload(solutions);
    best_orders_.upload(host_orders_);
    tabu_until_.assign_zeros(solutions.size() * nodes_.tabu_entries);
    tails_.resize(solutions.size() * tail_cells());
    std::vector<WalkState> states(count);
    for (int at = 0; at < count; ++at) {
      states[at] = {derive_seed(seed, at), solutions[at].cost + nodes_.latest_due, 0, 0};
    }
    states_.upload(states);

    WalkLaunch<Tick> arguments{walks(settings), hot_memory_.data()};
    pacer_.run(settings.moves, count, workplace_.stop, [&](int first, int steps) {
      arguments.batch.last_step = first + steps;
      launch(kernel(), count, shape_, arguments);
      states_.download(states);
      return goes_on(states);
    });

    best_orders_.download(host_orders_);
    workplace_.pool.run(count, [&](int at, int) {
      Order order = nodes_.to_operations(host_order(at));
      require_sound_result(is_order_of(shop_, order));
      Solution best = evaluate(shop_, std::move(order));
      require_sound_result(best.cost <= states[at].best_cost - nodes_.latest_due);
      solutions[at] = std::move(best);
      workplace_.reached(solutions[at].cost);
    });
    WalkTally tally{count};
    for (const WalkState& state : states) tally.moves += state.step;
    return tally;
  }

  std::vector<std::vector<RatedMove>> survey(std::span<const Solution> solutions, Moves moves,
                                             std::uint64_t seed) override {
    const int count = static_cast<int>(solutions.size());
    upload(solutions);
    move_counts_.resize(count);
    SurveyLaunch<Tick> arguments{
        graphs(), hot_memory_.data(), moves, seed, move_counts_.data(), nullptr, nullptr};
    launch(survey_kernel<Tick>(), count, shape_, arguments);

    const std::vector<int> counts = move_counts_.download();
    std::vector<std::int64_t> firsts(count + 1);
    for (int at = 0; at < count; ++at) firsts[at + 1] = firsts[at] + counts[at];
    first_moves_.upload(firsts);
    moves_.resize(firsts.back());
    arguments.first_moves = first_moves_.data();
    arguments.list = moves_.data();
    launch(survey_kernel<Tick>(), count, shape_, arguments);

    const std::vector<RatedMove> all = moves_.download();
    std::vector<std::vector<RatedMove>> lists(count);
    workplace_.pool.run(count, [&](int at, int) {
      lists[at].assign(all.begin() + firsts[at], all.begin() + firsts[at + 1]);
      nodes_.to_operations(lists[at]);
    });
    return lists;
  }

  int walks_at_once() const override { return walks_at_once_; }

 private:
  Kernel<WalkLaunch<Tick>> kernel() const { return walk_kernel<Tick>(shop_.objective, residence_); }

  std::size_t tail_cells() const {
    return shop_.objective.sums() ? nodes_.job_tails(shop_).size() : 0;
  }

  std::span<int> host_order(std::size_t at) {
    return {&host_orders_[at * shop_.size()], static_cast<std::size_t>(shop_.size())};
  }

  void upload(std::span<const Solution> solutions) {
    use_gpu(*workplace_.gpu);
    const std::size_t nodes = nodes_.duration.size();
    host_orders_.resize(solutions.size() * shop_.size());
    host_predecessors_.resize(solutions.size() * nodes);
    workplace_.pool.run(static_cast<int>(solutions.size()), [&](int at, int) {
      nodes_.link(shop_, solutions[at].order, host_order(at).data(),
                  &host_predecessors_[at * nodes]);
    });
    orders_.upload(host_orders_);
    predecessors_.upload(host_predecessors_);
    block_begins_.resize(solutions.size() * (shop_.size() + 1));
    if (residence_ == Residence::kGlobal) {
      hot_memory_.resize(solutions.size() * graphs().hot_bytes());
    }
  }

  GraphBatch<Tick> graphs() const {
    return {.duration = durations_.data(),
            .borders = borders_.data(),
            .job_ends = job_ends_.data(),
            .jobs = shop_.jobs(),
            .operations = shop_.size(),
            .orders = orders_.data(),
            .predecessors = predecessors_.data(),
            .block_begins = block_begins_.data()};
  }

  WalkBatch<Tick> walks(WalkSettings settings) const {
    JobTails<Tick> tails = nodes_.job_tails(shop_);
    tails.terms = terms_.data();
    tails.cells = tails_.data();
    return {.graphs = graphs(),
            .tabu = {rows_.data(), columns_.data(), nodes_.tabu_entries - 1, tabu_until_.data()},
            .tails = tails,
            .states = states_.data(),
            .best_orders = best_orders_.data(),
            .rules = settings.rules(),
            .goal = nodes_.walk_goal(workplace_.goal),
            .last_step = 0};
  }

  bool goes_on(const std::vector<WalkState>& states) const {
    const Time best = std::ranges::min(states, {}, &WalkState::best_cost).best_cost;
    if (!workplace_.repeatable && best <= nodes_.walk_goal(workplace_.goal)) return false;
    return std::ranges::count(states, 0, &WalkState::ended) > 0;
  }

  Workplace workplace_;
  const Shop& shop_;
  NodeTable<Tick> nodes_;
  Residence residence_ = Residence::kGlobal;
  BlockShape shape_{kWarpSize};
  int walks_at_once_ = 1;
  std::vector<int> host_orders_, host_predecessors_;
  Pacer pacer_;

  DeviceArray<Tick> durations_, borders_, tails_;
  DeviceArray<JobTerms> terms_;
  DeviceArray<std::uint32_t> rows_, columns_;
  DeviceArray<int> job_ends_, orders_, predecessors_, block_begins_, best_orders_, tabu_until_;
  DeviceArray<std::byte> hot_memory_;
  DeviceArray<WalkState> states_;
  DeviceArray<int> move_counts_;
  DeviceArray<std::int64_t> first_moves_;
  DeviceArray<RatedMove> moves_;
};

}  // namespace

std::unique_ptr<TabuEngine> make_cuda_tabu_engine(const Workplace& workplace) {
  if (fits_32_bits(workplace.shop)) {
    return std::make_unique<CudaTabuEngine<std::int32_t>>(workplace);
  }
  return std::make_unique<CudaTabuEngine<std::int64_t>>(workplace);
}

}  // namespace warpshop
