// Annealing with reheats, from the Virtual Factory's schedule (Schultz et al., section 2.6). The
// kernel makes the neighbours of section 2.4, and times them as Appendix A does.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "algorithms/budget.hpp"
#include "algorithms/schultz/schultz.hpp"
#include "algorithms/schultz/thermostat.hpp"
#include "algorithms/schultz/virtual_factory.hpp"
#include "algorithms/task.hpp"
#include "backend/anneal/anneal_engine.hpp"
#include "warpshop/errors.hpp"

namespace warpshop::schultz {
namespace {

Cooling chosen_cooling(const Parameters& parameters) {
  const Cooling paper;
  return {parameters.get("temperature", paper.temperature), parameters.get("steps", paper.steps),
          parameters.get("frozen", paper.frozen_after), parameters.get("cooling", paper.ratio)};
}

/// Defaults give way to what is set, so that `most-interchanges=1` is enough by itself.
InterchangeMix chosen_mix(const Parameters& parameters) {
  InterchangeMix mix;
  mix.most = parameters.get("most-interchanges", mix.most);
  mix.mean = parameters.get("interchanges", std::min<double>(mix.mean, mix.most));
  mix.mean_critical = parameters.get("critical", mix.mean_critical);
  if (mix.mean_critical <= mix.mean && mix.mean <= mix.most) return mix;
  throw InputError({.text = fmt::format("critical={} interchanges={} most-interchanges={}",
                                        mix.mean_critical, mix.mean, mix.most)},
                   "these parameters contradict each other",
                   "keep critical <= interchanges <= most-interchanges");
}

/// Independent runs of the paper's loop 3, in step with each other.
class ReheatedChains {
 public:
  ReheatedChains(Task& task, AnnealEngine& engine, int chains, const Cooling& cooling)
      : search_(task.search),
        engine_(engine),
        steps_(cooling.steps),
        slice_(std::clamp(kOperationStepsInASlice / task.shop.size(), 64, 8192)),
        thermostats_(chains, Thermostat(cooling, search_.best().cost)),
        reports_(engine.start(chains, task.random.bits())) {}

  /// Loop 3.1, in slices, so that the search hears of gains soon. Returns false if cut short.
  bool anneal_at_one_temperature() {
    std::vector<ChainCommand> commands(thermostats_.size());
    int left = steps_;
    for (; left > 0 && !search_.stopped(); left -= slice_) {
      std::ranges::transform(thermostats_, commands.begin(), &Thermostat::take_command);
      reports_ = engine_.anneal(commands, std::min(left, slice_));
      offer_best();
    }
    return left <= 0;
  }

  void cool_or_reheat() {
    for (int chain = 0; chain < std::ssize(reports_); ++chain) {
      thermostats_[chain].cool_or_reheat(reports_[chain]);
    }
  }

  bool spent() const { return std::ranges::all_of(thermostats_, &Thermostat::spent); }

 private:
  /// Slices decide which of two equally good chains is heard first, so the clock must not set them.
  static constexpr int kOperationStepsInASlice = 1 << 26;

  void offer_best() {
    const auto best = std::ranges::min_element(reports_, {}, &ChainReport::best_cost);
    if (best->best_cost >= search_.best().cost) return;
    const auto chain = static_cast<int>(best - reports_.begin());
    search_.offer({order_by(engine_.best_finishes(chain)), best->best_cost});
  }

  Search& search_;
  AnnealEngine& engine_;
  int steps_;
  int slice_;
  std::vector<Thermostat> thermostats_;
  std::vector<ChainReport> reports_;
};

std::unique_ptr<AnnealEngine> engine_from_best(const Task& task, const InterchangeMix& mix) {
  const Subproblem whole{task.shop, task.search.best().order};
  return make_anneal_engine(task.workplace, {&whole, 1},
                            {task.shop.objective, AnnealMove::kInterchange, mix});
}

void run_vf_sa(Task& task) {
  Search& search = task.search;
  const Cooling cooling = chosen_cooling(task.parameters);
  const InterchangeMix mix = chosen_mix(task.parameters);
  int count = task.schedule_count("chains", 1);

  VirtualFactory factory(task.shop, chosen_passes(task.parameters));
  const Round start = Round::lasting(search, seconds_left(search) / 2);
  const double seconds_to_set_up = 1e-6 * task.shop.size();  // Which no stop cuts short.
  do {
    offer_next_pass(factory, search);
  } while (!factory.done() && !search.stopped() &&
           (!start.over() || seconds_left(search) < seconds_to_set_up));
  if (search.stopped()) return;

  const std::unique_ptr<AnnealEngine> engine = engine_from_best(task, mix);
  if (search.stopped()) return;
  if (!search.limits().reproducible()) {
    count = task.schedule_count("chains", engine->chains_to_fill());
  }
  ReheatedChains chains(task, *engine, count, cooling);
  while (chains.anneal_at_one_temperature()) {
    chains.cool_or_reheat();
    search.count(1);
    if (search.limits().none() && chains.spent()) return;
  }
}

}  // namespace
}  // namespace warpshop::schultz

namespace warpshop {

AlgorithmInfo vf_sa_method() {
  std::vector<ParameterInfo> parameters{
      {"temperature", "0.5", "T: the first temperature, in the shop's time steps", 0, 1e15, false},
      {"steps", "500000", "G: neighbours tried at each temperature", 1, 1e9, true},
      {"frozen", "2", "B: temperatures in a row at one cost before a reheat", 1, 1e6, true},
      {"cooling", "0.8", "r: each temperature over the one before", 0, 0.999, false},
      {"most-interchanges", "4", "K: the most interchanges in a move", 1, 64, true},
      {"interchanges", "1.5", "I: their mean number", 1, 64, false},
      {"critical", "0.8", "C: their mean number on the critical path", 0, 64, false},
      {"chains", "1, or by device", "Independent runs side by side", 1, 65536, true}};
  const AlgorithmInfo method = virtual_factory_method();
  parameters.insert(parameters.end(), method.parameters.begin(), method.parameters.end());
  return {.name = "vf-sa",
          .summary =
              "Annealing with reheats from the Virtual Factory's schedule, by interchanges on and "
              "off the critical path",
          .source = "Schultz et al. 2004",
          .iteration = "a temperature step",
          .problems = method.problems,
          .objectives = method.objectives,
          .backends = {"cpu", "cuda"},
          .parameters = parameters,
          .most_gpu_operations = 0,  // It gains from long chains, and a GPU runs many slow ones.
          .from_a_paper = true,
          .run = schultz::run_vf_sa};
}

}  // namespace warpshop
