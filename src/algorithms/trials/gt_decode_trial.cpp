#include <memory>
#include <vector>

#include "algorithms/trials/trial.hpp"
#include "backend/decode/decode_engine.hpp"
#include "kernels/random.hpp"

namespace warpshop {
namespace {

constexpr std::uint32_t kOneErrorInTen = ~0U / 10;
constexpr std::uint32_t kOneErrorInThousand = ~0U / 1000;

ShopDates dates_for_decoding(const Shop& shop, Random& random) {
  ShopDates dates;
  const std::vector<Time> after = work_after(shop);
  for (int job = 0; job < shop.jobs(); ++job) {
    const int first = shop.job_begin[job];
    const Time release = random.below(2) * shop.operations[first].duration;
    dates.jobs.push_back({release, release + after[first], 1 + random.below(4)});
  }
  for (int machine = 0; machine < shop.machines; ++machine) {
    dates.machine_releases.push_back(random.below(3));
  }
  return dates;
}

/// Each batch builds on the schedules of the one before.
Trace trace_decoding(const Workplace& workplace, std::uint64_t seed) {
  constexpr int kSlots = 5;
  const Shop& shop = workplace.shop;
  Random random(seed);
  const auto engine = make_decode_engine(workplace, dates_for_decoding(shop, random));
  engine->reset(kSlots);

  std::vector<int> priorities(shop.size());
  for (int& priority : priorities) priority = random.below(shop.size());
  engine->store(0, priorities);
  engine->decode({ChoicePolicy::kPriorities, ScheduleKind::kActive, {Objective::kMakespan}},
                 std::vector<Chromosome>{{.slot = 0}}, {});

  std::vector<ChoiceRule> rules(2 * shop.machines);
  int next_rule = random.below(kChoiceRules);
  for (ChoiceRule& rule : rules) rule = static_cast<ChoiceRule>(next_rule++ % kChoiceRules);
  engine->decode({ChoicePolicy::kRules, ScheduleKind::kNonDelay, {Objective::kWeightedTardiness}},
                 std::vector<Chromosome>{{.slot = 1, .rules = 0, .seed = random.bits()},
                                         {.slot = 2, .rules = 1, .seed = random.bits()}},
                 rules);

  const std::uint64_t matrix = random.bits();
  engine->decode(
      {ChoicePolicy::kParents, ScheduleKind::kActive, {Objective::kMaxLateness}, kOneErrorInTen},
      std::vector<Chromosome>{{.slot = 3, .source = 0, .mate = 1, .seed = matrix},
                              {.slot = 4, .source = 1, .mate = 0, .seed = matrix}},
      {});

  Trace trace = engine->costs();
  for (const int slot : engine->ranking(kSlots)) {
    const std::vector<Time> starts = engine->starts(slot);
    trace.push_back(slot);
    trace.insert(trace.end(), starts.begin(), starts.end());
  }
  return trace;
}

/// A generation of GT crossover. The parents stay random schedules, so all batches cost alike.
Workload decoding_workload(const Workplace& workplace, std::uint64_t seed) {
  const std::shared_ptr<DecodeEngine> engine = make_decode_engine(workplace);
  const int children = engine->full_batch();
  const int parents = smaller(children, 100);
  engine->reset(parents + children);
  Random random(seed);
  std::vector<Chromosome> batch(parents);
  for (int slot = 0; slot < parents; ++slot) batch[slot] = {.slot = slot, .seed = random.bits()};
  engine->decode({ChoicePolicy::kRules}, batch,
                 std::vector(workplace.shop.machines, ChoiceRule::kRandom));

  batch.resize(children);
  return [engine, parents, random, batch]() mutable {
    int slot = parents;
    for (Chromosome& child : batch) {
      child = {slot++, random.below(parents), random.below(parents), 0, random.bits()};
    }
    const bool whole = engine->decode(
        {.policy = ChoicePolicy::kParents, .copy_errors = kOneErrorInThousand}, batch, {});
    engine->costs();
    return whole ? static_cast<double>(batch.size()) : 0;
  };
}

}  // namespace

Trial gt_decode_trial() { return {"gt-decode", "chromosomes", trace_decoding, decoding_workload}; }

}  // namespace warpshop
