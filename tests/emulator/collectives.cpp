// Barriers, and the instructions in which the lanes of a warp exchange values.
#include "tests/emulator/block.hpp"
#include "tests/emulator/integer_semantics.hpp"
#include "tests/emulator/lanewise.hpp"
#include "tests/emulator/operations.hpp"

namespace warpshop::emulator {
namespace {

enum class Shuffle { kUp, kDown, kButterfly, kIndex };
enum class Vote { kAll, kAny, kUniform, kBallot };

std::uint64_t operand(Warp& warp, int lane, int index) {
  return warp.values(warp.waits_at(lane).sources[index])[lane];
}

void give(Warp& warp, int lane, std::uint64_t value) {
  warp.values(warp.waits_at(lane).results[0])[lane] = value;
}

void give_predicate(Warp& warp, int lane, int index, bool holds) {
  const Instruction& instruction = warp.waits_at(lane);
  if (index >= instruction.result_count) return;
  assign_lanes(warp.predicate(instruction.results[index]), lane_bit(lane), holds ? kAllLanes : 0);
}

/// The lane to read from, or -1 if that lies outside the reader's segment.
template <Shuffle Mode>
int shuffle_source(int lane, std::uint64_t distance, std::uint64_t limits) {
  const int step = static_cast<int>(distance % kWarpSize);
  const int segment = static_cast<int>((limits >> 8) % kWarpSize);
  const int bound = (lane & segment) | (static_cast<int>(limits % kWarpSize) & ~segment);
  if (Mode == Shuffle::kUp) return lane - step >= bound ? lane - step : -1;
  int source = (lane & segment) | (step & ~segment);
  if (Mode == Shuffle::kDown) source = lane + step;
  if (Mode == Shuffle::kButterfly) source = lane ^ step;
  return source <= bound ? source : -1;
}

template <Shuffle Mode>
void shuffle(Warp& warp, const Instruction&, Mask group) {
  Values offered;
  if (group != kAllLanes) offered.fill(kGarbage * 0x01010101U);
  Mask undefined = 0;
  for (const int lane : LanesOf{group}) {
    offered[lane] = operand(warp, lane, 0);
    undefined |= warp.undefined(warp.waits_at(lane).sources[0]) & lane_bit(lane);
  }
  for (const int lane : LanesOf{group}) {
    const int source = shuffle_source<Mode>(lane, operand(warp, lane, 1), operand(warp, lane, 2));
    const int giver = source < 0 ? lane : source;
    give(warp, lane, offered[giver]);
    give_predicate(warp, lane, 1, source >= 0);
    if (!warp.has_undefined()) continue;
    const Instruction& own = warp.waits_at(lane);
    assign_lanes(warp.undefined(own.results[0]), lane_bit(lane),
                 has_lane(undefined, giver) ? kAllLanes : 0);
    if (own.result_count > 1) warp.undefined(own.results[1]) &= ~lane_bit(lane);
  }
}

template <Vote Mode>
void vote(Warp& warp, const Instruction&, Mask group) {
  Mask ballot = 0;
  for (const int lane : LanesOf{group}) {
    ballot |= warp.predicate(warp.waits_at(lane).sources[0]) & lane_bit(lane);
  }
  bool holds = ballot == group;
  if (Mode == Vote::kAny) holds = ballot != 0;
  if (Mode == Vote::kUniform) holds = holds || ballot == 0;
  for (const int lane : LanesOf{group}) {
    if (Mode == Vote::kBallot) {
      give(warp, lane, ballot);
    } else {
      give_predicate(warp, lane, 0, holds);
    }
  }
}

template <class T, bool All>
void match(Warp& warp, const Instruction&, Mask group) {
  for (Mask rest = group; rest != 0;) {
    const auto value = static_cast<T>(operand(warp, first_lane(rest), 0));
    Mask peers = 0;
    for (const int lane : LanesOf{rest}) {
      if (static_cast<T>(operand(warp, lane, 0)) == value) peers |= lane_bit(lane);
    }
    for (const int lane : LanesOf{peers}) {
      give(warp, lane, All && peers != group ? 0 : peers);
      give_predicate(warp, lane, 1, peers == group);
    }
    rest &= ~peers;
  }
}

template <class T, auto Function>
void reduce(Warp& warp, const Instruction&, Mask group) {
  auto total = static_cast<T>(operand(warp, first_lane(group), 0));
  for (const int lane : LanesOf{group & (group - 1)}) {
    total = static_cast<T>(Function(total, static_cast<T>(operand(warp, lane, 0))));
  }
  for (const int lane : LanesOf{group}) give(warp, lane, total);
}

void order_lanes(Warp& warp, const Instruction&, Mask group) {
  Ordering& ordering = warp.block().machine().ordering;
  if (group == warp.alive()) return ordering.pass_warp_barrier(warp.index());
  ordering.pass_warp_barrier(warp.index(), group);
}

void give_active_lanes(Warp& warp, const Instruction& instruction, Mask lanes) {
  for (const int lane : LanesOf{lanes}) warp.values(instruction.results[0])[lane] = lanes;
}

void give_way(Warp& warp, const Instruction&, Mask) { warp.lose_patience(Warp::kPatience); }

void trap(Warp& warp, const Instruction& instruction, Mask lanes) {
  warp.fail("trap", "the kernel aborted", instruction, first_lane(lanes));
}

Handler shuffle_handler(Opcode& opcode) {
  if (opcode.take("up")) return shuffle<Shuffle::kUp>;
  if (opcode.take("down")) return shuffle<Shuffle::kDown>;
  if (opcode.take("bfly")) return shuffle<Shuffle::kButterfly>;
  return opcode.take("idx") ? shuffle<Shuffle::kIndex> : nullptr;
}

Handler vote_handler(Opcode& opcode) {
  if (opcode.take("all")) return vote<Vote::kAll>;
  if (opcode.take("any")) return vote<Vote::kAny>;
  if (opcode.take("uni")) return vote<Vote::kUniform>;
  return opcode.take("ballot") ? vote<Vote::kBallot> : nullptr;
}

Handler match_handler(Opcode& opcode, Type type) {
  const bool all = opcode.take_any({"any", "all"}) == "all";
  if (type.bits == 32) return all ? match<std::uint32_t, true> : match<std::uint32_t, false>;
  return all ? match<std::uint64_t, true> : match<std::uint64_t, false>;
}

template <class T>
Handler reduction_handler(Opcode& opcode) {
  if (opcode.take("min")) return reduce<T, ptx::minimum<T>>;
  if (opcode.take("max")) return reduce<T, ptx::maximum<T>>;
  if (opcode.take("add")) return reduce<std::uint32_t, ptx::add>;
  if (opcode.take("and")) return reduce<std::uint32_t, ptx::bit_and>;
  if (opcode.take("or")) return reduce<std::uint32_t, ptx::bit_or>;
  return opcode.take("xor") ? reduce<std::uint32_t, ptx::bit_xor> : nullptr;
}

Handler exchange_handler(Opcode& opcode) {
  const std::string_view name = opcode.name();
  const Type type = opcode.take_type();
  if (name == "shfl") return shuffle_handler(opcode);
  if (name == "vote") return vote_handler(opcode);
  if (name == "match") return match_handler(opcode, type);
  if (name != "redux" || !type.is_integer()) return nullptr;
  return type.is_signed() ? reduction_handler<std::int32_t>(opcode)
                          : reduction_handler<std::uint32_t>(opcode);
}

/// Barriers for only some of a block's warps, which have a thread count, stay unknown.
void decode_barrier(Opcode& opcode, Instruction& instruction) {
  opcode.take("cta");
  opcode.take("aligned");
  if (opcode.take("red")) {
    opcode.take_type();
    if (opcode.take("popc")) instruction.tally = Tally::kCount;
    if (opcode.take("and")) instruction.tally = Tally::kAll;
    if (opcode.take("or")) instruction.tally = Tally::kAny;
    if (instruction.source_count == 2) instruction.run = do_nothing;
  } else if (opcode.take("sync") && instruction.source_count == 1) {
    instruction.run = do_nothing;
  }
  instruction.flow = Flow::kBarrier;
}

}  // namespace

void decode_collective(Opcode& opcode, Instruction& instruction) {
  const std::string_view name = opcode.name();
  if (name == "bar" && opcode.take("warp") && opcode.take("sync")) {
    instruction.run = order_lanes;
    instruction.flow = Flow::kCollective;
  } else if (name == "bar" || name == "barrier") {
    decode_barrier(opcode, instruction);
  } else if (opcode.take("sync")) {
    instruction.run = exchange_handler(opcode);
    instruction.flow = Flow::kCollective;
    if (name == "shfl") instruction.use = Use::kShuffle;
  } else if (name == "activemask" && opcode.take("b32")) {
    instruction.run = give_active_lanes;
  } else if (name == "nanosleep" && opcode.take("u32")) {
    instruction.run = give_way;
  } else if (name == "trap") {
    instruction.run = trap;
  } else if (name == "exit") {
    instruction.run = do_nothing;
    instruction.flow = Flow::kExit;
  }
}

}  // namespace warpshop::emulator
