// Integer arithmetic and bit operations.
#include "tests/emulator/integer_semantics.hpp"
#include "tests/emulator/lanewise.hpp"
#include "tests/emulator/operations.hpp"

namespace warpshop::emulator {
namespace {

template <class T, auto Function>
void divide(Warp& warp, const Instruction& instruction, Mask lanes) {
  const Values& divisors = warp.values(instruction.sources[1]);
  for (const int lane : LanesOf{lanes}) {
    if (static_cast<T>(divisors[lane]) != 0) continue;
    warp.fail("division by zero", "its result is unspecified", instruction, lane);
  }
  kLanewise<Function>(warp, instruction, lanes);
}

Handler product_handler(Opcode& opcode, Type type) {
  const bool adds = opcode.name() == "mad";
  if (opcode.take("lo")) return adds ? kLanewise<ptx::multiply_add> : kLanewise<ptx::multiply>;
  const std::string_view part = opcode.take_any({"hi", "wide"});
  if (part.empty()) return nullptr;
  return for_integer(type, [&]<class T>(T) {
    if (adds) {
      return part == "hi" ? kLanewise<ptx::multiply_high_add<T>>
                          : kLanewise<ptx::multiply_wide_add<T>>;
    }
    return part == "hi" ? kLanewise<ptx::multiply_high<T>> : kLanewise<ptx::multiply_wide<T>>;
  });
}

Handler funnel_handler(Opcode& opcode) {
  const std::string_view side = opcode.take_any({"l", "r"});
  if (opcode.take("clamp")) {
    return side == "l" ? kLanewise<ptx::funnel_shift<true, true>>
                       : kLanewise<ptx::funnel_shift<false, true>>;
  }
  opcode.take("wrap");
  return side == "l" ? kLanewise<ptx::funnel_shift<true, false>>
                     : kLanewise<ptx::funnel_shift<false, false>>;
}

Handler untyped_handler(std::string_view name) {
  if (name == "add") return kLanewise<ptx::add>;
  if (name == "sub") return kLanewise<ptx::subtract>;
  if (name == "neg") return kLanewise<ptx::negate>;
  if (name == "and") return kLanewise<ptx::bit_and>;
  if (name == "or") return kLanewise<ptx::bit_or>;
  if (name == "xor") return kLanewise<ptx::bit_xor>;
  if (name == "not") return kLanewise<ptx::bit_not>;
  if (name == "shl") return kLanewise<ptx::shift_left>;
  if (name == "bfi") return kLanewise<ptx::insert_field>;
  if (name == "prmt") return kLanewise<ptx::permute_bytes>;
  if (name == "lop3") return kLanewise<ptx::look_up_bits>;
  return nullptr;
}

Handler typed_handler(std::string_view name, Type type) {
  return for_integer(type, [&]<class T>(T) -> Handler {
    if (name == "min") return kLanewise<ptx::minimum<T>>;
    if (name == "max") return kLanewise<ptx::maximum<T>>;
    if (name == "abs") return kLanewise<ptx::absolute<T>>;
    if (name == "shr") return kLanewise<ptx::shift_right<T>>;
    if (name == "div") return divide<T, ptx::quotient<T>>;
    if (name == "rem") return divide<T, ptx::remainder<T>>;
    return nullptr;
  });
}

Handler bit_handler(Opcode& opcode, Type type) {
  const std::string_view name = opcode.name();
  return for_word(type, [&]<class T>(T) -> Handler {
    using Bits = std::make_unsigned_t<T>;
    if (name == "popc") return kLanewise<ptx::count_ones<Bits>>;
    if (name == "clz") return kLanewise<ptx::leading_zeros<Bits>>;
    if (name == "brev") return kLanewise<ptx::reverse_bits<Bits>>;
    if (name == "bfe") return kLanewise<ptx::extract_field<T>>;
    if (name != "bfind") return nullptr;
    return opcode.take("shiftamt") ? kLanewise<ptx::find_top_bit<T, true>>
                                   : kLanewise<ptx::find_top_bit<T, false>>;
  });
}

Handler arithmetic_handler(Opcode& opcode) {
  const std::string_view name = opcode.name();
  const Type type = opcode.take_type();
  if (!type.is_integer()) return nullptr;
  if (name == "mul" || name == "mad") return product_handler(opcode, type);
  if (name == "shf") return funnel_handler(opcode);
  if (const Handler handler = untyped_handler(name)) return handler;
  if (const Handler handler = typed_handler(name, type)) return handler;
  return bit_handler(opcode, type);
}

}  // namespace

void decode_arithmetic(Opcode& opcode, Instruction& instruction) {
  if (instruction.result_count == 1) instruction.run = arithmetic_handler(opcode);
  if (opcode.name() == "prmt" || opcode.name() == "bfi") instruction.use = Use::kPack;
}

}  // namespace warpshop::emulator
