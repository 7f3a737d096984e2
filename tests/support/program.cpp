#include "tests/support/program.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <thread>

#include "tests/support/problems.hpp"

namespace warpshop {

std::string Outcome::json(const std::string& pointer) const {
  const auto value = nlohmann::json::parse(out).at(nlohmann::json::json_pointer(pointer));
  return value.is_string() ? value.get<std::string>() : value.dump();
}

Program::Program(const ScratchFolder& folder, const std::string& arguments,
                 const std::string& prelude, const char* executable) {
  const std::string script =
      fmt::format(R"(cd "$1" && exec </dev/null >"$2/out" 2>"$2/err" && {} && exec "$0" {})",
                  prelude, arguments);
  process_ = fork();
  if (process_ < 0) throw std::runtime_error("cannot start a process");
  if (process_ == 0) {
    execl("/bin/sh", "sh", "-c", script.c_str(), executable, folder.path().c_str(),
          streams_.path().c_str(), nullptr);
    _exit(127);
  }
}

Program::~Program() {
  if (process_ == 0) return;
  send(SIGKILL);
  waitpid(process_, nullptr, 0);
}

void Program::wait_for_progress() const {
  wait_until([&] { return !streams_.read("err").empty(); });
}

void Program::send(int signal) const { kill(process_, signal); }

Outcome Program::finish() {
  int status = 0;
  wait_until([&] { return waitpid(process_, &status, WNOHANG) == process_; });
  process_ = 0;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), streams_.read("out"),
          streams_.read("err")};
}

void wait_until(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) throw std::runtime_error("waited in vain");
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

CliTest::CliTest() {
  std::filesystem::copy(instance_path("ft06"), folder.path());
  std::filesystem::copy(instance_path("ft10"), folder.path());
  folder.write("easy.txt", kEasyShop);
}

void CliTest::expect_refusal(const std::string& arguments, int exit_code,
                             const std::string& words) const {
  SCOPED_TRACE(arguments);
  const Outcome outcome = run(arguments);
  EXPECT_EQ(outcome.exit_code, exit_code);
  EXPECT_THAT(outcome.out, IsEmpty());
  EXPECT_THAT(outcome.err, AllOf(StartsWith("warpshop: "), HasSubstr(words)));
}

}  // namespace warpshop
