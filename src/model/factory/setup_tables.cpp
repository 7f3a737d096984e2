#include "model/factory/setup_tables.hpp"

#include <algorithm>
#include <cstdint>

#include "warpshop/errors.hpp"

namespace warpshop {

SetupTables::SetupTables(const Problem& problem)
    : tables_(1), table_of_machine_(problem.machines.size()) {
  constexpr std::int64_t kMostCells = 100'000'000;
  for (const Changeover& setup : problem.setups) {
    if (setup.machine == kEveryMachine || table_of_machine_[setup.machine] != 0) continue;
    table_of_machine_[setup.machine] = static_cast<int>(tables_.size());
    tables_.emplace_back();
  }
  list_kinds(problem);
  std::int64_t cells = 0;
  for (Table& table : tables_) {
    table.first = static_cast<int>(cells);
    cells += std::int64_t{table.kinds} * table.kinds;
    if (cells <= kMostCells) continue;
    throw InputError({}, "the machines meet more than 100 million pairs of setup families",
                     "group the operations into fewer families");
  }
  cells_.resize(cells);
  for (const Changeover& setup : problem.setups) {
    if (setup.machine != kEveryMachine) continue;
    for (const Table& table : tables_) enter(setup, table);
  }
  for (const Changeover& setup : problem.setups) {
    if (setup.machine != kEveryMachine) enter(setup, of(setup.machine));
  }
}

int SetupTables::kind(int machine, int family) const {
  const auto found = of(machine).kind_of_family.find(family);
  return found == of(machine).kind_of_family.end() ? kOther : found->second;
}

void SetupTables::list_kinds(const Problem& problem) {
  std::vector<bool> named(problem.families.size());
  for (const Changeover& setup : problem.setups) {
    named[setup.to] = true;
    if (setup.from != kNoFamily) named[setup.from] = true;
  }
  for (const Job& job : problem.jobs) {
    for (int place = 0; place < std::ssize(job.details); ++place) {
      const int family = job.details[place].family;
      if (family == kNoFamily || !named[family]) continue;
      const auto meet = [&](Operation way) {
        Table& table = tables_[table_of_machine_[way.machine]];
        if (table.kind_of_family.try_emplace(family, table.kinds).second) ++table.kinds;
      };
      meet(job.operations[place]);
      std::ranges::for_each(job.details[place].alternatives, meet);
    }
  }
}

void SetupTables::enter(const Changeover& setup, const Table& table) {
  const auto& kinds = table.kind_of_family;
  const bool first = setup.from == kNoFamily;
  if (!kinds.contains(setup.to) || !(first || kinds.contains(setup.from))) return;
  const int row = first ? kUnused : kinds.at(setup.from);
  cells_[table.first + row * table.kinds + kinds.at(setup.to)] = setup.duration;
}

}  // namespace warpshop
