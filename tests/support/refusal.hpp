// Expectations about an InputError.
#pragma once

#include <gmock/gmock.h>

#include <cstddef>
#include <functional>
#include <string>

#include "warpshop/errors.hpp"

namespace warpshop {

/// The line, and a part of each of the error's texts.
struct Refusal {
  std::size_t line = 0;
  std::string text{};
  std::string cause{};
  std::string fix{};
};

inline void expect_input_error(const std::function<void()>& action, const Refusal& expected) {
  try {
    action();
    ADD_FAILURE() << "no InputError with the cause: " << expected.cause;
  } catch (const InputError& error) {
    SCOPED_TRACE(error.what());
    EXPECT_EQ(error.where().line, expected.line);
    EXPECT_THAT(error.where().text, testing::HasSubstr(expected.text));
    EXPECT_THAT(error.cause(), testing::HasSubstr(expected.cause));
    EXPECT_THAT(error.fix(), testing::HasSubstr(expected.fix));
  }
}

}  // namespace warpshop
