#include "cli/progress_display.hpp"

#include "cli/console.hpp"

namespace warpshop {

ProgressDisplay::ProgressDisplay(const ValueStyle& style)
    : bar_(style), log_(style), on_terminal_(terminal_columns() > 0) {}

ProgressDisplay::~ProgressDisplay() {
  if (on_terminal_) print_verbatim_note(ProgressBar::kErase);
}

void ProgressDisplay::show(const Progress& progress) {
  // The width is asked for each time, since the window may be resized.
  print_verbatim_note(on_terminal_ ? bar_.update(progress, terminal_columns())
                                   : log_.update(progress));
}

}  // namespace warpshop
