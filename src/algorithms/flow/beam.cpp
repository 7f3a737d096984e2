#include "algorithms/flow/beam.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "algorithms/flow/beam_guides.hpp"
#include "algorithms/flow/beam_layer.hpp"
#include "algorithms/flow/beam_shortlist.hpp"

namespace warpshop {
namespace {

/// So that all times fit 30 bits.
int shift_of(const Shop& shop) {
  return std::max(
      0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(horizon_of(shop)))) - 30);
}

std::vector<int> every_job(const FlowShop& flow) {
  std::vector<int> jobs(flow.jobs);
  std::iota(jobs.begin(), jobs.end(), 0);
  return jobs;
}

class Beam {
 public:
  Beam(const FlowTask& task, const BeamPlan& plan)
      : flow_(task.flow),
        search_(task.search),
        pool_(task.whole.workplace.pool),
        shift_(shift_of(task.whole.shop)),
        exact_(shift_ == 0 && flow_.is_plain()),
        columns_(flow_, every_job(flow_), shift_),
        shortlists_(pool_.workers()) {
    const GuideSettings settings{plan.style, shift_, exact_ ? plan.limit : kLargest<Time>,
                                 task.whole.workplace.vector_code};
    const auto make_guide = flow_.objective.sums() ? make_flowtime_guide : make_makespan_guide;
    for (int worker = 0; worker < pool_.workers(); ++worker) {
      guides_.push_back(make_guide(flow_, settings));
    }
    layer_.resize(1, flow_.machines, columns_.padded_size());
    std::fill_n(layer_.open(0).begin(), flow_.jobs, 1);
  }

  BeamOutcome run(int widest, double deadline) {
    for (int depth = 0; depth < flow_.jobs && layer_.size() > 0; ++depth) {
      const double began = search_.seconds();
      const int nodes = layer_.size();
      const std::vector<RatedChild>& chosen = best_children(depth, std::min(widest, affordable_));
      if (search_.stopped()) return {};
      grow(chosen);
      trail_.tidy(layer_.nodes);
      if (depth % 4 == 3) drop_placed_columns(flow_, shift_, columns_, layer_, spare_);
      pace(depth, nodes, search_.seconds() - began, deadline);
    }
    BeamOutcome outcome{.exhaustive =
                            exact_ && std::ranges::none_of(shortlists_, &Shortlist::overflowed)};
    if (layer_.size() > 0) outcome.sequence = evaluate(flow_, trail_.jobs_to(best_leaf().trail));
    return outcome;
  }

