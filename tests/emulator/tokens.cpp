#include "tests/emulator/tokens.hpp"

#include <algorithm>
#include <charconv>

#include "tests/emulator/fault.hpp"

namespace warpshop::emulator {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool is_in_word(char letter) {
  return is_digit(letter) || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         letter == '_' || letter == '.' || letter == '$' || letter == '%';
}

/// The length of `text` up to the end of the first `mark` at or after `start`.
std::size_t length_through(std::string_view text, std::string_view mark, std::size_t start = 0) {
  const std::size_t found = text.find(mark, start);
  return found == std::string_view::npos ? text.size() : found + mark.size();
}

std::size_t blank_length(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] != '/') return text[0] <= ' ' ? 1 : 0;
  if (text.starts_with("//")) return length_through(text, "\n");
  return text.starts_with("/*") ? length_through(text, "*/") : 0;
}

std::size_t token_length(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] == '"') return length_through(text, "\"", 1);
  std::size_t length = 0;
  while (length < text.size()) {
    if (is_in_word(text[length])) {
      ++length;
    } else if (text.substr(length).starts_with("::")) {
      length += 2;
    } else {
      break;
    }
  }
  return std::max<std::size_t>(length, 1);
}

}  // namespace

void Tokens::advance() {
  while (const std::size_t blank = blank_length(rest_)) rest_.remove_prefix(blank);
  current_ = rest_.substr(0, token_length(rest_));
  rest_.remove_prefix(current_.size());
}

bool Tokens::at_number() const { return !done() && (current_ == "-" || is_digit(current_[0])); }

std::string_view Tokens::next() {
  if (done()) refuse();
  const std::string_view token = current_;
  advance();
  return token;
}

bool Tokens::take(std::string_view token) {
  if (current_ != token) return false;
  advance();
  return true;
}

void Tokens::expect(std::string_view token) {
  if (!take(token)) refuse();
}

std::uint64_t Tokens::number() {
  if (take("-")) return -number();
  std::string_view digits = current_;
  if (digits.ends_with('U')) digits.remove_suffix(1);
  int base = 10;
  if (digits.size() > 1 && digits[0] == '0') {
    base = is_digit(digits[1]) ? 8 : 16;
    if (digits[1] == 'b') base = 2;
    digits.remove_prefix(base == 8 ? 1 : 2);
  }
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
  if (error != std::errc{} || stop != end) refuse();
  advance();
  return value;
}

std::string_view Tokens::braced() {
  if (current_ != "{") refuse();
  int depth = 1;
  for (std::size_t length = 0; length < rest_.size(); ++length) {
    if (rest_[length] == '{') ++depth;
    if (rest_[length] != '}' || --depth > 0) continue;
    const std::string_view inside = rest_.substr(0, length);
    rest_.remove_prefix(length + 1);
    advance();
    return inside;
  }
  refuse();
}

void Tokens::skip_line() {
  rest_.remove_prefix(length_through(rest_, "\n"));
  advance();
}

void Tokens::refuse(std::string_view kind) const {
  fault(kind, "in PTX at '" + std::string(current_) + on_one_line(rest_.substr(0, 80)) + "'");
}

}  // namespace warpshop::emulator
