#pragma once

#include <string>

namespace warpshop {

/// Turns a file's bytes into UTF-8 whose lines end in \n, without a byte-order mark or a closing
/// Ctrl-Z. UTF-16 and UTF-32 are recognised with or without a mark, and what is not valid UTF-8 is
/// read as Windows-1252. Throws InputError for binary data; `file` is for its message.
[[nodiscard]] std::string decode_text(std::string bytes, const std::string& file);

}  // namespace warpshop
