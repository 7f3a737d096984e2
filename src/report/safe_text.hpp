#pragma once

#include <string>
#include <string_view>

namespace warpshop {

/// Makes arbitrary bytes, as names and paths are, safe for a terminal. What is not UTF-8 becomes
/// U+FFFD, and each control character but the line feed a question mark.
[[nodiscard]] std::string printable(std::string_view text);

/// Printable text that XML and HTML show as it is, in an element or in an attribute.
[[nodiscard]] std::string markup_text(std::string_view text);

}  // namespace warpshop
