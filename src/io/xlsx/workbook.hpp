#pragma once

#include <string>
#include <vector>

#include "io/source.hpp"

namespace warpshop {

/// As CSV with a line for each row, so that it is read, and its faults are placed, like any text.
struct Sheet {
  std::string name;
  Source source;
};

/// An input file: the sheets of an xlsx workbook that hold anything, or else its text as one sheet.
struct Workbook {
  enum class Sheets { kAll, kFirst };

  /// Throws InputError.
  [[nodiscard]] static Workbook parse(FileBytes input, Sheets wanted = Sheets::kAll);

  std::vector<Sheet> sheets{};  // At least one.
  bool is_xlsx = false;
};

}  // namespace warpshop
