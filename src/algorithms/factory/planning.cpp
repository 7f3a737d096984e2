#include "algorithms/factory/planning.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "algorithms/annealer.hpp"
#include "algorithms/relaxation/relaxation.hpp"
#include "model/deliveries.hpp"
#include "model/factory/factory.hpp"

namespace warpshop {
namespace {

/// A plain shop like the factory, on the clock of its typical machine.
class Likeness {
 public:
  Likeness(const Factory& factory, const Order& entries) : shop(factory.shop), factory_(factory) {
    const Time makespan = std::ranges::max(leg_finishes(factory, entries));
    std::vector<Time> up(shop.machines);
    for (int machine = 0; machine < shop.machines; ++machine)
      up[machine] = up_until(makespan, machine);
    typical_ = order_by(up)[shop.machines / 2];
    take_choices(entries, up);
    const auto clock = [&](Time time) { return up_until(std::min(time, 2 * makespan), typical_); };
    for (int leg = 0; leg < shop.jobs(); ++leg) {
      JobTerms& terms = shop.terms[leg];
      terms = {clock(terms.release), clock(std::min(terms.due, factory.deadlines[leg])),
               terms.weight};
    }
  }

  Time time_at(Time clock) const {
    return factory_.calendars.start_at(typical_, clock + factory_.calendars.clock_at(typical_, 0));
  }

  Shop shop;
  Order order;
  std::vector<int> choices;  // For each operation.

 private:
  Time up_until(Time time, int machine) const {
    return factory_.calendars.clock_at(machine, time) - factory_.calendars.clock_at(machine, 0);
  }

  /// A machine that is up for less time is slower by as much.
  void take_choices(const Order& entries, const std::vector<Time>& up) {
    choices.resize(shop.size());
    std::vector<double> setups(shop.machines);
    std::vector<int> counts(shop.machines);
    std::vector<int> kinds(shop.machines, SetupTables::kUnused);
    for (const int entry : entries) {
      if (factory_.is_pin(entry)) continue;
      const auto [duration, operation, machine, kind] = factory_.choices[entry];
      shop.operations[operation].machine = machine;
      shop.operations[operation].duration = duration;
      setups[machine] += static_cast<double>(
          factory_.setups.between(machine, std::exchange(kinds[machine], kind), kind));
      ++counts[machine];
      order.push_back(operation);
      choices[operation] = entry;
    }
    shop.total_work = 0;
    for (auto& [job, machine, duration] : shop.operations) {
      const double slowness = std::clamp(
          static_cast<double>(up[typical_] + 1) / static_cast<double>(up[machine] + 1), 0.1, 10.0);
      duration =
          std::max<Time>(1, static_cast<Time>(slowness * (static_cast<double>(duration) +
                                                          setups[machine] / counts[machine])));
      shop.total_work += duration;
    }
  }

  const Factory& factory_;
  int typical_ = 0;
};

Order annealed(const Workplace& workplace, const Solution& plan, int pairs, std::uint64_t seed) {
  constexpr Cooling kCooling{0.14, 0.033};
  const SweepLayout layout = plan_fixed_layout(workplace.shop);
  const std::unique_ptr<SweepEngine> engine = make_sweep_engine(workplace, layout.cutting);
  std::vector<Chain> chains{Chain(plan, seed)};
  for (int done = 0; done < pairs && !workplace.stop;) {
    std::vector<double> heats(std::min(layout.pairs_at_once(), pairs - done));
    for (double& heat : heats) heat = kCooling.heat_at(static_cast<double>(++done) / pairs);
    engine->advance(chains, heats);
  }
  return std::move(chains.front().best.order);
}

}  // namespace

std::vector<Time> planned_starts(Task& task, int rounds) {
  const Likeness likeness(*task.factory, task.search.best().order);
  const std::optional<Solution> plan =
      relax({likeness.shop, task.workplace.pool, task.workplace.stop},
            pulling_plan(likeness.shop, likeness.order, rounds, task.random.bits()));
  if (!plan) return {};
  std::vector<Time> starts = finish_times(likeness.shop, plan->order);
  for (int operation = 0; operation < likeness.shop.size(); ++operation) {
    starts[operation] =
        likeness.time_at(starts[operation] - likeness.shop.operations[operation].duration);
  }
  return starts;
}

void offer_planned_order(Task& task, int rounds) {
  const Likeness likeness(*task.factory, task.search.best().order);
  const Shop& shop = likeness.shop;
  const Workplace workplace{shop, task.workplace.pool, task.workplace.stop};
  const auto length =
      static_cast<double>(evaluate(shop, likeness.order).cost + deliveries_of(shop).latest_due);
  const auto bound = static_cast<double>(most_work(shop));
  const std::optional<Solution> plan =
      relax(workplace, {.horizon = {std::max(bound, 0.8 * length), std::max(bound, 0.88 * length)},
                        .pricing = kCalming,
                        .rounds = rounds,
                        .jitter = 0.001,
                        .seed = task.random.bits()});
  if (!plan) return;
  Order order = annealed(workplace, *plan, rounds / 2, task.random.bits());
  for (int& entry : order) entry = likeness.choices[entry];
  task.search.offer(evaluate(*task.factory, with_pins(*task.factory, order)));
}

}  // namespace warpshop
