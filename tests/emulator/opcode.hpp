// An instruction's name and modifiers. Decoding takes the modifiers that it understands, so that
// any other is left over and refused.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace warpshop::emulator {

struct Type {
  char kind = 0;  // The b, s, u or f of .b32 and its like, or p for a predicate.
  int bits = 0;

  explicit operator bool() const { return kind != 0; }
  bool is_signed() const { return kind == 's'; }
  bool is_integer() const { return kind == 'b' || kind == 's' || kind == 'u'; }
};

inline Type type_named(std::string_view name) {
  if (name == "pred") return {'p', 1};
  if (name.find_first_of("bsuf") != 0 || name == "f16") return {};
  int bits = 8;
  for (const std::string_view width : {"8", "16", "32", "64"}) {
    if (name.substr(1) == width) return {name[0], bits};
    bits *= 2;
  }
  return {};
}

class Opcode {
 public:
  explicit Opcode(std::string_view text) : name_(text.substr(0, text.find('.'))) {
    for (text.remove_prefix(name_.size()); !text.empty();) {
      modifiers_.push_back(text.substr(1, text.find('.', 1) - 1));
      text.remove_prefix(modifiers_.back().size() + 1);
    }
  }

  std::string_view name() const { return name_; }
  bool understood() const { return modifiers_.empty(); }

  bool take(std::string_view modifier) {
    const auto found = std::find(modifiers_.begin(), modifiers_.end(), modifier);
    if (found == modifiers_.end()) return false;
    modifiers_.erase(found);
    return true;
  }

  /// The first of the choices that is present, or nothing.
  std::string_view take_any(std::initializer_list<std::string_view> choices) {
    for (const std::string_view choice : choices) {
      if (take(choice)) return choice;
    }
    return {};
  }

  Type take_type() {
    for (const std::string_view modifier : modifiers_) {
      if (const Type type = type_named(modifier); type && take(modifier)) return type;
    }
    return {};
  }

 private:
  std::string_view name_;
  std::vector<std::string_view> modifiers_;
};

}  // namespace warpshop::emulator
