#include "report/json.hpp"

#include <fmt/format.h>

#include <cmath>

#include "model/routes.hpp"
#include "model/ticks.hpp"

namespace warpshop {

Json Json::ticks(Time ticks, Scale scale) { return verbatim(format_ticks(ticks, scale)); }

Json Json::rounded(double number, int decimals) {
  return std::isfinite(number) ? verbatim(fmt::format("{:.{}f}", number, decimals)) : null();
}

Json Json::object(const Members& members) {
  std::string text = "{";
  for (const auto& [key, value] : members) {
    if (text.size() > 1) text += ", ";
    text += to_json_string(key) + ": ";
    text += value.text_;
  }
  return verbatim(text + '}');
}

Json Json::verbatim(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

std::string Json::spell(double number) {
  return std::isfinite(number) ? fmt::format("{}", number) : "null";
}

Json::Members size_members(const Problem& problem) {
  return {{"instance", problem.name},
          {"jobs", problem.jobs.size()},
          {"machines", problem.machines.size()},
          {"operations", operation_count(problem)}};
}

}  // namespace warpshop
