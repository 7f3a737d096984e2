#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace warpshop {

/// Lines and columns count from 1. What does not apply is empty or 0.
struct InputLocation {
  std::string file{};
  std::size_t line = 0;
  std::size_t column = 0;
  std::string text{};  ///< The offending text, cut to fit a message.
};

/// A bad file, problem or option. what() gives the place, the text, the cause and the fix.
class InputError : public std::runtime_error {
 public:
  InputError(InputLocation where, std::string cause, std::string fix);

  [[nodiscard]] const InputLocation& where() const { return where_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }
  [[nodiscard]] const std::string& fix() const { return fix_; }

 private:
  InputLocation where_;
  std::string cause_;
  std::string fix_;
};

/// The input was fine but the environment failed: a missing device, an unwritable file.
class EnvironmentError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace warpshop
