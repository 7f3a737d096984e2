// Small bar charts in a grid, as SVG.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace warpshop {

struct ChartBar {
  std::string label;  ///< Bars with one label have one colour.
  double length;
  std::string figure;
};

/// Its bars share a linear scale from 0.
struct ChartPanel {
  std::string title;
  std::vector<ChartBar> bars;
};

struct ChartColumn {
  std::string title;
  std::vector<ChartPanel> panels;
};

[[nodiscard]] std::string draw_bar_chart(std::string_view title,
                                         const std::vector<std::string>& notes,
                                         const std::vector<ChartColumn>& columns);

}  // namespace warpshop
