// What users call the objectives.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "model/objective.hpp"

namespace warpshop {

/// In the order of Objective::Kind.
inline constexpr std::array<std::string_view, 6> kObjectiveNames{
    "makespan", "max-lateness", "weighted-tardiness", "total-tardiness", "tardy-jobs", "flowtime"};

inline std::optional<Objective> objective_named(std::string_view name) {
  const auto* const found = std::ranges::find(kObjectiveNames, name);
  if (found == kObjectiveNames.end()) return std::nullopt;
  return Objective{static_cast<Objective::Kind>(found - kObjectiveNames.begin())};
}

}  // namespace warpshop
