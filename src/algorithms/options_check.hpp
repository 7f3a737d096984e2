#pragma once

#include "warpshop/options.hpp"

namespace warpshop {

/// Throws what solve() would for these options on any problem, so that a caller can fail before it
/// reads a large file.
void check_options(const Options& options);

}  // namespace warpshop
