#include "report/table.hpp"

#include <algorithm>
#include <string_view>

namespace warpshop {
namespace {

constexpr std::size_t kColumnGap = 2;

std::size_t display_width(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::vector<std::size_t> column_widths(const std::vector<TableRow>& rows) {
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows.front().size());
  for (const TableRow& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], display_width(row[column]));
    }
  }
  return widths;
}

}  // namespace

std::string wrap_words(std::string_view text, std::size_t margin, std::size_t width) {
  std::string lines;
  std::size_t column = margin;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (column > margin) {
      const bool fits = column + 1 + display_width(word) <= width;
      lines += fits ? " " : '\n' + std::string(margin, ' ');
      column = fits ? column + 1 : margin;
    }
    lines += word;
    column += display_width(word);
  }
  return lines;
}

std::string format_table(const std::vector<TableRow>& rows, const TableStyle& style) {
  const std::vector<std::size_t> widths = column_widths(rows);
  std::string table;
  for (const TableRow& row : rows) {
    std::string line(style.indent, ' ');
    for (std::size_t column = 0; column < widths.size(); ++column) {
      const std::string& cell = row[column];
      const std::string padding(widths[column] - display_width(cell), ' ');
      if (std::ranges::count(style.right_aligned, column) > 0) {
        line += padding + cell;
      } else if (column + 1 == widths.size() && style.wrap_at > 0) {
        line += wrap_words(cell, display_width(line), style.wrap_at);
      } else {
        line += cell + padding;
      }
      line.append(kColumnGap, ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    table += line + '\n';
  }
  return table;
}

}  // namespace warpshop
