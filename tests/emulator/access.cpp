// Loads, stores, atomics and fences.
#include "tests/emulator/access.hpp"

#include "tests/emulator/integer_semantics.hpp"
#include "tests/emulator/lanewise.hpp"
#include "tests/emulator/operations.hpp"

namespace warpshop::emulator {

void Access::split_word(std::size_t word) {
  std::fill_n(&region_->byte_histories[4 * word], 4, region_->word_histories[word]);
  region_->word_histories[word].write = Region::kSplit;
}

void Access::report_address(std::uint64_t target, int lane) const {
  const std::string what = std::to_string(bytes_) + " bytes at " + hexadecimal(target);
  if (!region_ && instruction_.space > Space::kGlobal) {
    warp_.fail("out-of-bounds access", what + ", far from any variable", instruction_, lane);
  }
  if (!region_ || !region_->holds(target, bytes_)) {
    const auto [kind, detail] = warp_.block().explain(target, bytes_);
    warp_.fail(kind, detail, instruction_, lane);
  }
  warp_.fail(target % bytes_ != 0 ? "misaligned access" : "wrong state space", what, instruction_,
             lane);
}

void Access::report_race(Stamp rival, int lane) const {
  const Block& block = warp_.block();
  warp_.fail("data race",
             std::string(region_->space == Space::kShared ? "shared" : "global") + " offset " +
                 std::to_string(address(lane) - start_) + " of " + std::to_string(region_->size) +
                 ", with thread " + std::to_string(thread_of(rival)) +
                 (rival < ordering_.block_start() ? " of another block" : "") + " at '" +
                 block.text_of(block.kernel().code[place_of(rival)]) + "'",
             instruction_, lane);
}

namespace {

template <class T>
T read_as(const std::uint8_t& first_byte) {
  T value;
  std::memcpy(&value, &first_byte, sizeof value);
  return value;
}

template <class T>
void write_as(std::uint8_t& first_byte, std::uint64_t value) {
  const auto narrow = static_cast<T>(value);
  std::memcpy(&first_byte, &narrow, sizeof narrow);
}

constexpr std::uint64_t kAllDefined = 0x0101010101010101;

void fence(Warp& warp, const Instruction&, Mask lanes) {
  for (const int lane : LanesOf{lanes}) {
    warp.block().machine().ordering.pass_fence(warp.thread(lane));
  }
}

/// CUB's merges read past the ends of their tiles, and then ignore what they read.
bool may_read_anything(const Warp& warp, const Region& region) {
  return region.space == Space::kShared && warp.block().kernel().from_library;
}

template <class T, int Count>
void load(Warp& warp, const Instruction& instruction, Mask lanes) {
  if (instruction.strong) warp.lose_patience(Warp::kPatience);
  Access access(warp, instruction, sizeof(T) * Count, false);
  std::uint64_t* results[Count];
  for (int part = 0; part < Count; ++part) {
    results[part] = warp.values(instruction.results[part]).data();
  }
  std::size_t last_offset = SIZE_MAX;
  const Region* last_region = nullptr;
  int repeats = 0;
  for (const int lane : LanesOf{lanes}) {
    const std::size_t offset = access.locate(lane);
    const Region& region = access.region();
    const bool is_checked = region.is_checked();
    // A history holds two readers, so more lanes at one address add nothing.
    repeats = offset == last_offset && &region == last_region ? repeats + 1 : 0;
    last_offset = offset;
    last_region = &region;
    if (is_checked && repeats < 2) access.note_read(offset, lane);
    for (int part = 0; part < Count; ++part) {
      const std::size_t place = offset + part * sizeof(T);
      results[part][lane] = ptx::extend(read_as<T>(region.data[place]));
      if (is_checked && read_as<T>(region.defined[place]) == 0 &&
          !may_read_anything(warp, region)) {
        warp.mark_undefined(instruction, instruction.results[part], lane);
      }
    }
  }
}

template <class T, int Count>
[[gnu::always_inline]] inline void store_lane(Warp& warp, const Instruction& instruction,
                                              Access& access, int lane) {
  const std::size_t offset = access.locate(lane);
  const Region& region = access.region();
  bool changes_value = false;
  for (int part = 0; part < Count; ++part) {
    const Slot source = instruction.sources[1 + part];
    const std::size_t place = offset + part * sizeof(T);
    const auto value = static_cast<T>(warp.values(source)[lane]);
    changes_value |= value != read_as<T>(region.data[place]);
    write_as<T>(region.data[place], value);
    if (!region.is_checked()) continue;
    write_as<T>(region.defined[place], has_lane(warp.undefined(source), lane) ? 0 : kAllDefined);
  }
  if (!region.is_checked()) return;
  access.note_write(offset, lane, changes_value);
  if (changes_value) warp.block().note_progress();
}

/// For volatile stores and atomics, whose order is visible without being a race.
struct LaneTurns {
  LaneTurns(Warp& warp, Mask lanes) {
    for (const int lane : LanesOf{lanes}) active[count++] = lane;
    warp.block().machine().turns.draw({order.data(), count});
  }
  int operator[](std::size_t turn) const { return active[order[turn]]; }

