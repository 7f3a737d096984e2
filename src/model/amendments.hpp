// What a user may add to a problem as it is read, by flags or by Python's keywords.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/ticks.hpp"
#include "warpshop/problem.hpp"

namespace warpshop {

struct Amendments {
  bool permutation = false;
  std::optional<Decimal> due_factor{};
  std::string weights{};  ///< "unit" or "4-2-1", or empty for none.
};

/// What the messages call things.
struct AmendmentWords {
  std::string file{};
  std::string_view problem{};  ///< Such as "the file".
  std::string_view due_factor{};
  std::string_view weights{};
};

/// Throws InputError if the routes allow no permutation, or the problem's own due dates or weights
/// would be replaced.
void amend(Problem& problem, const Amendments& amendments, const AmendmentWords& words);

}  // namespace warpshop
