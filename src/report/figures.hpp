// Figures for people to read.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "warpshop/problem.hpp"

namespace warpshop {

/// Such as "ft06: 6 jobs, 6 machines, 36 operations".
[[nodiscard]] std::string describe_size(const Problem& problem);

/// A value of the objective, such as "930" or "12.5 hours".
[[nodiscard]] std::string format_value(const Problem& problem, std::string_view objective,
                                       Time value);

/// How far the value is above the bound, in percent of the bound. Empty if that is undefined.
[[nodiscard]] std::optional<double> gap_percent(Time value, Time lower_bound);

/// Such as "1.25%". Only a value that meets its bound shows as "0%".
[[nodiscard]] std::string format_gap(Time value, Time lower_bound);

/// Such as "0.25 s", "12.5 s" or "1:02:03".
[[nodiscard]] std::string format_seconds(double seconds);

/// Such as "98.5 million".
[[nodiscard]] std::string format_rate(double per_second);

}  // namespace warpshop
