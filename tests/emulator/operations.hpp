// The instruction set, by family. Each function completes an instruction whose operands are in
// place, and leaves it without a handler if the opcode is not one of its own.
#pragma once

#include "tests/emulator/kernel.hpp"
#include "tests/emulator/opcode.hpp"

namespace warpshop::emulator {

void decode_arithmetic(Opcode& opcode, Instruction& instruction);
void decode_move(Opcode& opcode, Instruction& instruction);
void decode_access(Opcode& opcode, Instruction& instruction);
void decode_collective(Opcode& opcode, Instruction& instruction);

/// The handler of hints, and of instructions whose whole effect is their flow.
inline void do_nothing(Warp&, const Instruction&, Mask) {}

void fail_assertion(Warp& warp, const Instruction& instruction, Mask lanes);

}  // namespace warpshop::emulator
