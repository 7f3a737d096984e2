#include "backend/side_by_side.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <functional>
#include <vector>

namespace warpshop {
namespace {

/// Splits a workplace in two, and keeps both halves busy for equally long.
class Partners {
 public:
  Partners(const Workplace& workplace, double first_cpu_pace)
      : gpu_pool_(workplace.pool.workers() / 2),  // It works only between launches.
        cpu_pool_(workers_beside_gpu(workplace)),
        gpu_(workplace.with_pool(gpu_pool_)),
        cpu_(workplace.with_pool(cpu_pool_).without_gpu()),
        cpu_pace_(first_cpu_pace) {}

  const Workplace& gpu() const { return gpu_; }
  const Workplace& cpu() const { return cpu_; }

  void run(int gpu_steps, const std::function<void()>& on_gpu,
           const std::function<void(int steps)>& on_cpu) {
    constexpr double kMostSteps = 1e8;
    const double steps = std::clamp(std::round(gpu_steps * cpu_pace_), 1.0, kMostSteps);
    std::array<double, 2> seconds{};
    both_.run(2, [&](int side, int) {
      const auto began = std::chrono::steady_clock::now();
      side == 0 ? on_gpu() : on_cpu(static_cast<int>(steps));
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
      seconds[side] = std::max(taken.count(), 1e-6);
    });
    // A side that ended early must not make the next batch wait long for it.
    cpu_pace_ = steps / std::max(gpu_steps, 1) * std::min(seconds[0] / seconds[1], 16.0);
  }

 private:
  ThreadPool both_{2};
  ThreadPool gpu_pool_, cpu_pool_;
  Workplace gpu_, cpu_;
  double cpu_pace_;  // The CPU's steps for each of the GPU's.
};

class SweepsSideBySide final : public SweepEngine {
 public:
  SweepsSideBySide(const Workplace& workplace, Cutting gpu_cutting, SweepLayout cpu_layout)
      : partners_(workplace, cpu_layout.pairs_at_once()),
        cpu_layout_(cpu_layout),
        gpu_(make_sweep_engine(partners_.gpu(), gpu_cutting)),
        cpu_(make_sweep_engine(partners_.cpu(), cpu_layout.cutting)) {}

  int advance(std::span<Chain> chains, std::span<const double> heats) override {
    if (heats.empty() || std::ssize(chains) <= cpu_layout_.chains) {
      return gpu_->advance(chains, heats);
    }
    int pairs = 0;
    partners_.run(
        static_cast<int>(heats.size()),
        [&] { pairs = gpu_->advance(chains.first(chains.size() - cpu_layout_.chains), heats); },
        [&](int steps) { advance_on_cpu(chains.last(cpu_layout_.chains), heats, steps); });
    return pairs;
  }

 private:
  /// Spreads the same heats over another number of pairs.
  void advance_on_cpu(std::span<Chain> chains, std::span<const double> heats, std::int64_t pairs) {
    std::vector<double> batch;
    for (std::int64_t pair = 1; pair <= pairs && !partners_.cpu().stop; ++pair) {
      batch.push_back(heats[(pair * heats.size() - 1) / pairs]);
      if (pair < pairs && std::ssize(batch) < cpu_layout_.pairs_at_once()) continue;
      cpu_->advance(chains, batch);
      batch.clear();
    }
  }

  Partners partners_;
  SweepLayout cpu_layout_;
  std::unique_ptr<SweepEngine> gpu_, cpu_;
};

class WalksSideBySide final : public TabuEngine {
 public:
  explicit WalksSideBySide(const Workplace& workplace)
      : partners_(workplace, 16),
        gpu_(make_tabu_engine(partners_.gpu())),
        cpu_(make_tabu_engine(partners_.cpu())) {}

  WalkTally walk(std::span<Solution> solutions, WalkSettings settings,
                 std::uint64_t seed) override {
    if (solutions.size() < 2) return cpu_->walk(solutions, settings, seed);
    const std::size_t on_cpu = std::min<std::size_t>(cpu_->walks_at_once(), solutions.size() - 1);
    WalkTally gpu;
    WalkTally cpu;
    partners_.run(
        settings.moves,
        [&] { gpu = gpu_->walk(solutions.first(solutions.size() - on_cpu), settings, seed); },
        [&](int moves) {
          WalkSettings longer = settings;
          longer.moves = moves;
          cpu = cpu_->walk(solutions.last(on_cpu), longer, ~seed);
        });
    return {gpu.walks + cpu.walks, gpu.moves + cpu.moves};
  }

  std::vector<std::vector<RatedMove>> survey(std::span<const Solution> solutions, Moves moves,
                                             std::uint64_t seed) override {
    return gpu_->survey(solutions, moves, seed);
  }

  int walks_at_once() const override { return gpu_->walks_at_once() + cpu_->walks_at_once(); }

 private:
  Partners partners_;
  std::unique_ptr<TabuEngine> gpu_, cpu_;
};

}  // namespace

std::unique_ptr<SweepEngine> sweep_side_by_side(const Workplace& workplace, Cutting gpu_cutting,
                                                SweepLayout cpu_layout) {
  return std::make_unique<SweepsSideBySide>(workplace, gpu_cutting, cpu_layout);
}

std::unique_ptr<TabuEngine> walk_side_by_side(const Workplace& workplace) {
  return std::make_unique<WalksSideBySide>(workplace);
}

}  // namespace warpshop
