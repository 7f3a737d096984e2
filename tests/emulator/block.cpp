#include "tests/emulator/block.hpp"

#include <algorithm>
#include <cstring>

#include "tests/emulator/fault.hpp"

namespace warpshop::emulator {
namespace {

constexpr int kMostIdleRounds = 1 << 18;
constexpr Slot kBlockIndexSlot = 6;
static_assert(kSpecialRegisters[kBlockIndexSlot] == "%ctaid.x");

/// In the order of kSpecialRegisters, but for the block's index.
std::array<unsigned, kSpecialSlots> special_values(const Launch& launch, unsigned thread) {
  const auto& [grid, block, shared_bytes, arguments] = launch;
  const Extent own = block.coordinates(thread);
  const Mask bit = lane_bit(static_cast<int>(thread % kWarpSize));
  const Mask below = bit - 1;
  // clang-format off
  return {own.x, own.y, own.z, block.x, block.y, block.z, 0, 0, 0, grid.x, grid.y, grid.z,
          thread % kWarpSize, thread / kWarpSize, kWarpSize, static_cast<unsigned>(shared_bytes),
          bit, below, below | bit, ~(below | bit), ~below};
  // clang-format on
}

const char* name_of(Space space) {
  if (space == Space::kShared) return "shared";
  return space == Space::kLocal ? "local" : "parameter";
}

}  // namespace

Block::Block(Kernel kernel, Machine& machine) : kernel_(std::move(kernel)), machine_(machine) {
  for (const Window& window : kernel_.windows) {
    windows_.emplace_back(window.space, window_address(windows_.size()), window.bytes);
  }
}

void Block::run_grid(const Launch& launch) {
  prepare(launch);
  machine_.ordering.start_launch();
  std::vector<unsigned> order(launch.grid.count());
  machine_.turns.draw(order);
  for (const unsigned index : order) {
    index_ = index;
    start(launch);
    run();
  }
}

void Block::prepare(const Launch& launch) {
  for (std::size_t index = 0; index < windows_.size(); ++index) {
    Region& window = windows_[index];
    if (index < kernel_.parameters) {
      std::memcpy(&window.data[0], launch.arguments[index], window.size);
    } else if (kernel_.windows[index].bytes == 0 && window.size != launch.dynamic_shared_bytes) {
      window = Region(Space::kShared, window.address, launch.dynamic_shared_bytes);
    }
  }
  const auto threads = static_cast<unsigned>(launch.block.count());
  warp_order_.resize((threads + kWarpSize - 1) / kWarpSize);
  while (warps_.size() < warp_order_.size()) warps_.emplace_back(*this, warps_.size());
  for (unsigned thread = 0; thread < threads; ++thread) {
    const auto values = special_values(launch, thread);
    for (Slot slot = 0; slot < kSpecialSlots; ++slot) {
      warps_[thread / kWarpSize].values(slot)[thread % kWarpSize] = values[slot];
    }
  }
}

void Block::start(const Launch& launch) {
  machine_.ordering.start_block();
  for (Region& window : windows_) {
    if (window.space == Space::kShared) std::memset(&window.defined[0], 0, window.size);
  }
  const Extent own = launch.grid.coordinates(index_);
  for (std::size_t index = 0; index < warp_order_.size(); ++index) {
    Warp& warp = warps_[index];
    warp.values(kBlockIndexSlot).fill(own.x);
    warp.values(kBlockIndexSlot + 1).fill(own.y);
    warp.values(kBlockIndexSlot + 2).fill(own.z);
    const auto threads = static_cast<int>(launch.block.count() - warp.thread(0));
    warp.start(threads >= kWarpSize ? kAllLanes : lane_bit(threads) - 1);
  }
}

void Block::run() {
  note_progress();
  for (bool running = true; running;) {
    machine_.turns.draw(warp_order_);
    const Warp* polling = nullptr;
    for (const unsigned index : warp_order_) {
      warps_[index].run();
      if (warps_[index].can_run()) polling = &warps_[index];
    }
    if (!polling) {
      running = pass_barrier();
    } else if (++idle_rounds_ > kMostIdleRounds) {
      const int lane =
          first_lane(polling->alive() & ~polling->at_barrier() & ~polling->at_collective());
      polling->fail("deadlock", "the thread polls memory that nothing in its block changes",
                    polling->waits_at(lane), lane);
    }
  }
}

/// When no thread can run. False if that is because all have exited.
bool Block::pass_barrier() {
  const Instruction* barrier = nullptr;
  for (const Warp& warp : warps_) {
    if (warp.at_collective() != 0) {
      const int lane = first_lane(warp.at_collective());
      warp.fail("divergent collective", "not every lane of its mask reaches it with that mask",
                warp.waits_at(lane), lane);
    }
    for (const int lane : LanesOf{warp.at_barrier()}) {
      if (!barrier) barrier = &warp.waits_at(lane);
      if (barrier == &warp.waits_at(lane)) continue;
      warp.fail("divergent barrier", "other threads wait at '" + text_of(*barrier) + "'",
                warp.waits_at(lane), lane);
    }
  }
  if (!barrier) return false;
  if (barrier->tally != Tally::kNone) deliver_tally(*barrier);
  machine_.ordering.pass_barrier();
  for (Warp& warp : warps_) warp.leave_barrier();
  return true;
}

void Block::deliver_tally(const Instruction& barrier) {
  int threads = 0;
  int votes = 0;
  for (Warp& warp : warps_) {
    threads += std::popcount(warp.alive());
    votes += std::popcount(warp.alive() & warp.predicate(barrier.sources[1]));
  }
  const bool holds = barrier.tally == Tally::kAll ? votes == threads : votes > 0;
  for (Warp& warp : warps_) {
    if (barrier.tally == Tally::kCount) {
      warp.values(barrier.results[0]).fill(votes);
    } else {
      warp.predicate(barrier.results[0]) = holds ? kAllLanes : 0;
    }
  }
}

DeviceMemory::Complaint Block::explain(std::uint64_t address, std::size_t bytes) const {
  const std::uint64_t index = window_near(address);
  if (index >= windows_.size()) return machine_.memory.explain(address, bytes);
  const Region& window = windows_[index];
  return {"out-of-bounds access",
          std::to_string(bytes) + " bytes at offset " +
              std::to_string(static_cast<std::int64_t>(address - window.address)) + " of the " +
              name_of(window.space) + " variable " + demangled(kernel_.windows[index].name) +
              ", which has " + std::to_string(window.size)};
}

std::string Block::description() const {
  return "kernel " + kernel_.name + ", block " + std::to_string(index_);
}

std::string Block::text_of(const Instruction& instruction) const {
  const std::ptrdiff_t place = &instruction - kernel_.code.data();
  return on_one_line(kernel_.texts[place]) + " (instruction " + std::to_string(place) + ")";
}

}  // namespace warpshop::emulator
