#include "model/ticks.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

namespace warpshop {
namespace {

using Fault = Decimal::Fault;

constexpr int kSafeDigits = 18;  // Any number of so many digits fits a Time.

/// A number's text taken apart. Its value is whole.fraction * 10^exponent.
struct Spelling {
  bool negative = false;
  std::string_view whole{};
  std::string_view fraction{};
  std::int64_t exponent = 0;
};

bool is_digit(char character) { return character >= '0' && character <= '9'; }

bool take(std::string_view& text, char character) {
  if (!text.starts_with(character)) return false;
  text.remove_prefix(1);
  return true;
}

bool take_minus_or_plus(std::string_view& text) { return !take(text, '+') && take(text, '-'); }

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

std::optional<Spelling> spell(std::string_view text) {
  constexpr std::int64_t kHugeExponent = std::int64_t{1} << 40;
  Spelling number;
  number.negative = take_minus_or_plus(text);
  number.whole = take_digits(text);
  if (take(text, '.')) number.fraction = take_digits(text);
  if (number.whole.empty() && number.fraction.empty()) return std::nullopt;
  if (take(text, 'e') || take(text, 'E')) {
    const bool negative = take_minus_or_plus(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty()) return std::nullopt;
    for (const char digit : digits) {
      number.exponent = std::min(number.exponent * 10 + (digit - '0'), kHugeExponent);
    }
    if (negative) number.exponent = -number.exponent;
  }
  if (!text.empty()) return std::nullopt;
  return number;
}

/// How many decimals the number needs, given that trailing zeros need none.
std::int64_t needed_decimals(const Spelling& number) {
  std::int64_t last = 0;  // The place of the last digit that is not 0, counted from the point.
  if (const auto place = number.fraction.find_last_not_of('0'); place != std::string_view::npos) {
    last = static_cast<std::int64_t>(place) + 1;
  } else if (const auto at = number.whole.find_last_not_of('0'); at != std::string_view::npos) {
    last = static_cast<std::int64_t>(at) + 1 - std::ssize(number.whole);
  } else {
    return 0;
  }
  return std::max<std::int64_t>(0, last - number.exponent);
}

/// The number times 10^decimals, cut towards zero. Empty if it overflows.
std::optional<Time> truncated(const Spelling& number, int decimals) {
  std::int64_t digits_left = std::ssize(number.whole) + number.exponent + decimals;
  Time value = 0;
  const auto append = [&](int digit) {
    --digits_left;
    return !__builtin_mul_overflow(value, 10, &value) &&
           !__builtin_add_overflow(value, number.negative ? -digit : digit, &value);
  };
  for (const std::string_view part : {number.whole, number.fraction}) {
    for (const char digit : part) {
      if (digits_left > 0 && !append(digit - '0')) return std::nullopt;
    }
  }
  while (digits_left > 0 && value != 0) {
    if (!append(0)) return std::nullopt;
  }
  return value;
}

Decimal parse_any_spelling(std::string_view text) {
  const std::optional<Spelling> number = spell(text);
  if (!number) return {.fault = Fault::kNotANumber};
  const std::int64_t decimals = needed_decimals(*number);
  if (decimals > kMaxDecimals) return {.fault = Fault::kTooFine};
  const std::optional<Time> digits = truncated(*number, static_cast<int>(decimals));
  if (!digits) return {.fault = Fault::kTooLarge};
  return {.digits = *digits, .decimals = static_cast<int>(decimals)};
}

}  // namespace

Decimal parse_decimal(std::string_view text) {
  // Nearly every number of a large file is a few plain digits.
  if (text.empty() || text.size() > kSafeDigits) return parse_any_spelling(text);
  Time value = 0;
  for (const char character : text) {
    if (!is_digit(character)) return parse_any_spelling(text);
    value = value * 10 + (character - '0');
  }
  return {.digits = value};
}

std::optional<std::int64_t> parse_whole(std::string_view text) {
  const Decimal number = parse_decimal(text);
  if (number.fault != Fault::kNone || number.decimals > 0) return std::nullopt;
  return number.digits;
}

std::optional<Time> exact_ticks(Decimal number, int decimals) {
  if (number.fault != Fault::kNone || number.decimals > decimals) return std::nullopt;
  Time ticks = 0;
  if (__builtin_mul_overflow(number.digits, power_of_ten(decimals - number.decimals), &ticks)) {
    return std::nullopt;
  }
  return ticks;
}

std::optional<Time> floor_ticks(std::string_view text, int decimals) {
  const std::optional<Spelling> number = spell(text);
  if (!number) return std::nullopt;
  std::optional<Time> ticks = truncated(*number, decimals);
  const bool cut_upwards = number->negative && needed_decimals(*number) > decimals;
  if (ticks && cut_upwards && __builtin_sub_overflow(*ticks, 1, &*ticks)) return std::nullopt;
  return ticks;
}

char* write_ticks(char* out, Time ticks, int decimals) {
  char* const limit = out + kMaxTicksLength;
  if (decimals == 0) return std::to_chars(out, limit, ticks).ptr;
  if (ticks < 0) *out++ = '-';
  const auto bits = static_cast<std::uint64_t>(ticks);
  const std::uint64_t magnitude = ticks < 0 ? 0 - bits : bits;
  auto unit = static_cast<std::uint64_t>(power_of_ten(decimals));
  out = std::to_chars(out, limit, magnitude / unit).ptr;
  std::uint64_t fraction = magnitude % unit;
  if (fraction != 0) *out++ = '.';
  while (fraction != 0 && unit > 1) {
    unit /= 10;
    *out++ = static_cast<char>('0' + fraction / unit);
    fraction %= unit;
  }
  return out;
}

std::string format_ticks(Time ticks, int decimals) {
  std::array<char, kMaxTicksLength> text{};
  return {text.data(), write_ticks(text.data(), ticks, decimals)};
}

}  // namespace warpshop
