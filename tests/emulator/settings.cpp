#include "tests/emulator/settings.hpp"

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "tests/emulator/fault.hpp"

namespace warpshop::emulator {
namespace {

constexpr Card kCards[] = {{75, 64 << 10, 64 << 10, 32, 16},   {80, 164 << 10, 163 << 10, 64, 32},
                           {86, 100 << 10, 99 << 10, 48, 16},  {89, 100 << 10, 99 << 10, 48, 24},
                           {90, 228 << 10, 227 << 10, 64, 32}, {120, 100 << 10, 99 << 10, 48, 24}};

struct Setting {
  std::string_view text;

  std::string_view key() const { return text.substr(0, text.find('=')); }
  std::string_view value() const {
    if (key().size() + 1 >= text.size()) refuse();
    return text.substr(key().size() + 1);
  }

  [[noreturn]] void refuse() const {
    fault("bad setting", "WARPSHOP_EMULATOR cannot hold '" + std::string(text) + "'");
  }

  template <class Number>
  Number number(Number least = 0) const {
    Number result = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(value().data(), end, result);
    if (error != std::errc{} || stop != end || result < least) refuse();
    return result;
  }

  Order order() const {
    if (value() == "forward") return Order::kForward;
    if (value() == "reverse") return Order::kReverse;
    if (value() != "shuffle") refuse();
    return Order::kShuffle;
  }

  Card card() const {
    for (const Card& known : kCards) {
      if (known.arch == number<int>()) return known;
    }
    refuse();
  }
};

void apply(Setting setting, Settings& result, std::size_t& shared_limit) {
  const std::string_view key = setting.key();
  if (key == "order") {
    result.order = setting.order();
  } else if (key == "seed") {
    result.seed = setting.number<std::uint64_t>();
  } else if (key == "arch") {
    result.card = setting.card();
  } else if (key == "shared") {
    shared_limit = setting.number<std::size_t>();
  } else if (key == "memory") {
    result.memory = setting.number<std::size_t>();
  } else if (key == "multiprocessors") {
    result.multiprocessors = setting.number<int>(1);
  } else if (key == "devices") {
    result.devices = setting.number<int>();
  } else if (setting.text == "driver=none") {
    result.has_driver = false;
  } else if (key == "fail-allocation") {
    result.failing_allocation = setting.number<std::uint64_t>(1);
  } else if (key == "fail-launch") {
    result.failing_launch = setting.number<std::uint64_t>(1);
  } else if (key == "corrupt") {
    result.corrupted_kernel = setting.value();
  } else if (key == "log") {
    result.log_file = setting.value();
  } else {
    setting.refuse();
  }
}

Settings read_settings() {
  Settings result;
  result.card = Setting{"arch=86"}.card();
  std::size_t shared_limit = SIZE_MAX;
  const char* const variable = std::getenv("WARPSHOP_EMULATOR");
  for (std::string_view rest = variable ? variable : ""; !rest.empty();) {
    const std::string_view text = rest.substr(0, rest.find(','));
    if (!text.empty()) apply({text}, result, shared_limit);
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
  }
  result.card.shared_per_block = std::min(result.card.shared_per_block, shared_limit);
  return result;
}

}  // namespace

const Settings& settings() {
  // Never destroyed: the product's static objects may call the runtime as they go.
  static const auto* const kSettings = new Settings(read_settings());
  return *kSettings;
}

void log_line(const std::string& line) {
  const std::string& path = settings().log_file;
  if (path.empty()) return;
  std::FILE* const file = std::fopen(path.c_str(), "a");
  if (!file) fault("bad setting", "cannot append to the log " + path);
  std::fprintf(file, "%s\n", line.c_str());
  std::fclose(file);
}

}  // namespace warpshop::emulator
