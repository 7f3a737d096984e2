// How the emulator stops. It never throws, so the product's recovery cannot hide a fault.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace warpshop::emulator {

inline constexpr int kFaultExitCode = 70;

/// Prints "emulator: KIND: DETAIL" and ends the process.
[[noreturn]] void fault(std::string_view kind, std::string_view detail);

std::string hexadecimal(std::uint64_t number);
std::string demangled(std::string_view name);

/// With each run of white space as one blank.
std::string on_one_line(std::string_view text);

}  // namespace warpshop::emulator
