#include "io/text.hpp"

#include <algorithm>
#include <array>

#include "model/labels.hpp"
#include "model/ticks.hpp"

namespace warpshop {
namespace {

constexpr std::array<std::string_view, 9> kUnicodeBlanks{
    "\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};

std::size_t trailing_blank_length(std::string_view text) {
  const auto last = static_cast<unsigned char>(text.back());
  if (last < 0x80) return last <= ' ' ? 1 : 0;
  for (const std::string_view blank : kUnicodeBlanks) {
    if (text.ends_with(blank)) return blank.size();
  }
  return 0;
}

bool is_number(std::string_view word) {
  return parse_decimal(word).fault != Decimal::Fault::kNotANumber;
}

}  // namespace

std::size_t unicode_blank_length(std::string_view text) {
  for (const std::string_view blank : kUnicodeBlanks) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_content_line(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const std::string_view content =
        trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
    if (!content.empty()) return content;
  }
  return text;
}

std::string_view trim(std::string_view text) {
  skip_blanks(text);
  while (!text.empty()) {
    const std::size_t length = trailing_blank_length(text);
    if (length == 0) break;
    text.remove_suffix(length);
  }
  return text;
}

std::size_t count_words(std::string_view text) {
  std::size_t count = 0;
  while (!take_word(text).empty()) ++count;
  return count;
}

std::size_t count_numbers(std::string_view line) {
  std::size_t count = 0;
  for (auto word = take_word(line); !word.empty(); word = take_word(line), ++count) {
    if (!is_number(word)) return 0;
  }
  return count;
}

bool starts_with_number(std::string_view line) { return is_number(take_word(line)); }

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string ending_of(const std::filesystem::path& path) {
  return lower_case(path.extension().string());
}

std::string in_quotes(std::string_view text) { return '"' + excerpt(text) + '"'; }

std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t kMaxShown = 200;
  std::string list;
  for (std::size_t i = 0; i < std::min(items.size(), kMaxShown); ++i) {
    list += (i == 0 ? "" : ", ") + excerpt(items[i]);
  }
  if (items.size() > kMaxShown) {
    list += " and " + std::to_string(items.size() - kMaxShown) + " more";
  }
  return list;
}

}  // namespace warpshop
