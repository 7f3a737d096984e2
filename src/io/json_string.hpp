#pragma once

#include <string>
#include <string_view>

namespace warpshop {

/// The text in quotes, with escapes where JSON needs them.
[[nodiscard]] std::string to_json_string(std::string_view text);

/// The reverse. The string must be valid JSON.
[[nodiscard]] std::string from_json_string(std::string_view raw);

/// A job's or a machine's label as JSON: a number if it is spelled as one, else a string.
[[nodiscard]] std::string to_json_label(const std::string& label);

}  // namespace warpshop
