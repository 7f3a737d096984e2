// Makes an instruction's handler from a function of plain integers.
#pragma once

#include <cstdint>
#include <utility>

#include "tests/emulator/opcode.hpp"
#include "tests/emulator/warp.hpp"

namespace warpshop::emulator {

template <auto Function, class Signature = decltype(Function)>
struct Lanewise;

template <auto Function, class Result, class... Operands>
struct Lanewise<Function, Result (*)(Operands...)> {
  static void run(Warp& warp, const Instruction& instruction, Mask lanes) {
    apply(warp, instruction, lanes, std::index_sequence_for<Operands...>{});
  }

  template <std::size_t... Index>
  [[gnu::always_inline]] static void apply(Warp& warp, const Instruction& instruction, Mask lanes,
                                           std::index_sequence<Index...>) {
    const std::uint64_t* const sources[] = {warp.values(instruction.sources[Index]).data()...};
    std::uint64_t* const result = warp.values(instruction.results[0]).data();
    if (lanes != kAllLanes) {
      for (const int lane : LanesOf{lanes}) {
        result[lane] = Function(static_cast<Operands>(sources[Index][lane])...);
      }
      return;
    }
#ifndef __clang__
#pragma GCC ivdep  // The result may be a source, but only lane for lane.
#endif
    for (int lane = 0; lane < kWarpSize; ++lane) {
      result[lane] = Function(static_cast<Operands>(sources[Index][lane])...);
    }
  }
};

template <auto Function>
inline constexpr Handler kLanewise = Lanewise<Function>::run;

/// `choose(T{})` for the C++ type T of a 32- or 64-bit integer type; otherwise no handler.
template <class Choose>
Handler for_word(Type type, Choose choose) {
  if (!type.is_integer() || type.bits < 32) return nullptr;
  if (type.bits == 32) return type.is_signed() ? choose(std::int32_t{}) : choose(std::uint32_t{});
  return type.is_signed() ? choose(std::int64_t{}) : choose(std::uint64_t{});
}

/// Likewise, with 16 bits too.
template <class Choose>
Handler for_integer(Type type, Choose choose) {
  if (!type.is_integer() || type.bits != 16) return for_word(type, choose);
  return type.is_signed() ? choose(std::int16_t{}) : choose(std::uint16_t{});
}

}  // namespace warpshop::emulator
