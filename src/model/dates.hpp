// Times as dates. The factory's clock has no zones and no summer time: every day has 24 hours.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/ticks.hpp"
#include "warpshop/problem.hpp"

namespace warpshop {

inline constexpr int kSecondsPerDay = 86'400;
inline constexpr std::int64_t kNanosPerSecond = 1'000'000'000;

// The years 1 to 9999, in seconds since 1970.
inline constexpr std::int64_t kFirstDate = -62'135'596'800;
inline constexpr std::int64_t kLastDate = 253'402'300'799;

/// The number that spreadsheets give to 1970-01-01.
inline constexpr int kSpreadsheetDayOf1970 = 25'569;

struct TimeUnit {
  std::string_view name;
  int seconds;
};

inline constexpr std::array kTimeUnits{TimeUnit{"seconds", 1}, TimeUnit{"minutes", 60},
                                       TimeUnit{"hours", 3600}, TimeUnit{"days", kSecondsPerDay}};

/// Empty for any other number of seconds.
[[nodiscard]] std::string_view unit_name(int seconds);

/// In ticks; 0 if the problem has no unit.
[[nodiscard]] Time week_of(const Problem& problem);

/// Nanoseconds since 1970. Empty if the problem has no start, or no date is so far away.
[[nodiscard]] std::optional<WideTime> date_of(const Problem& problem, Time time);

/// Such as "2027-01-04 06:00", with seconds where they are needed.
[[nodiscard]] std::string format_date(WideTime nanos);

/// A date if the problem has a start, else a number.
[[nodiscard]] std::string format_moment(const Problem& problem, Time time);

/// The remainder that is not negative.
template <class Number>
[[nodiscard]] constexpr Number wrapped(Number value, Number period) {
  const Number rest = value % period;
  return rest < 0 ? rest + period : rest;
}

}  // namespace warpshop
