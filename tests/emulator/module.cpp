#include "tests/emulator/module.hpp"

#include <cstdlib>
#include <cstring>

#include "tests/emulator/fault.hpp"
#include "tests/emulator/opcode.hpp"

namespace warpshop::emulator {
namespace {

// Only the wrapper is in the toolkit's headers; the other two are as nvcc 13 writes them.
struct FatBinaryWrapper {
  std::uint32_t magic, version;
  const char* data;
};

struct FatBinaryHeader {
  std::uint32_t magic;
  std::uint16_t version, header_bytes;
  std::uint64_t bytes;
};

struct ImageHeader {
  std::uint16_t kind, version;
  std::uint32_t header_bytes;
  std::uint64_t bytes;
  std::uint32_t compressed_bytes, options, isa;
  std::int32_t arch;
};

constexpr std::uint32_t kFatBinaryMagic = 0xba55ed50;
constexpr std::uint16_t kPtxImage = 1;

template <class Header>
Header header_at(const void* place) {
  Header header;
  std::memcpy(&header, place, sizeof header);
  return header;
}

Space space_named(std::string_view token) {
  if (token == ".global" || token == ".const") return Space::kGlobal;
  if (token == ".shared") return Space::kShared;
  if (token == ".local") return Space::kLocal;
  return token == ".param" ? Space::kParameter : Space::kGeneric;
}

std::vector<std::uint8_t> read_initial_bytes(Tokens& tokens, int element_bytes) {
  std::vector<std::uint8_t> bytes;
  const bool is_list = tokens.take("{");
  do {
    const std::uint64_t value = tokens.number();
    for (int byte = 0; byte < element_bytes; ++byte) {
      bytes.push_back(static_cast<std::uint8_t>(value >> (8 * byte)));
    }
  } while (is_list && tokens.take(","));
  if (is_list) tokens.expect("}");
  return bytes;
}

std::vector<Variable> read_parameters(Tokens& tokens) {
  std::vector<Variable> parameters;
  if (!tokens.take("(")) return parameters;
  while (!tokens.take(")")) {
    parameters.push_back(read_variable(tokens));
    tokens.take(",");
  }
  return parameters;
}

void read_function(Tokens& tokens, Module& module) {
  Function function;
  function.is_kernel = tokens.next() == ".entry";
  function.results = read_parameters(tokens);
  const std::string_view name = tokens.next();
  function.parameters = read_parameters(tokens);
  while (tokens.peek().starts_with('.')) {
    if (tokens.take(".maxntid")) {
      function.most_threads = static_cast<int>(tokens.number());
      while (tokens.take(",")) function.most_threads *= static_cast<int>(tokens.number());
    } else if (tokens.take(".minnctapersm") || tokens.take(".maxnreg")) {
      tokens.number();
    } else if (!tokens.take(".noreturn")) {
      tokens.refuse("unknown directive");
    }
  }
  if (tokens.take(";")) return;
  function.body = tokens.braced();
  module.functions[name] = std::move(function);
}

}  // namespace

Module::Module(std::string_view ptx) {
  for (Tokens tokens(ptx); !tokens.done();) {
    const std::string_view token = tokens.peek();
    if (token == ".entry" || token == ".func") {
      read_function(tokens, *this);
    } else if (starts_variable(token)) {
      const Variable variable = read_variable(tokens);
      variables[variable.name] = variable;
      tokens.expect(";");
    } else if (tokens.take(".target")) {
      arch = std::atoi(tokens.next().substr(std::strlen("sm_")).data());
    } else if (token == ".version" || token == ".address_size" || token == ".file") {
      tokens.skip_line();
    } else if (tokens.take(".section")) {
      tokens.next();
      tokens.braced();
    } else if (!tokens.take(".visible") && !tokens.take(".extern") && !tokens.take(".weak")) {
      tokens.refuse("unknown directive");
    }
  }
}

std::string_view embedded_ptx(const void* wrapper, int arch) {
  const char* place = header_at<FatBinaryWrapper>(wrapper).data;
  const auto header = header_at<FatBinaryHeader>(place);
  if (header.magic != kFatBinaryMagic) fault("unknown fat binary", "its magic number is wrong");
  place += header.header_bytes;
  std::string_view newest;
  int newest_arch = 0;
  for (const char* const end = place + header.bytes; place < end;) {
    const auto image = header_at<ImageHeader>(place);
    place += image.header_bytes;
    if (image.kind == kPtxImage && image.arch <= arch && image.arch > newest_arch) {
      if (image.compressed_bytes != 0) fault("unknown fat binary", "compile with -no-compress");
      newest = {place, strnlen(place, image.bytes)};
      newest_arch = image.arch;
    }
    place += image.bytes;
  }
  return newest;
}

bool starts_variable(std::string_view token) { return space_named(token) != Space::kGeneric; }

Variable read_variable(Tokens& tokens) {
  if (!starts_variable(tokens.peek())) tokens.refuse("unknown directive");
  Variable variable;
  variable.space = space_named(tokens.next());
  if (tokens.take(".align")) variable.alignment = tokens.number();
  const int element_bytes = type_named(tokens.peek().substr(1)).bits / 8;
  if (element_bytes == 0) tokens.refuse("unknown directive");
  tokens.next();
  variable.bytes = element_bytes;
  variable.alignment = std::max(variable.alignment, variable.bytes);
  if (tokens.take(".ptr")) {
    tokens.take(".global");
    if (tokens.take(".align")) tokens.number();
  }
  variable.name = tokens.next();
  while (tokens.take("[")) {
    variable.bytes *= tokens.at_number() ? tokens.number() : 0;
    tokens.expect("]");
  }
  if (tokens.take("=")) variable.initial = read_initial_bytes(tokens, element_bytes);
  return variable;
}

}  // namespace warpshop::emulator
