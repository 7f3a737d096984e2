// Lines and words of decoded text. Every result is a view into the text that was given.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace warpshop {

/// The length of the no-break, thin or invisible space that starts the text, or 0.
[[nodiscard]] std::size_t unicode_blank_length(std::string_view text);

/// The length of the white space character that starts the text, or 0. The text is not empty.
[[nodiscard]] inline std::size_t blank_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  if (first < 0x80) return first <= ' ' ? 1 : 0;
  return unicode_blank_length(text);
}

inline void skip_blanks(std::string_view& text) {
  while (!text.empty()) {
    const std::size_t length = blank_length(text);
    if (length == 0) return;
    text.remove_prefix(length);
  }
}

/// Removes the first word from the text and returns it; it is empty if none is left.
inline std::string_view take_word(std::string_view& text) {
  skip_blanks(text);
  const char* const begin = text.data();
  while (!text.empty() && blank_length(text) == 0) text.remove_prefix(1);
  return {begin, text.data()};
}

/// Removes the first line from the text and returns it without its line end.
std::string_view take_line(std::string_view& text);

/// Removes lines up to the first that holds more than blanks and a comment (# or //), and returns
/// that one without them; it is empty if none is left.
std::string_view take_content_line(std::string_view& text);

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::size_t count_words(std::string_view text);

/// How many words the line has if all are numbers, else 0.
[[nodiscard]] std::size_t count_numbers(std::string_view line);

[[nodiscard]] bool starts_with_number(std::string_view line);

/// Changes ASCII letters only.
[[nodiscard]] std::string lower_case(std::string_view text);

/// The extension in lower case, such as ".csv".
[[nodiscard]] std::string ending_of(const std::filesystem::path& path);

/// The text in quotes, cut to fit a message.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// Such as "a, b, c"; a very long list is cut short.
[[nodiscard]] std::string listed(const std::vector<std::string>& items);

}  // namespace warpshop
