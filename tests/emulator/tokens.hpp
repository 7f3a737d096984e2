// Splits PTX into words and signs.
#pragma once

#include <cstdint>
#include <string_view>

namespace warpshop::emulator {

/// A word keeps its dots, so "ld.global.u32" and "%tid.x" are one token each.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) { advance(); }

  bool done() const { return current_.empty(); }
  std::string_view peek() const { return current_; }
  const char* position() const { return current_.data(); }
  bool at_number() const;

  std::string_view next();
  bool take(std::string_view token);
  void expect(std::string_view token);

  /// An integer with its sign, or the bits of a floating-point literal.
  std::uint64_t number();

  /// From an opening brace to its match: the text between them.
  std::string_view braced();
  void skip_line();

  [[noreturn]] void refuse(std::string_view kind = "unknown syntax") const;

 private:
  void advance();

  std::string_view current_;
  std::string_view rest_;
};

}  // namespace warpshop::emulator
