#include "backend/anneal/anneal_tables.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace warpshop {
namespace {

static_assert(__STDCPP_DEFAULT_NEW_ALIGNMENT__ >= Arena::kAlignment);

AnnealRules anneal_rules_for(const AnnealSettings& settings) {
  const InterchangeMix& mix = settings.mix;
  assert(mix.mean >= 1 && mix.mean <= mix.most && mix.mean_critical <= mix.mean);
  const auto chance = [](double share) {
    return static_cast<std::uint32_t>(std::clamp(share, 0.0, 1.0) * kCertainChance);
  };
  return {settings.objective, settings.move, mix.most,
          chance((mix.mean - 1) / std::max(mix.most - 1, 1)), chance(mix.mean_critical / mix.mean)};
}

/// The kernel subtracts due dates from finishes, which the latest release and the work bound.
bool needs_wide_times(const Subproblem& subproblem) {
  Time release = 0;
  Time due = 0;
  for (const JobTerms& job : subproblem.shop.terms) {
    release = std::max(release, job.release);
    due = std::max(due, std::abs(job.due));
  }
  for (const MachineTerms& machine : subproblem.machines) {
    release = std::max(release, machine.release);
    if (machine.due != MachineTerms::kNoDue) due = std::max(due, std::abs(machine.due));
  }
  for (const Time own : subproblem.operation_dues) due = std::max(due, std::abs(own));
  return due >= (Time{1} << 30) - release - subproblem.shop.total_work;
}

/// SubproblemView::deadlines says what this is.
template <class Tick>
Tick anneal_deadline(Objective objective, const JobTerms& job, const MachineTerms& machine,
                     Time work_to_come) {
  if (objective.kind == Objective::kMakespan) return static_cast<Tick>(-work_to_come);
  if (objective.kind == Objective::kMaxLateness) {
    return static_cast<Tick>(std::min(job.due - work_to_come, machine.due));
  }
  const bool weightless = objective.kind == Objective::kWeightedTardiness && job.weight == 0;
  if (work_to_come > 0 || weightless) return kLargest<Tick>;
  return static_cast<Tick>(objective.kind == Objective::kFlowtime ? job.release : job.due);
}

template <class Tick>
void write_anneal_operations(const Subproblem& subproblem, Objective objective,
                             const SubproblemView<Tick>& view) {
  const Shop& shop = subproblem.shop;
  const std::vector<Time> work_to_come = work_after(shop);
  for (int at = 0; at < shop.size(); ++at) {
    const ShopOperation& operation = shop.operations[at];
    const JobTerms& job = subproblem.shop.terms[operation.job];
    const MachineTerms machine =
        subproblem.machines.empty() ? MachineTerms{} : subproblem.machines[operation.machine];
    view.operations[at] = {static_cast<Tick>(operation.duration),
                           static_cast<Tick>(std::max(job.release, machine.release)),
                           operation.machine,
                           at == shop.job_begin[operation.job] ? view.none() : at - 1};
    view.job_of[at] = operation.job;
    view.dues[at] =
        static_cast<Tick>(subproblem.operation_dues.empty() ? job.due - work_to_come[at]
                                                            : subproblem.operation_dues[at]);
    view.deadlines[at] = anneal_deadline<Tick>(objective, job, machine, work_to_come[at]);
  }
  view.operations[view.none()] = {0, 0, 0, view.none()};
  std::ranges::copy(subproblem.shop.terms, view.terms);
  std::ranges::copy(shop.job_begin, view.job_begin);
}

void write_anneal_lists(const Subproblem& subproblem, int* list_begin, std::span<int> lists) {
  const Shop& shop = subproblem.shop;
  std::vector<int> next(shop.machines + 1, 1);
  for (const ShopOperation& operation : shop.operations) ++next[operation.machine + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::ranges::copy(next, list_begin);
  std::ranges::fill(lists, shop.size());
  for (const int at : subproblem.start) lists[next[shop.operations[at].machine]++] = at;
}

template <class Tick>
void append_subproblem(const Subproblem& subproblem, AnnealTables& tables) {
  const Shop& shop = subproblem.shop;
  assert(shop.size() > 0 && std::ssize(subproblem.start) == shop.size());
  assert(std::ssize(subproblem.shop.terms) == shop.jobs());
  const SubproblemSizes sizes{shop.size(), shop.jobs(), shop.machines};
  Arena table_size;
  Arena stored_size;
  [[maybe_unused]] const SubproblemView<Tick> measured_view(table_size, sizes);
  [[maybe_unused]] const StoredChain measured_chain(stored_size, sizes);
  const SubproblemEntry entry{sizes, tables.bytes.size(),
                              AnnealLine::count_for(stored_size.bytes()) * sizeof(AnnealLine),
                              tables.stored_bytes};
  tables.entries.push_back(entry);
  tables.stored_bytes += entry.stored_bytes;
  tables.bytes.resize(entry.tables_offset + table_size.bytes());

  Arena arena(&tables.bytes[entry.tables_offset]);
  const SubproblemView<Tick> view(arena, sizes);
  write_anneal_operations(subproblem, tables.rules.objective, view);
  write_anneal_lists(subproblem, view.list_begin,
                     {view.start_lists, view.start_lists + sizes.places()});
}

}  // namespace

AnnealTables::AnnealTables(std::span<const Subproblem> subproblems, const AnnealSettings& settings)
    : rules(anneal_rules_for(settings)),
      wide_times(std::ranges::any_of(subproblems, needs_wide_times)) {
  assert(!subproblems.empty());
  const auto append =
      wide_times ? append_subproblem<std::int64_t> : append_subproblem<std::int32_t>;
  for (const Subproblem& subproblem : subproblems) append(subproblem, *this);
}

FixedTemperature to_fixed_temperature(double temperature) {
  // Below the first, no rise of 1 is ever tolerated. The second keeps rises below 2^61.
  constexpr double kFrozen = 0x1p-6;
  constexpr double kHottest = 0x1p56;
  if (std::isnan(temperature) || temperature < kFrozen) return {};
  int exponent = 0;
  const double fraction = std::frexp(std::min(temperature, kHottest), &exponent);
  return {static_cast<std::uint32_t>(fraction * 0x1p31), 31 + kExponentialBits - exponent};
}

std::vector<ChainControl> to_chain_controls(std::span<const ChainCommand> commands) {
  std::vector<ChainControl> controls;
  controls.reserve(commands.size());
  for (const ChainCommand& command : commands) {
    controls.push_back({to_fixed_temperature(command.temperature), command.from_best});
  }
  return controls;
}

}  // namespace warpshop
