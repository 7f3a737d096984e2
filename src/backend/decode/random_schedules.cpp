#include "backend/decode/random_schedules.hpp"

#include <memory>
#include <utility>

#include "backend/decode/decode_engine.hpp"

namespace warpshop {

std::vector<Solution> random_active_schedules(const Workplace& workplace, int count,
                                              Random& random) {
  const Shop& shop = workplace.shop;
  const std::unique_ptr<DecodeEngine> engine = make_decode_engine(workplace);
  engine->reset(count);
  std::vector<Chromosome> chromosomes(count);
  for (int slot = 0; slot < count; ++slot) {
    chromosomes[slot] = {.slot = slot, .source = slot, .mate = slot, .seed = random.bits()};
  }
  const std::vector<ChoiceRule> rules(shop.machines, ChoiceRule::kRandom);
  const DecodeMethod method{ChoicePolicy::kRules, ScheduleKind::kActive, shop.objective};
  if (!engine->decode(method, chromosomes, rules)) return {};

  std::vector<Solution> schedules;
  for (int slot = 0; slot < count; ++slot) {
    if (workplace.stop) return {};
    Order order = order_by(engine->starts(slot));
    require_sound_result(is_order_of(shop, order));
    schedules.push_back(evaluate(shop, std::move(order)));
  }
  return schedules;
}

}  // namespace warpshop
