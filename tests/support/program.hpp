// Runs the real program, as a user's shell would.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/types.h>

#include <functional>
#include <string>

#include "tests/support/scratch_folder.hpp"

namespace warpshop {

using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

struct Outcome {
  int exit_code = 0;  ///< Or minus the signal that ended the program.
  std::string out{};
  std::string err{};

  /// A value of the one JSON document in `out`, by a pointer such as "/kernels/0/unit". A string
  /// comes without its quotes. Throws if there is no such document or value.
  [[nodiscard]] std::string json(const std::string& pointer) const;
  [[nodiscard]] double number(const std::string& pointer) const { return std::stod(json(pointer)); }
};

class Program {
 public:
  /// The shell reads `arguments`, so they may hold redirections, and runs `prelude` first.
  Program(const ScratchFolder& folder, const std::string& arguments,
          const std::string& prelude = "true", const char* executable = WARPSHOP_PROGRAM);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  void wait_for_progress() const;
  void send(int signal) const;
  [[nodiscard]] Outcome finish();

 private:
  ScratchFolder streams_;
  pid_t process_ = 0;
};

/// Throws if that takes a minute.
void wait_until(const std::function<bool()>& condition);

/// A folder to work in. No bound proves the optimum of its ft06.txt or ft10.txt, so only a limit
/// ends their search, whereas easy.txt is solved at once.
class CliTest : public testing::Test {
 public:
  CliTest();

  [[nodiscard]] Outcome run(const std::string& arguments) const {
    return Program(folder, arguments).finish();
  }

  /// Expects the exit code, nothing on standard output, and a message that holds `words`.
  void expect_refusal(const std::string& arguments, int exit_code, const std::string& words) const;

  ScratchFolder folder;
};

inline constexpr const char* kEasyShop = "2 2\n0 3 1 2\n1 4 0 1\n";
inline constexpr const char* kEasyPlan =
    "job,operation,machine,start,end\n0,0,0,0,3\n0,1,1,4,6\n1,0,1,0,4\n1,1,0,4,5\n";
inline constexpr const char* kOverlappingPlan =
    "job,operation,machine,start,end\n0,0,0,0,3\n0,1,1,3,5\n1,0,1,0,4\n1,1,0,4,5\n";

}  // namespace warpshop
