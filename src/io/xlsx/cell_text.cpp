#include "io/xlsx/cell_text.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <map>
#include <string_view>

#include "io/json_string.hpp"
#include "io/text.hpp"
#include "io/xlsx/xml_items.hpp"
#include "model/dates.hpp"

namespace warpshop {
namespace {

/// Spreadsheets write a character that XML lacks as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t kLength = 7;
  std::string plain;
  for (std::size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
    plain += text.substr(0, at);
    const std::string code = lower_case(text.substr(at, kLength));
    const bool is_escape =
        code.find_first_not_of("0123456789abcdef", 2) == kLength - 1 && code.back() == '_';
    const bool half_a_pair = code >= "_xd800" && code < "_xe000";
    const bool replaced = is_escape && !half_a_pair;
    plain += replaced ? from_json_string("\"\\u" + code.substr(2, 4) + '"') : "_x";
    text.remove_prefix(at + (replaced ? kLength : 2));
  }
  return plain += text;
}

std::string rich_text(pugi::xml_node item) {
  std::string text = item.child("t").text().get();
  for (const pugi::xml_node run : item.children("r")) text += run.child("t").text().get();
  return unescaped(text);
}

/// Without literal text, colours and locales.
std::string format_letters(std::string_view code) {
  std::string letters;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else if (code[at] == '"' ||
               (code[at] == '[' && code.substr(at + 1, 1).find_first_of("hms") != 0)) {
      at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
    } else {
      letters += code[at];
    }
  }
  return lower_case(letters);
}

}  // namespace

CellTexts::CellTexts(XlsxPackage& package, const std::string& shared_strings,
                     const std::string& styles, bool from_1904)
    : days_to_1970_(from_1904 ? 24'107 : kSpreadsheetDayOf1970) {
  for_each_item(package, shared_strings, "sst", "si", [&](pugi::xml_node item) {
    const std::string text = rich_text(item);
    package.charge(text.size() + sizeof(std::uint32_t));
    strings_ += text;
    string_begins_.push_back(static_cast<std::uint32_t>(strings_.size()));
  });
  std::map<int, Look> own_formats;
  for_each_item(package, styles, "numFmts", "numFmt", [&](pugi::xml_node item) {
    const int format = item.attribute("numFmtId").as_int();
    package.charge(XlsxPackage::kBytesOfAnEntry);
    own_formats[format] = look_of(format, item.attribute("formatCode").value());
  });
  for_each_item(package, styles, "cellXfs", "xf", [&](pugi::xml_node style) {
    const int format = style.attribute("numFmtId").as_int();
    const auto own = own_formats.find(format);
    package.charge(sizeof(Look));
    looks_.push_back(own == own_formats.end() ? look_of(format, "") : own->second);
  });
}

/// The built-in formats are those of ECMA-376, part 1, 18.8.30.
CellTexts::Look CellTexts::look_of(int format, const std::string& code) {
  if (code.empty()) {
    const auto among = [&](int first, int last) { return format >= first && format <= last; };
    if (among(18, 21) || among(32, 33) || among(45, 47)) return Look::kTime;
    if (format == 22) return Look::kDateAndTime;
    return among(14, 17) || among(27, 36) || among(50, 58) ? Look::kDate : Look::kNumber;
  }
  const std::string letters = format_letters(code);
  if (letters.starts_with("general") || letters.starts_with("standard")) return Look::kNumber;
  const bool timed =
      letters.find_first_of("hs") != std::string::npos || letters.find("[m") != std::string::npos;
  if (letters.find_first_of("yd") != std::string::npos)
    return timed ? Look::kDateAndTime : Look::kDate;
  return timed ? Look::kTime : Look::kNumber;
}

std::string CellTexts::spell(double value, Look look) const {
  constexpr double kLastDay = 2'958'466;
  constexpr double kLongestSpan = 10'000;  // Any more days are a date that shows only its time.
  // Most cells are small whole numbers, for which this is far quicker.
  if (look == Look::kNumber && value >= 0 && value < 1e15 && value == std::floor(value))
    return std::to_string(static_cast<Time>(value));
  if (look == Look::kNumber || !(value >= 0 && value < kLastDay))
    return fmt::format("{:.15g}", value);
  const Time millis = std::llround(value * kSecondsPerDay * 1000);
  if (look == Look::kTime ? value < kLongestSpan : value < 1) {
    return fmt::format("{}:{:02}:{:02}.{:03}", millis / 3'600'000, millis / 60'000 % 60,
                       millis / 1000 % 60, millis % 1000);
  }
  const std::string date =
      format_date((WideTime{millis} - WideTime{days_to_1970_} * kSecondsPerDay * 1000) * 1'000'000);
  return look == Look::kDate && date.ends_with(" 00:00") ? date.substr(0, date.find(' ')) : date;
}

std::string CellTexts::of(pugi::xml_node cell) const {
  const std::string_view type = cell.attribute("t").value();
  const std::string_view value = cell.child("v").text().get();
  if (type == "inlineStr") return rich_text(cell.child("is"));
  if (value.empty()) return cell.child("f").empty() || type == "str" ? "" : "#NOT CALCULATED";
  if (type == "s") {
    const std::size_t index = cell.child("v").text().as_ullong();
    if (index >= string_begins_.size() - 1) return "#REF!";
    return strings_.substr(string_begins_[index],
                           string_begins_[index + 1] - string_begins_[index]);
  }
  if (type == "b") return value == "0" ? "FALSE" : "TRUE";
  double number = 0;
  if ((!type.empty() && type != "n") ||
      std::from_chars(value.begin(), value.end(), number).ec != std::errc{}) {
    return unescaped(value);
  }
  const std::size_t style = cell.attribute("s").as_uint();
  return spell(number, style < looks_.size() ? looks_[style] : Look::kNumber);
}

}  // namespace warpshop
