#include "algorithms/schultz/virtual_factory.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/schultz/schultz.hpp"
#include "algorithms/schultz/simulation.hpp"

namespace warpshop::schultz {
namespace {

void run_virtual_factory(Task& task) {
  VirtualFactory factory(task.shop, chosen_passes(task.parameters));
  while (!factory.done() && offer_next_pass(factory, task.search)) task.search.count(1);
}

}  // namespace

PassSettings chosen_passes(const Parameters& parameters) {
  const PassSettings usual;
  return {parameters.get("passes", usual.passes), parameters.get("hot-passes", usual.hot_passes),
          parameters.get("hot-margin", usual.hot_margin), parameters.get("slack", usual.slack)};
}

std::vector<Time> queueing_times(const Shop& shop, const std::vector<Time>& finishes) {
  std::vector<Time> queueing(shop.size());
  for (int job = 0; job < shop.jobs(); ++job) {
    Time arrival = shop.terms[job].release;
    for (int at = shop.job_begin[job]; at < shop.job_begin[job + 1]; ++at) {
      queueing[at] = finishes[at] - shop.operations[at].duration - arrival;
      arrival = finishes[at];
    }
  }
  return queueing;
}

std::vector<Time> revised_slacks(const Shop& shop, const std::vector<Time>& queueing,
                                 SlackRule rule) {
  std::vector<Time> slacks(shop.size());
  for (int job = 0; job < shop.jobs(); ++job) {
    Time latest_finish = shop.objective.needs_due_dates() ? shop.terms[job].due : 0;
    Time next_wait = 0;
    for (int at = shop.job_begin[job + 1] - 1; at >= shop.job_begin[job]; --at) {
      const Time latest_start = latest_finish - shop.operations[at].duration;
      slacks[at] = rule == SlackRule::kStart ? latest_start : latest_finish + next_wait;
      next_wait = queueing[at];
      latest_finish = latest_start - next_wait;
    }
  }
  return slacks;
}

std::optional<Solution> VirtualFactory::next_pass(const std::atomic<bool>& stop) {
  if (stop) return std::nullopt;
  if (passes_ == settings_.passes) last_ = best_;
  if (passes_ >= settings_.passes) mark_hot_jobs();
  const std::vector<Time> queueing =
      passes_ == 0 ? std::vector<Time>(shop_.size()) : queueing_times(shop_, last_.finishes);
  std::optional<Order> order =
      simulate(shop_, revised_slacks(shop_, queueing, settings_.slack), hot_, stop);
  if (!order) return std::nullopt;

  // Timing the order afresh takes out idle time that served no job after all.
  last_ = {finish_times(shop_, *order), shop_.objective.of_no_jobs()};
  for (int job = 0; job < shop_.jobs(); ++job) {
    last_.cost = std::max(last_.cost, lateness(last_, job));
  }
  if (last_.cost < best_.cost) best_ = last_;
  ++passes_;
  return Solution{std::move(*order), last_.cost};
}

Time VirtualFactory::lateness(const Outcome& outcome, int job) const {
  return shop_.objective.of_job(shop_.terms[job], outcome.finishes[shop_.job_begin[job + 1] - 1]);
}

/// A job stays hot: once it is no longer accelerated, it tends to be the latest again.
void VirtualFactory::mark_hot_jobs() {
  const double margin = settings_.hot_margin * shop_.mean_duration();
  for (int job = 0; job < shop_.jobs(); ++job) {
    if (static_cast<double>(last_.cost - lateness(last_, job)) <= margin) hot_[job] = true;
  }
}

bool offer_next_pass(VirtualFactory& factory, Search& search) {
  const std::optional<Solution> solution = factory.next_pass(search.stop_flag());
  if (solution) search.offer(*solution);
  return solution.has_value();
}

}  // namespace warpshop::schultz

namespace warpshop {

AlgorithmInfo virtual_factory_method() {
  return {.name = "virtual-factory",
          .summary =
              "Repeated simulation by slack, revised by the last pass's queueing times, with idle "
              "time for the latest jobs",
          .source = "Hodgson et al. 1998 and 2000, as Schultz et al. 2004 outline it",
          .iteration = "a simulation of the shop",
          .problems = {kJobShop},
          .objectives = {"makespan", "max-lateness"},
          .backends = {"cpu"},
          .parameters = {{"passes", "100", "Simulations without idle time", 1, 1e9, true},
                         {"hot-passes", "100", "Then those that accelerate hot jobs", 0, 1e9, true},
                         {"hot-margin", "0.1",
                          "A job this near the latest is hot, in mean durations", 0, 1e9, false},
                         {.name = "slack",
                          .default_text = "finish",
                          .meaning = "Rank operations by their latest finish or start",
                          .choices = {"finish", "start"}}},
          .most_gpu_operations = 0,
          .from_a_paper = true,
          .run = schultz::run_virtual_factory};
}

}  // namespace warpshop
