// The PTX of one .cu file: where its functions and variables are. Bodies stay text until needed.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "tests/emulator/kernel.hpp"
#include "tests/emulator/tokens.hpp"

namespace warpshop::emulator {

struct Variable {
  std::string_view name;
  Space space = Space::kGlobal;
  std::size_t bytes = 0;  // None for dynamic shared memory.
  std::size_t alignment = 1;
  std::vector<std::uint8_t> initial;
  std::uint64_t address = 0;  // Of a global variable, once a kernel has named it.
};

struct Function {
  std::vector<Variable> results;
  std::vector<Variable> parameters;
  std::string_view body;  // Empty if the function is only declared.
  bool is_kernel = false;
  int most_threads = kMostThreadsPerBlock;
};

struct Module {
  explicit Module(std::string_view ptx);

  int arch = 0;
  std::map<std::string_view, Function> functions;
  std::map<std::string_view, Variable> variables;
};

/// The newest PTX that a card can run, or nothing. `wrapper` is what nvcc's stubs register.
std::string_view embedded_ptx(const void* wrapper, int arch);

bool starts_variable(std::string_view token);
Variable read_variable(Tokens& tokens);

}  // namespace warpshop::emulator
