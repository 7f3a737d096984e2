#include "tests/emulator/fault.hpp"

#include <cxxabi.h>

#include <cinttypes>
#include <cstdio>
#include <cstdlib>

namespace warpshop::emulator {

void fault(std::string_view kind, std::string_view detail) {
  std::fprintf(stderr, "emulator: %.*s: %.*s\n", static_cast<int>(kind.size()), kind.data(),
               static_cast<int>(detail.size()), detail.data());
  std::_Exit(kFaultExitCode);
}

std::string hexadecimal(std::uint64_t number) {
  char text[20];
  std::snprintf(text, sizeof text, "0x%" PRIx64, number);
  return text;
}

std::string demangled(std::string_view name) {
  std::string result(name);
  if (!name.starts_with("_Z")) return result;
  char* const plain = abi::__cxa_demangle(result.c_str(), nullptr, nullptr, nullptr);
  if (plain) result = plain;
  std::free(plain);
  return result;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char letter : text) {
    if (letter > ' ') {
      line += letter;
    } else if (!line.empty() && line.back() != ' ') {
      line += ' ';
    }
  }
  return line;
}

}  // namespace warpshop::emulator