  std::array<int, kWarpSize> active;
  std::array<unsigned, kWarpSize> order;
  std::size_t count = 0;
};

template <class T, int Count>
void store(Warp& warp, const Instruction& instruction, Mask lanes) {
  Access access(warp, instruction, sizeof(T) * Count, true);
  for (const int lane : LanesOf{lanes}) store_lane<T, Count>(warp, instruction, access, lane);
}

template <class T, int Count>
void store_in_turns(Warp& warp, const Instruction& instruction, Mask lanes) {
  if (instruction.releases) fence(warp, instruction, lanes);
  const LaneTurns turns(warp, lanes);
  for (std::size_t turn = 0; turn < turns.count; ++turn) {
    store<T, Count>(warp, instruction, lane_bit(turns[turn]));
  }
}

using Update = std::uint64_t (*)(std::uint64_t old, std::uint64_t operand, std::uint64_t other);

template <class T>
void update_atomically(Warp& warp, const Instruction& instruction, Mask lanes, Update update) {
  if (instruction.releases) fence(warp, instruction, lanes);
  warp.lose_patience(1);
  Access access(warp, instruction, sizeof(T), true);
  const LaneTurns turns(warp, lanes);
  for (std::size_t turn = 0; turn < turns.count; ++turn) {
    const int lane = turns[turn];
    const std::size_t offset = access.locate(lane);
    const Region& region = access.region();
    if (!region.is_checked()) warp.fail("wrong state space", "for an atomic", instruction, lane);
    access.note_write(offset, lane, true);
    if (read_as<T>(region.defined[offset]) != static_cast<T>(kAllDefined)) {
      warp.fail("uninitialised read", "by an atomic", instruction, lane);
    }
    const T old = read_as<T>(region.data[offset]);
    const auto value = static_cast<T>(update(old, warp.values(instruction.sources[1])[lane],
                                             warp.values(instruction.sources[2])[lane]));
    write_as<T>(region.data[offset], value);
    if (value != old) warp.block().note_progress();
    if (instruction.result_count > 0) warp.values(instruction.results[0])[lane] = old;
  }
}

template <class T, auto Function>
void atomic(Warp& warp, const Instruction& instruction, Mask lanes) {
  update_atomically<std::make_unsigned_t<T>>(
      warp, instruction, lanes, [](std::uint64_t old, std::uint64_t operand, std::uint64_t) {
        return ptx::extend(Function(static_cast<T>(old), static_cast<T>(operand)));
      });
}

template <class T>
void compare_and_swap(Warp& warp, const Instruction& instruction, Mask lanes) {
  update_atomically<T>(warp, instruction, lanes,
                       [](std::uint64_t old, std::uint64_t expected, std::uint64_t desired) {
                         return old == static_cast<T>(expected) ? desired : old;
                       });
}

std::uint64_t replaced(std::uint64_t, std::uint64_t value) { return value; }
std::uint64_t incremented(std::uint64_t old, std::uint64_t top) { return old >= top ? 0 : old + 1; }
std::uint64_t decremented(std::uint64_t old, std::uint64_t top) {
  return old == 0 || old > top ? top : old - 1;
}

Handler atomic_handler(Opcode& opcode) {
  return for_word(opcode.take_type(), [&]<class T>(T) -> Handler {
    using Bits = std::make_unsigned_t<T>;
    if (opcode.take("min")) return atomic<T, ptx::minimum<T>>;
    if (opcode.take("max")) return atomic<T, ptx::maximum<T>>;
    if (opcode.take("add")) return atomic<Bits, ptx::add>;
    if (opcode.take("and")) return atomic<Bits, ptx::bit_and>;
    if (opcode.take("or")) return atomic<Bits, ptx::bit_or>;
    if (opcode.take("xor")) return atomic<Bits, ptx::bit_xor>;
    if (opcode.take("exch")) return atomic<Bits, replaced>;
    if (opcode.take("inc")) return atomic<Bits, incremented>;
    if (opcode.take("dec")) return atomic<Bits, decremented>;
    return opcode.take("cas") ? compare_and_swap<Bits> : nullptr;
  });
}

template <class T, int Count>
Handler transfer_handler(bool loads, bool is_signed, bool is_strong) {
  if (!loads) return is_strong ? store_in_turns<T, Count> : store<T, Count>;
  if constexpr (sizeof(T) < 8) {
    if (is_signed) return load<std::make_signed_t<T>, Count>;
  }
  return load<T, Count>;
}

Handler transfer_handler(Opcode& opcode, bool is_strong) {
  const bool loads = opcode.name() != "st";
  const Type type = opcode.take_type();
  const std::string_view vector = opcode.take_any({"v2", "v4"});
  opcode.take_any({"ca", "cg", "cs", "lu", "cv", "wb", "wt"});
  const auto choose = [&]<class T>(T) -> Handler {
    if (vector.empty()) return transfer_handler<T, 1>(loads, type.is_signed(), is_strong);
    if (vector == "v2") return transfer_handler<T, 2>(loads, type.is_signed(), is_strong);
    if constexpr (sizeof(T) < 8) return transfer_handler<T, 4>(loads, type.is_signed(), is_strong);
    return nullptr;
  };
  if (type.bits == 8) return choose(std::uint8_t{});
  if (type.bits == 16) return choose(std::uint16_t{});
  if (type.bits == 32) return choose(std::uint32_t{});
  return type.bits == 64 ? choose(std::uint64_t{}) : nullptr;
}

void take_space_and_order(Opcode& opcode, Instruction& instruction) {
  if (opcode.take("global") || opcode.take("const")) instruction.space = Space::kGlobal;
  if (opcode.take("shared") || opcode.take("shared::cta")) instruction.space = Space::kShared;
  if (opcode.take("local")) instruction.space = Space::kLocal;
  if (opcode.take("param")) instruction.space = Space::kParameter;
  const std::string_view order =
      opcode.take_any({"volatile", "relaxed", "acquire", "release", "acq_rel", "sc"});
  opcode.take_any({"cta", "gpu", "gl", "sys"});
  instruction.strong = !order.empty();
  instruction.releases = order == "release" || order == "acq_rel";
}

}  // namespace

void decode_access(Opcode& opcode, Instruction& instruction) {
  const std::string_view name = opcode.name();
  if (name == "ld" || name == "ldu" || name == "st") {
    take_space_and_order(opcode, instruction);
    instruction.read_only = opcode.take("nc") || name == "ldu";
    instruction.run = transfer_handler(opcode, instruction.strong);
    if (name == "st") instruction.use = Use::kStore;
  } else if (name == "atom" || name == "red") {
    take_space_and_order(opcode, instruction);
    instruction.strong = true;
    instruction.run = atomic_handler(opcode);
  } else if (name == "membar" || name == "fence") {
    take_space_and_order(opcode, instruction);
    instruction.run = fence;
  } else if (name == "prefetch") {
    take_space_and_order(opcode, instruction);
    opcode.take_any({"L1", "L2"});
    instruction.run = do_nothing;
  }
}

void fail_assertion(Warp& warp, const Instruction& instruction, Mask lanes) {
  const int lane = first_lane(lanes);
  Block& block = warp.block();
  const auto argument = [&](int index) -> const std::uint8_t& {
    const Region& window = *block.near(warp.values(instruction.sources[index])[lane]);
    return window.data[window.size * warp.thread(lane)];
  };
  const auto text = [&](int index) -> std::string {
    const auto address = read_as<std::uint64_t>(argument(index));
    const Region* const region = block.near(address);
    if (!region || !region->holds(address, 1)) return "?";
    return reinterpret_cast<const char*>(&region->data[address - region->address]);
  };
  warp.fail("failed assertion",
            text(1) + ":" + std::to_string(read_as<int>(argument(2))) + ": " + text(0), instruction,
            lane);
}

}  // namespace warpshop::emulator
