// A decoded kernel. Every operand, be it a register, a constant or %tid.x, is a slot of the warp.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tests/emulator/settings.hpp"

namespace warpshop::emulator {

class Warp;
struct Instruction;

using Mask = std::uint32_t;  // A bit for each lane.
using Slot = std::uint32_t;
using Handler = void (*)(Warp&, const Instruction&, Mask);

inline constexpr Mask kAllLanes = ~Mask{0};

enum class Space : std::uint8_t { kGeneric, kGlobal, kShared, kLocal, kParameter };
enum class Flow : std::uint8_t { kNext, kBranch, kSwitch, kExit, kCollective, kBarrier };
enum class Tally : std::uint8_t { kNone, kCount, kAll, kAny };

/// Padding may be copied but not computed with, so each instruction says which it does.
enum class Use : std::uint8_t { kCompute, kCopy, kPack, kSelect, kStore, kShuffle };

/// The slots of the special registers come first, in this order.
inline constexpr std::string_view kSpecialRegisters[] = {
    "%tid.x",       "%tid.y",       "%tid.z",       "%ntid.x",
    "%ntid.y",      "%ntid.z",      "%ctaid.x",     "%ctaid.y",
    "%ctaid.z",     "%nctaid.x",    "%nctaid.y",    "%nctaid.z",
    "%laneid",      "%warpid",      "WARP_SZ",      "%dynamic_smem_size",
    "%lanemask_eq", "%lanemask_lt", "%lanemask_le", "%lanemask_gt",
    "%lanemask_ge"};
inline constexpr Slot kSpecialSlots = std::size(kSpecialRegisters);

/// The guard of an instruction that has none: a predicate that is never set, negated.
inline constexpr Slot kNeverSet = 0;

struct Instruction {
  Handler run = nullptr;
  Slot guard = kNeverSet;
  Mask guard_flip = kAllLanes;
  std::array<Slot, 4> results{};
  std::array<Slot, 5> sources{};  // An address comes first, a collective's mask last.
  std::int32_t offset = 0;        // Added to an address; for a jump, its target or its table.
  Flow flow = Flow::kNext;
  Use use = Use::kCompute;
  Space space = Space::kGeneric;
  Tally tally = Tally::kNone;
  bool strong = false;     // Volatile or atomic.
  bool releases = false;   // Has the effect of a fence before it.
  bool read_only = false;  // Loads through a cache that does not see this launch's stores.
  std::uint8_t result_count = 0;
  std::uint8_t source_count = 0;
};

/// Each shared, local or parameter variable lies alone in a window of addresses. These are below
/// 2^32 and the same in every state space, so `cvta` only copies.
struct Window {
  std::string_view name;
  Space space;
  std::size_t bytes;  // None for dynamic shared memory.
};

inline constexpr int kWindowBits = 20;
inline constexpr std::size_t kFirstWindow = 16;

constexpr std::uint64_t window_address(std::size_t window) {
  return (kFirstWindow + window) << kWindowBits;
}

struct Constant {
  Slot slot;
  std::uint64_t value;
};

struct Kernel {
  std::string name;  // Demangled, without parameters.
  std::vector<Instruction> code;
  std::vector<std::string_view> texts;  // The PTX of each instruction.
  std::vector<std::vector<std::int32_t>> jump_tables;
  std::vector<Constant> constants;
  std::vector<Window> windows;  // The parameters come first.
  Slot slots = kSpecialSlots;
  std::size_t parameters = 0;
  std::size_t parameter_bytes = 0;
  std::size_t static_shared_bytes = 0;
  std::size_t local_bytes = 0;
  int most_threads = 0;
  int arch = 0;
  bool from_library = false;  // One of CUB's or Thrust's.
};

}  // namespace warpshop::emulator
