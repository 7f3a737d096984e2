#include "tests/emulator/warp.hpp"

#include <algorithm>

#include "tests/emulator/block.hpp"
#include "tests/emulator/fault.hpp"

namespace warpshop::emulator {

Warp::Warp(Block& block, unsigned index)
    : block_(&block),
      code_(block.kernel().code.data()),
      index_(index),
      values_(block.kernel().slots),
      predicates_(block.kernel().slots),
      undefined_(block.kernel().slots) {
  for (const Constant& constant : block.kernel().constants) {
    values_[constant.slot].fill(constant.value);
    predicates_[constant.slot] = constant.value != 0 ? kAllLanes : 0;
  }
}

void Warp::start(Mask lanes) {
  if (undefined_load_) std::fill(undefined_.begin(), undefined_.end(), 0);
  undefined_load_ = nullptr;
  alive_ = lanes;
  add_path({code_, lanes});
}

void Warp::run() {
  resume(std::exchange(resting_, 0), 0);
  while (path_count_ > 0) follow(paths_[--path_count_]);
}

void Warp::leave_barrier() { resume(std::exchange(at_barrier_, 0), 1); }

void Warp::add_path(Path path) {
  int place = path_count_;
  while (place > 0 && paths_[place - 1].next < path.next) --place;
  if (place > 0 && paths_[place - 1].next == path.next) {
    paths_[place - 1].lanes |= path.lanes;
    return;
  }
  for (; place < path_count_; ++place) std::swap(paths_[place], path);
  paths_[path_count_++] = path;
}

void Warp::follow(Path path) {
  const Instruction* const next_path = path_count_ > 0 ? paths_[path_count_ - 1].next : nullptr;
  for (const Instruction* next = path.next; next != next_path; ++next) {
    const Instruction& instruction = *next;
    const Mask lanes = path.lanes & (predicates_[instruction.guard] ^ instruction.guard_flip);
    if (lanes == 0) continue;
    if (undefined_load_) track_undefined(instruction, lanes);
    if (instruction.flow == Flow::kNext) {
      instruction.run(*this, instruction, lanes);
      continue;
    }
    if (lanes != path.lanes) add_path({next + 1, path.lanes & ~lanes});
    return divert(instruction, lanes);
  }
  paths_[path_count_ - 1].lanes |= path.lanes;
}

void Warp::divert(const Instruction& instruction, Mask lanes) {
  switch (instruction.flow) {
    case Flow::kBranch:
      return jump(instruction, instruction.offset, lanes);
    case Flow::kSwitch:
      for (const int lane : LanesOf{lanes}) {
        const auto& table = block_->kernel().jump_tables[instruction.offset];
        const auto entry = static_cast<std::uint32_t>(values_[instruction.sources[0]][lane]);
        if (entry >= table.size()) fail("bad jump", "past its table", instruction, lane);
        jump(instruction, table[entry], lane_bit(lane));
      }
      return;
    case Flow::kBarrier:
      at_barrier_ |= lanes;
      return park(instruction, lanes);
    case Flow::kCollective: {
      const Values& masks = values_[instruction.sources[instruction.source_count - 1]];
      for (const int lane : LanesOf{lanes}) {
        members_[lane] = static_cast<Mask>(masks[lane]);
        if (has_lane(members_[lane], lane)) continue;
        fail("divergent collective", "the lane is not in its own mask", instruction, lane);
      }
      at_collective_ |= lanes;
      park(instruction, lanes);
      return complete_collectives();
    }
    default:
      alive_ &= ~lanes;
      return complete_collectives();  // They wait only for lanes that have not exited.
  }
}

void Warp::jump(const Instruction& from, std::int32_t target, Mask lanes) {
  if (patience_ > 0 || code_ + target > &from) return add_path({code_ + target, lanes});
  patience_ = kPatience;
  resting_ |= lanes;
  park(code_[target], lanes);
}

void Warp::park(const Instruction& instruction, Mask lanes) {
  if (lanes == kAllLanes) return waits_at_.fill(&instruction);
  for (const int lane : LanesOf{lanes}) waits_at_[lane] = &instruction;
}

void Warp::resume(Mask lanes, int step) {
  while (lanes != 0) {
    const Instruction* const place = waits_at_[first_lane(lanes)];
    Mask together = lanes;
    for (const int lane : LanesOf{lanes}) {
      if (waits_at_[lane] != place) together &= ~lane_bit(lane);
    }
    add_path({place + step, together});
    lanes &= ~together;
  }
}

void Warp::complete_collectives() {
  for (Mask pending = at_collective_; pending != 0;) {
    const int leader = first_lane(pending);
    const Instruction& instruction = waits_at(leader);
    const Mask group = members_[leader] & alive_;
    pending &= ~group;
    if ((group & ~at_collective_) != 0) continue;
    bool agree = true;
    for (const int lane : LanesOf{group}) {
      if (members_[lane] != members_[leader] || waits_at(lane).run != instruction.run)
        agree = false;
    }
    if (!agree) {
      pending |= group & ~(lane_bit(leader) | (lane_bit(leader) - 1));
      continue;
    }
    instruction.run(*this, instruction, group);
    at_collective_ &= ~group;
    resume(group, 1);
  }
}

void Warp::mark_undefined(const Instruction& load, Slot slot, int lane) {
  undefined_load_ = &load;
  undefined_[slot] |= lane_bit(lane);
}

void Warp::track_undefined(const Instruction& instruction, Mask lanes) {
  const auto source = [&](int index) { return undefined_[instruction.sources[index]]; };
  Mask used = 0;
  Mask copied = 0;
  switch (instruction.use) {
    case Use::kCompute:
      for (int index = 0; index < instruction.source_count; ++index) used |= source(index);
      break;
    case Use::kCopy:
      copied = source(0);
      break;
    case Use::kPack:
      copied = source(0) & source(1);
      break;
    case Use::kSelect: {
      const Mask takes_first = predicates_[instruction.sources[2]];
      copied = (source(0) & takes_first) | (source(1) & ~takes_first);
      break;
    }
    case Use::kStore:
      used = source(0);
      break;
    case Use::kShuffle:
      used = source(1);
      break;
  }
  if ((used & lanes) != 0) {
    fail("uninitialised read", "the warp's latest was '" + block_->text_of(*undefined_load_) + "'",
         instruction, first_lane(used & lanes));
  }
  if (instruction.use == Use::kShuffle) return;  // Its handler knows where each value goes.
  for (int index = 0; index < instruction.result_count; ++index) {
    assign_lanes(undefined_[instruction.results[index]], lanes, copied);
  }
}

void Warp::fail(std::string_view kind, const std::string& detail, const Instruction& instruction,
                int lane) const {
  fault(kind, detail + "\n  in " + block_->description() + ", thread " +
                  std::to_string(thread(lane)) + "\n  at " + block_->text_of(instruction));
}

}  // namespace warpshop::emulator
