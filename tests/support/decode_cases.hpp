// Random work for gt-decode.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "backend/decode/decode_engine.hpp"
#include "tests/support/problems.hpp"

namespace warpshop {

/// Three batches, one for each policy, of which the last crosses the schedules of the other two.
struct DecodeCase {
  struct Size {
    int jobs;
    int machines;
    int longest_route;
    int chromosomes = 2;  // In each batch.
    Time duration_scale = 1;
    Time date_scale = 1;
  };

  struct Batch {
    DecodeMethod method;
    std::vector<Chromosome> chromosomes{};
  };

  /// Jobs are ragged and revisit machines, and the numbers are so small that ties abound.
  DecodeCase(Size size, std::uint64_t seed) : random(seed) {
    draw_shop(size);
    const int count = size.chromosomes;
    for (int at = 0; at < count * shop.size(); ++at) {
      priorities.push_back(draw(random, 0, 9) == 0 ? kNoPriority : draw(random, -20, 20));
    }
    for (int at = 0; at < count * shop.machines; ++at) {
      rules.push_back(static_cast<ChoiceRule>(draw(random, 0, kChoiceRules - 1)));
    }
    for (const ChoicePolicy policy :
         {ChoicePolicy::kRules, ChoicePolicy::kPriorities, ChoicePolicy::kParents}) {
      batches.push_back({{policy,
                          static_cast<ScheduleKind>(draw(random, 0, 1)),
                          {static_cast<Objective::Kind>(draw(random, 0, Objective::kFlowtime))},
                          ~0U / 8}});
    }
    for (int at = 0; at < count; ++at) {
      batches[0].chromosomes.push_back({count + at, at, 0, at, random()});
      batches[1].chromosomes.push_back({at, at, at});
      batches[2].chromosomes.push_back({2 * count + at, draw(random, 0, 2 * count - 1),
                                        draw(random, 0, 2 * count - 1), 0, random()});
    }
    slots = 3 * count;
  }

  /// The costs, the ranking, and then each slot's starts.
  std::vector<std::vector<Time>> run(const Workplace& workplace) const {
    const auto engine = make_decode_engine(workplace, dates);
    engine->reset(slots);
    engine->store(0, priorities);
    for (const Batch& batch : batches) engine->decode(batch.method, batch.chromosomes, rules);
    const std::vector<int> ranking = engine->ranking(slots);
    std::vector<std::vector<Time>> results{engine->costs(), {ranking.begin(), ranking.end()}};
    for (int slot = 0; slot < slots; ++slot) results.push_back(engine->starts(slot));
    return results;
  }

  std::mt19937_64 random;
  Shop shop;
  ShopDates dates;
  std::vector<int> priorities;
  std::vector<ChoiceRule> rules;
  std::vector<Batch> batches;
  int slots = 0;

 private:
  void draw_shop(Size size) {
    shop.machines = size.machines;
    for (int job = 0; job < size.jobs; ++job) {
      for (int left = draw(random, 1, size.longest_route); left > 0; --left) {
        const Time duration = draw(random, 1, 9) * size.duration_scale;
        shop.operations.push_back({job, draw(random, 0, size.machines - 1), duration});
        shop.total_work += duration;
      }
      shop.job_begin.push_back(shop.size());
      shop.terms.emplace_back();
      dates.jobs.push_back({draw(random, 0, 9) * size.date_scale,
                            draw(random, -9, 60) * size.date_scale, draw(random, 1, 4)});
    }
    for (int machine = 0; machine < size.machines; ++machine) {
      dates.machine_releases.push_back(draw(random, 0, 5) * size.date_scale);
    }
  }
};

}  // namespace warpshop
