#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>
#include <system_error>

#include "model/labels.hpp"
#include "model/ticks.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

struct TimeSuffix {
  std::string_view suffix;
  double seconds;
};

constexpr std::array<TimeSuffix, 7> kTimeSuffixes = {
    {{"", 1}, {"ms", 0.001}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}, {"d", 86'400}}};

// Decades, yet far from where a clock's 64-bit count of nanoseconds overflows.
constexpr double kMostSeconds = 1e9;

std::optional<double> parse_seconds(std::string_view text) {
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc{} || !std::isfinite(number) || number < 0) return std::nullopt;
  for (const TimeSuffix& unit : kTimeSuffixes) {
    if (std::string_view(rest, end) == unit.suffix) return number * unit.seconds;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
  std::uint64_t number = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number);
  if (error == std::errc{} && rest == end) return number;
  const std::optional<std::int64_t> spelled = parse_whole(text);  // Such as 1e6.
  if (spelled && *spelled >= 0) return *spelled;
  return std::nullopt;
}

Arguments Arguments::with(const std::string& flag, std::vector<std::string> values) const {
  Arguments changed = *this;
  changed.values_.at(flag) = std::move(values);
  return changed;
}

std::optional<std::string> Arguments::text(const std::string& flag) const {
  if (!has(flag)) return std::nullopt;
  return all(flag).back();
}

std::optional<double> Arguments::seconds(const std::string& flag) const {
  if (!has(flag)) return std::nullopt;
  const std::string& value = all(flag).back();
  const std::optional<double> parsed = parse_seconds(value);
  if (!parsed)
    reject_value(flag, value, "give a time of 0 or more, such as 30, 2.5, 500ms, 5m or 1h");
  return std::fmin(*parsed, kMostSeconds);
}

std::uint64_t Arguments::whole_between(const std::string& flag, std::uint64_t least,
                                       std::uint64_t most) const {
  const std::string& value = all(flag).back();
  const std::optional<std::uint64_t> number = parse_unsigned(value);
  if (!number || *number < least) {
    reject_value(flag, value, fmt::format("give a whole number of {} or more", least));
  }
  if (*number > most) reject_value(flag, value, "give a smaller number");
  return *number;
}

void reject_value(std::string_view flag, std::string_view value, std::string fix) {
  throw InputError({}, fmt::format("{} cannot be '{}'", flag, excerpt(value)), std::move(fix));
}

}  // namespace warpshop