 private:
  /// Calls work(node, worker) for each.
  template <class Work>
  void for_nodes(int count, Work work) {
    const int chunk = std::max(1, 20'000 / (columns_.padded_size() * flow_.machines));
    const int chunks = std::min((count + chunk - 1) / chunk, 16 * pool_.workers());
    const auto run_chunk = [&](std::int64_t at, int worker) {
      const auto end = static_cast<int>(count * (at + 1) / chunks);
      for (auto node = static_cast<int>(count * at / chunks); node < end && !search_.stopped();
           ++node) {
        work(node, worker);
      }
    };
    chunks == 1 ? run_chunk(0, 0) : pool_.run(chunks, run_chunk);
  }

  const std::vector<RatedChild>& best_children(int depth, int width) {
    for (int worker = 0; worker < pool_.workers(); ++worker) {
      guides_[worker]->begin_layer(layer_, columns_, depth);
      shortlists_[worker].reset();
    }
    for_nodes(layer_.size(), [&](int node, int worker) {
      const auto first_index = static_cast<std::uint32_t>(node) * columns_.padded_size();
      shortlists_[worker].add(guides_[worker]->rate(layer_, node), first_index, width);
    });
    Shortlist& all = shortlists_.front();
    for (const Shortlist& other : std::span(shortlists_).subspan(1)) {
      all.children.insert(all.children.end(), other.children.begin(), other.children.end());
    }
    all.cut_to(width);
    std::ranges::sort(all.children);
    return all.children;
  }

  void grow(const std::vector<RatedChild>& chosen) {
    const int count = static_cast<int>(chosen.size());
    const auto columns = static_cast<std::uint32_t>(columns_.padded_size());
    spare_.resize(count, flow_.machines, columns_.padded_size());
    for_nodes(count, [&](int child, int worker) {
      const std::uint32_t index = index_of(chosen[child]);
      make_child(static_cast<int>(index / columns), static_cast<int>(index % columns), child,
                 *guides_[worker]);
    });
    for (int child = 0; child < count && !search_.stopped(); ++child) {
      BeamNode& node = spare_.nodes[child];
      const int job = columns_.job(static_cast<int>(index_of(chosen[child]) % columns));
      node.trail = trail_.add(node.trail, job, node.direction);
    }
    if (search_.stopped()) spare_.nodes.clear();
    std::swap(layer_, spare_);
  }

  void make_child(int parent, int column, int child, const BeamGuide& guide) {
    BeamNode& node = spare_.nodes[child] = layer_.nodes[parent];
    std::ranges::copy(layer_.times(parent), spare_.times(child).begin());
    std::ranges::copy(layer_.open(parent), spare_.open(child).begin());
    spare_.open(child)[column] = 0;
    const std::span<std::int32_t> front = spare_.front(child, node.direction);
    const std::span<std::int32_t> idle = spare_.idle(child, node.direction);
    std::int32_t finish = node.direction == kForward ? columns_.release(column) : 0;
    const int step = step_of(node.direction);
    const int machines = flow_.machines;
    for (int machine = step > 0 ? 0 : machines - 1; machine >= 0 && machine < machines;
         machine += step) {
      const std::int32_t start = std::max(finish, front[machine]);
      idle[machine] += start - front[machine];
      front[machine] = finish = start + columns_.duration(column, machine);
    }
    guide.charge(spare_, child, columns_.job(column));
  }

  /// By integers, since a float cannot tell long makespans apart.
  const BeamNode& best_leaf() {
    std::vector<Time> costs;
    for (int node = 0; node < layer_.size(); ++node) {
      const std::span<const std::int32_t> front = layer_.front(node, kForward);
      const std::span<const std::int32_t> back = layer_.front(node, kBackward);
      const Time makespan = std::inner_product(front.begin(), front.end(), back.begin(), Time{0},
                                               std::ranges::max, std::plus<Time>{});
      costs.push_back(flow_.objective.sums() ? layer_.nodes[node].flowtime : makespan);
    }
    return layer_.nodes[std::ranges::min_element(costs) - costs.begin()];
  }

  /// From the last few layers, finds the width at which the rest would end by the deadline.
  void pace(int depth, int nodes, double seconds, double deadline) {
    constexpr double kColumnsOfOverhead = 64;
    constexpr double kMemory = 0.8;
    const double left = flow_.jobs - depth;
    recent_seconds_ = kMemory * recent_seconds_ + seconds;
    recent_columns_ =
        kMemory * recent_columns_ + std::max(nodes, layer_.size()) * (left + kColumnsOfOverhead);
    const double seconds_for_one =
        recent_seconds_ / recent_columns_ * left * (left / 2 + kColumnsOfOverhead);
    if (depth >= 3)
      affordable_ =
          static_cast<int>(std::clamp((deadline - search_.seconds()) / seconds_for_one, 1.0, 1e9));
  }

  const FlowShop& flow_;
  const Search& search_;
  ThreadPool& pool_;
  int shift_;
  bool exact_;  // Whether its times and bounds are the shop's own.
  JobColumns columns_;
  BeamLayer layer_;
  BeamLayer spare_;
  BeamTrail trail_;
  std::vector<std::unique_ptr<BeamGuide>> guides_;
  std::vector<Shortlist> shortlists_;
  int affordable_ = kLargest<int>;
  double recent_seconds_ = 0;
  double recent_columns_ = 0;
};

}  // namespace

BeamOutcome search_beam(const FlowTask& task, const BeamPlan& plan) {
  return Beam(task, plan).run(plan.width, plan.deadline);
}

int widest_beam(const FlowShop& flow) {
  constexpr std::int64_t kBytes = 1'000'000'000;
  const std::int64_t of_a_node = 2 * (16 * std::int64_t{flow.machines} + flow.jobs + 128) + 200;
  return static_cast<int>(std::max<std::int64_t>(kBytes / of_a_node, 1));
}

}  // namespace warpshop
