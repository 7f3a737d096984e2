// All that the program prints.
#pragma once

#include <cstddef>
#include <string_view>

#include "report/json.hpp"

namespace warpshop {

// To standard output. They throw EnvironmentError for a closed pipe or a full disk.

/// Text for people, made safe for a terminal.
void print(std::string_view text);
void print_json(const Json& document);
void print_verbatim(std::string_view bytes);

// To standard error. They ignore failure, since a lost note must not cost a result.

/// Text for people, made safe for a terminal.
void print_note(std::string_view text);
void print_error(std::string_view message);
/// Allocates no memory.
void print_verbatim_note(std::string_view bytes);

/// The width of the terminal on standard error, or 0 if there is none that can redraw a line.
[[nodiscard]] std::size_t terminal_columns();

}  // namespace warpshop
