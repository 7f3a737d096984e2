#include "report/safe_text.hpp"

#include "io/json_string.hpp"

namespace warpshop {

std::string printable(std::string_view text) {
  // Quoting for JSON replaces what is not UTF-8.
  const std::string utf8 = from_json_string(to_json_string(text));
  std::string shown;
  shown.reserve(utf8.size());
  for (const char byte : utf8) {
    const auto code = static_cast<unsigned char>(byte);
    if (code < 0xA0 && shown.ends_with('\xC2')) {  // The controls from U+0080 to U+009F.
      shown.back() = '?';
    } else {
      shown += (code < ' ' && byte != '\n') || code == 0x7F ? '?' : byte;
    }
  }
  return shown;
}

std::string markup_text(std::string_view text) {
  std::string markup;
  for (const char byte : printable(text)) {
    if (std::string_view("<>&\"'").find(byte) == std::string_view::npos) {
      markup += byte;
    } else {
      markup += "&#" + std::to_string(static_cast<int>(byte)) + ';';
    }
    // XML has no place for U+FFFE and U+FFFF.
    if (markup.ends_with("\xEF\xBF\xBE") || markup.ends_with("\xEF\xBF\xBF"))
      markup.back() = '\xBD';
  }
  return markup;
}

}  // namespace warpshop
