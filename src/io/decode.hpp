#pragma once

#include <string>

namespace warpshop {

/// Turns a file's bytes into UTF-8 whose lines end in \n, without a byte-order mark, a closing
/// Ctrl-Z or a Markdown fence. UTF-16 and UTF-32 are recognised with or without a mark, and a byte
/// that is not UTF-8 is read as Windows-1252. Throws InputError about `file` for binary data.
[[nodiscard]] std::string decode_text(std::string bytes, const std::string& file);

}  // namespace warpshop
