// Left and right active schedules, the active CB neighbourhood and the DG distance (9.2, 9.3).
#include <memory>
#include <utility>

#include "algorithms/msxf/dg_distance.hpp"
#include "algorithms/msxf/space.hpp"
#include "backend/decode/random_schedules.hpp"
#include "backend/neighbourhood/metropolis_engine.hpp"

namespace warpshop::msxf {
namespace {

class JobShopSpace final : public Space {
 public:
  JobShopSpace(Task& task, const Walking& walking)
      : task_(task), walking_(walking), engine_(make_metropolis_engine(task.workplace)) {}

  int walks_at_once() const override { return engine_->walks_at_once(); }

  std::vector<Individual> founders(int count, Random& random) override;
  std::int64_t distance(const Individual& one, const Individual& other) const override;
  void walk(std::span<Birth> births) override;

 private:
  void turn(Individual& individual) const;

  Task& task_;
  Walking walking_;
  std::unique_ptr<MetropolisEngine> engine_;
  bool has_founded_ = false;
};

std::vector<Individual> JobShopSpace::founders(int count, Random& random) {
  std::vector<Individual> founders;
  for (Solution& start : random_active_schedules(task_.workplace, count, random)) {
    founders.push_back({std::move(start)});
  }
  // A later population would only fall back to where the first one ended.
  if (task_.warm_start && !founders.empty() && !std::exchange(has_founded_, true)) {
    founders.front().solution = activated(task_.workplace, task_.warm_start->order, kForward);
  }
  task_.workplace.pool.run(static_cast<int>(founders.size() / 2),
                           [&](int pair, int) { turn(founders[2 * pair + 1]); });
  for (const Individual& founder : founders) task_.search.offer(founder.solution);
  return founders;
}

std::int64_t JobShopSpace::distance(const Individual& one, const Individual& other) const {
  return dg_distance(task_.shop, one.solution.order, other.solution.order);
}

void JobShopSpace::walk(std::span<Birth> births) {
  std::vector<MetropolisWalk> walks;
  task_.workplace.pool.run(static_cast<int>(births.size()), [&](int at, int) {
    if (births[at].turns) turn(births[at].child);
  });
  for (Birth& birth : births) {
    MetropolisWalk walk{.current = std::move(birth.child.solution),
                        .plan = {.seed = birth.seed, .steps = walking_.steps},
                        .temperature = walking_.temperature,
                        .direction = birth.child.direction};
    if (birth.fusion != Fusion::kLocalSearch) {
      walk.guide = &birth.other_parent->solution.order;
      walk.plan.pull = birth.fusion == Fusion::kCrossover ? walking_.bias : -walking_.bias;
    }
    walks.push_back(std::move(walk));
  }
  engine_->walk(walks, {.exact = walking_.exact});
  for (int at = 0; at < std::ssize(births); ++at) {
    task_.search.offer(walks[at].best);
    births[at].child.solution = std::move(walks[at].best);
  }
}

void JobShopSpace::turn(Individual& individual) const {
  if (task_.search.stopped()) return;
  individual.direction = opposite(individual.direction);
  individual.solution = activated(task_.workplace, individual.solution.order, individual.direction);
}

}  // namespace

std::unique_ptr<Space> make_job_shop_space(Task& task, const Walking& walking) {
  return std::make_unique<JobShopSpace>(task, walking);
}

}  // namespace warpshop::msxf
