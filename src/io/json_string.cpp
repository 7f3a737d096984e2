#include "io/json_string.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace warpshop {

std::string to_json_string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return '"' + std::string(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string from_json_string(std::string_view raw) {
  if (raw.find('\\') == std::string_view::npos) return std::string(raw.substr(1, raw.size() - 2));
  return nlohmann::json::parse(raw).get<std::string>();
}

std::string to_json_label(const std::string& label) {
  constexpr std::size_t kDigitsOfADouble = 15;
  const bool is_number = !label.empty() && label.size() <= kDigitsOfADouble &&
                         (label == "0" || label.front() != '0') &&
                         std::ranges::all_of(label, [](char c) { return c >= '0' && c <= '9'; });
  return is_number ? label : to_json_string(label);
}

}  // namespace warpshop
