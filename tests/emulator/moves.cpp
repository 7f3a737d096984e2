// Moves, conversions, comparisons and predicates.
#include <cmath>
#include <functional>

#include "tests/emulator/integer_semantics.hpp"
#include "tests/emulator/lanewise.hpp"
#include "tests/emulator/operations.hpp"

namespace warpshop::emulator {
namespace {

constexpr Handler kCopyValue = kLanewise<ptx::extend<std::uint64_t>>;

template <int Bits>
void pack(Warp& warp, const Instruction& instruction, Mask lanes) {
  const int width = Bits / instruction.source_count;
  for (const int lane : LanesOf{lanes}) {
    std::uint64_t whole = 0;
    for (int part = 0; part < instruction.source_count; ++part) {
      whole |= (warp.values(instruction.sources[part])[lane] & ptx::low_bits(width))
               << (part * width);
    }
    warp.values(instruction.results[0])[lane] = whole;
  }
}

template <int Bits>
void unpack(Warp& warp, const Instruction& instruction, Mask lanes) {
  const int width = Bits / instruction.result_count;
  for (const int lane : LanesOf{lanes}) {
    const std::uint64_t whole = warp.values(instruction.sources[0])[lane];
    for (int part = 0; part < instruction.result_count; ++part) {
      warp.values(instruction.results[part])[lane] = whole >> (part * width);
    }
  }
}

void select(Warp& warp, const Instruction& instruction, Mask lanes) {
  const Mask takes_first = warp.predicate(instruction.sources[2]);
  const Values& first = warp.values(instruction.sources[0]);
  const Values& second = warp.values(instruction.sources[1]);
  Values& result = warp.values(instruction.results[0]);
  for (const int lane : LanesOf{lanes & takes_first}) result[lane] = first[lane];
  for (const int lane : LanesOf{lanes & ~takes_first}) result[lane] = second[lane];
}

template <auto Function>
void combine_predicates(Warp& warp, const Instruction& instruction, Mask lanes) {
  const auto result =
      Function(warp.predicate(instruction.sources[0]), warp.predicate(instruction.sources[1]));
  assign_lanes(warp.predicate(instruction.results[0]), lanes, static_cast<Mask>(result));
}

constexpr Mask first_predicate(Mask a, Mask) { return a; }
constexpr Mask negated_predicate(Mask a, Mask) { return ~a; }

Handler predicate_handler(std::string_view name) {
  if (name == "mov") return combine_predicates<first_predicate>;
  if (name == "not") return combine_predicates<negated_predicate>;
  if (name == "and") return combine_predicates<ptx::bit_and>;
  if (name == "or") return combine_predicates<ptx::bit_or>;
  return name == "xor" ? combine_predicates<ptx::bit_xor> : nullptr;
}

template <class T, class Relation, bool Negate>
void compare(Warp& warp, const Instruction& instruction, Mask lanes) {
  const Values& a = warp.values(instruction.sources[0]);
  const Values& b = warp.values(instruction.sources[1]);
  const auto holds_in = [&](int lane) -> Mask {
    return Relation{}(static_cast<T>(a[lane]), static_cast<T>(b[lane]));
  };
  Mask holds = 0;
  if (lanes == kAllLanes) {
#pragma GCC unroll 8
    for (int lane = kWarpSize - 1; lane >= 0; --lane) holds = 2 * holds + holds_in(lane);
  } else {
    for (const int lane : LanesOf{lanes}) holds |= holds_in(lane) << lane;
  }
  assign_lanes(warp.predicate(instruction.results[0]), lanes, Negate ? ~holds : holds);
}

Handler comparison_handler(Opcode& opcode, Type type, Instruction& instruction) {
  if (instruction.result_count != 1) return nullptr;
  const std::string_view relation =
      opcode.take_any({"eq", "ne", "lt", "le", "gt", "ge", "lo", "ls", "hi", "hs"});
  const bool is_strict =
      relation == "lt" || relation == "gt" || relation == "lo" || relation == "hi";
  if (relation == "gt" || relation == "hi" || relation == "le" || relation == "ls") {
    std::swap(instruction.sources[0], instruction.sources[1]);
  }
  return for_integer(type, [&]<class T>(T) -> Handler {
    using Bits = std::make_unsigned_t<T>;
    if (relation.empty()) return nullptr;
    if (relation == "eq") return compare<Bits, std::equal_to<>, false>;
    if (relation == "ne") return compare<Bits, std::equal_to<>, true>;
    return is_strict ? compare<T, std::less<>, false> : compare<T, std::less<>, true>;
  });
}

template <class Real, class T, bool TowardZero>
std::uint64_t to_real(T number) {
  using Bits = std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>;
  auto real = static_cast<Real>(number);
  if (TowardZero && std::abs(real) > std::abs(static_cast<long double>(number))) {
    real = std::nextafter(real, Real{0});
  }
  return std::bit_cast<Bits>(real);
}

Handler conversion_handler(Opcode& opcode, Type to) {
  const Type from = opcode.take_type();
  if (to.kind == 'f') {
    const std::string_view rounding = opcode.take_any({"rn", "rz"});
    return for_integer(from, [&]<class T>(T) {
      if (to.bits == 32) {
        return rounding == "rz" ? kLanewise<to_real<float, T, true>>
                                : kLanewise<to_real<float, T, false>>;
      }
      return rounding == "rn" ? kLanewise<to_real<double, T, false>> : nullptr;
    });
  }
  if (!from.is_integer()) return nullptr;
  const Type narrower = from.bits < to.bits ? from : to;
  if (narrower.bits > 8) {
    return for_integer(narrower, []<class T>(T) { return kLanewise<ptx::extend<T>>; });
  }
  return narrower.is_signed() ? kLanewise<ptx::extend<std::int8_t>>
                              : kLanewise<ptx::extend<std::uint8_t>>;
}

Handler move_handler(Type type, const Instruction& instruction) {
  if (instruction.source_count == 1 && instruction.result_count == 1) return kCopyValue;
  return for_integer(type, [&]<class T>(T) -> Handler {
    return instruction.source_count > 1 ? pack<ptx::kBits<T>> : unpack<ptx::kBits<T>>;
  });
}

}  // namespace

void decode_move(Opcode& opcode, Instruction& instruction) {
  const std::string_view name = opcode.name();
  const Type type = opcode.take_type();
  if (!type) return;
  if (type.kind == 'p') {
    instruction.run = predicate_handler(name);
  } else if (name == "setp") {
    instruction.run = comparison_handler(opcode, type, instruction);
  } else if (name == "selp") {
    instruction.run = select;
    instruction.use = Use::kSelect;
  } else if (name == "mov") {
    instruction.run = move_handler(type, instruction);
    instruction.use = instruction.source_count > 1 ? Use::kPack : Use::kCopy;
  } else if (name == "cvt") {
    instruction.run = conversion_handler(opcode, type);
    instruction.use = Use::kCopy;
  } else if (name == "cvta") {
    opcode.take("to");
    opcode.take_any({"global", "shared", "local", "const", "param"});
    instruction.run = kCopyValue;
    instruction.use = Use::kCopy;
  }
}

}  // namespace warpshop::emulator
