#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace warpshop {

using TableRow = std::vector<std::string>;

struct TableStyle {
  std::size_t indent = 0;
  std::vector<std::size_t> right_aligned{};  ///< Columns of numbers.
  std::size_t wrap_at = 0;                   ///< If not 0, the last column wraps to this width.
};

/// Breaks text at spaces to end by the column `width`. It starts at the column `margin`, to which
/// further lines are indented.
[[nodiscard]] std::string wrap_words(std::string_view text, std::size_t margin, std::size_t width);

/// Lines of aligned columns. All rows have the same number of cells.
[[nodiscard]] std::string format_table(const std::vector<TableRow>& rows,
                                       const TableStyle& style = {});

}  // namespace warpshop
