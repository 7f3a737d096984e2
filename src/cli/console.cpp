#include "cli/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "io/output_file.hpp"
#include "report/safe_text.hpp"

namespace warpshop {

void print(std::string_view text) { print_verbatim(printable(text)); }

void print_json(const Json& document) { print_verbatim(document.text() + '\n'); }

void print_verbatim(std::string_view bytes) { write_file("/dev/stdout", bytes); }

void print_note(std::string_view text) { print_verbatim_note(printable(text)); }

void print_error(std::string_view message) { print_note(fmt::format("warpshop: {}\n", message)); }

void print_verbatim_note(std::string_view bytes) {
  std::fwrite(bytes.data(), 1, bytes.size(), stderr);
}

std::size_t terminal_columns() {
  constexpr std::size_t kUsualColumns = 80;
  const char* const kind = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (kind != nullptr && kind == std::string_view("dumb"))) return 0;
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : kUsualColumns;
}

}  // namespace warpshop
