// Most of PTX's thousands of registers live within one straight run of instructions.
#include <algorithm>
#include <vector>

#include "tests/emulator/decoder.hpp"

namespace warpshop::emulator {
namespace {

constexpr Slot kUnassigned = ~Slot{0};

struct Lifetime {
  int first = -1;
  int last = -1;
  bool is_temporary = false;  // Written before it is read, and no jump lands in between.
  Slot slot = kUnassigned;
};

/// Calls `visit(slot, is_overwritten)`, for the slots that are read before those that are written.
template <class Visit>
void for_each_slot(Instruction& instruction, Visit visit) {
  const bool always_runs = instruction.guard == kNeverSet;
  visit(instruction.guard, false);
  for (int index = 0; index < instruction.source_count; ++index) {
    visit(instruction.sources[index], false);
  }
  for (int index = 0; index < instruction.result_count; ++index) {
    visit(instruction.results[index], always_runs);
  }
}

std::vector<Lifetime> lifetimes_of(Kernel& kernel) {
  std::vector<bool> is_target(kernel.code.size());
  for (const Instruction& instruction : kernel.code) {
    if (instruction.flow == Flow::kBranch) is_target[instruction.offset] = true;
  }
  for (const auto& table : kernel.jump_tables) {
    for (const std::int32_t target : table) is_target[target] = true;
  }
  std::vector<Lifetime> lifetimes(kernel.slots);
  int last_target = 0;
  for (int place = 0; place < std::ssize(kernel.code); ++place) {
    if (is_target[place]) last_target = place;
    for_each_slot(kernel.code[place], [&](Slot slot, bool is_overwritten) {
      Lifetime& lifetime = lifetimes[slot];
      if (lifetime.first < 0) lifetime = {.first = place, .is_temporary = is_overwritten};
      if (lifetime.first < last_target) lifetime.is_temporary = false;
      lifetime.last = place;
    });
  }
  return lifetimes;
}

}  // namespace

void share_slots(Kernel& kernel) {
  std::vector<Lifetime> lifetimes = lifetimes_of(kernel);
  for (kernel.slots = 0; kernel.slots < kSpecialSlots; ++kernel.slots) {
    lifetimes[kernel.slots].slot = kernel.slots;
  }
  for (Constant& constant : kernel.constants) {
    constant.slot = lifetimes[constant.slot].slot = kernel.slots++;
  }
  std::vector<Slot> spare;
  std::vector<Slot> ending;
  for (int place = 0; place < std::ssize(kernel.code); ++place) {
    for_each_slot(kernel.code[place], [&](Slot& slot, bool) {
      Lifetime& lifetime = lifetimes[slot];
      if (lifetime.slot == kUnassigned && lifetime.is_temporary && !spare.empty()) {
        lifetime.slot = spare.back();
        spare.pop_back();
      }
      if (lifetime.slot == kUnassigned) lifetime.slot = kernel.slots++;
      slot = lifetime.slot;
      if (lifetime.is_temporary && lifetime.last == place) {
        lifetime.is_temporary = false;
        ending.push_back(slot);
      }
    });
    spare.insert(spare.end(), ending.begin(), ending.end());
    ending.clear();
  }
}

}  // namespace warpshop::emulator
