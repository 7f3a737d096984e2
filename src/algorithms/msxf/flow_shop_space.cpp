// Sequences of jobs and the precedence distance (10.3, 10.5). An individual's order is its jobs.
#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "algorithms/flow/flow_task.hpp"
#include "algorithms/msxf/flow_walk.hpp"
#include "algorithms/msxf/space.hpp"
#include "algorithms/offering.hpp"
#include "algorithms/permutations.hpp"

namespace warpshop::msxf {
namespace {

class FlowShopSpace final : public Space {
 public:
  FlowShopSpace(Task& task, const Walking& walking)
      : task_(task), walking_(walking), engine_(make_flow_engine(task.workplace, task_.flow)) {}

  int walks_at_once() const override { return engine_->sequences_at_once(); }

  std::vector<Individual> founders(int count, Random& random) override {
    const std::optional<Solution>& warm_start = task_.whole.warm_start;
    std::vector<Individual> founders;
    while (std::ssize(founders) < count) {
      if (task_.search.stopped()) return {};
      const bool warm = warm_start && founders.empty();
      const Sequence start =
          evaluate(task_.flow, warm ? jobs_of(task_.whole.shop, warm_start->order)
                                    : shuffled_genes(task_.flow.jobs, random));
      task_.offer(start);
      founders.push_back({{start.jobs, start.cost}});
    }
    return founders;
  }

  std::int64_t distance(const Individual& one, const Individual& other) const override {
    return precedence_distance(one.solution.order, other.solution.order);
  }

  void walk(std::span<Birth> births) override {
    std::vector<Sequence> bests;
    for (const Birth& birth : births)
      bests.push_back({birth.child.solution.order, birth.child.solution.cost});
    const auto walk_group = [&](int first, int count, InsertionRater& rater) {
      std::vector<FlowWalk> walks;
      for (const Birth& birth : births.subspan(first, count))
        walks.emplace_back(task_.flow, walking_, birth);
      walk_in_lockstep(walks, rater);
      std::ranges::transform(walks, bests.begin() + first, &FlowWalk::best);
    };
    run_then_offer(
        [&] {
          engine_->in_groups(static_cast<int>(births.size()), walk_group);
          return true;
        },
        [&] {
          for (const Sequence& best : bests) task_.offer(best);
        });
    for (std::size_t at = 0; at < births.size(); ++at) {
      births[at].child.solution = {std::move(bests[at].jobs), bests[at].cost};
    }
  }

 private:
  void walk_in_lockstep(std::vector<FlowWalk>& walks, InsertionRater& rater) const {
    std::vector<InsertQuery> queries;
    Time least = kNoInsertion;
    do {
      queries.clear();
      for (FlowWalk& walk : walks) {
        if (const std::optional<InsertQuery> query = walk.advance(task_.whole.workplace.goal))
          queries.push_back(*query);
        if (walk.best().cost < least) task_.whole.workplace.reached(least = walk.best().cost);
      }
      rater.rate(queries);
    } while (!queries.empty() && !task_.search.stopped());
  }

  FlowTask task_;
  Walking walking_;
  std::unique_ptr<FlowEngine> engine_;
};

}  // namespace

std::unique_ptr<Space> make_flow_shop_space(Task& task, const Walking& walking) {
  return std::make_unique<FlowShopSpace>(task, walking);
}

}  // namespace warpshop::msxf
