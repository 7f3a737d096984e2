#pragma once

#include "report/progress.hpp"
#include "warpshop/options.hpp"

namespace warpshop {

/// Shows a search on standard error: a terminal gets a bar, which is erased at the end, and
/// anything else a few lines.
class ProgressDisplay {
 public:
  explicit ProgressDisplay(const ValueStyle& style);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  void show(const Progress& progress);

 private:
  ProgressBar bar_;
  ProgressLog log_;
  bool on_terminal_;
};

}  // namespace warpshop
