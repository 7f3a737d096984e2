#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <string_view>

#include "tests/support/program.hpp"

namespace warpshop {
namespace {

using Interrupt = CliTest;

class Terminal {
 public:
  Terminal() {
    if (grantpt(user_side_) != 0 || unlockpt(user_side_) != 0) {
      throw std::runtime_error("cannot open a terminal");
    }
    program_side_ = open(path().c_str(), O_RDWR | O_NOCTTY);
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() {
    close(program_side_);
    close(user_side_);
  }

  [[nodiscard]] std::string path() const { return ptsname(user_side_); }

  void type(std::string_view line) const {
    ASSERT_EQ(write(user_side_, line.data(), line.size()), std::ssize(line));
    wait_until([&] { return has_unread_input(); });
  }

  [[nodiscard]] bool has_unread_input() const {
    int count = 0;
    return ioctl(program_side_, FIONREAD, &count) == 0 && count > 0;
  }

  /// What the program has shown since the last call.
  [[nodiscard]] std::string take_output() const {
    std::array<char, 4096> bytes{};
    const ssize_t count = read(user_side_, bytes.data(), bytes.size());
    return {bytes.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
  }

 private:
  int user_side_ = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  int program_side_ = -1;
};

TEST_F(Interrupt, DuringTheSearchKeepsTheBestSchedule) {
  for (const int signal : {SIGINT, SIGTERM}) {
    Program program(folder, "solve ft10.txt --time-limit 1h --output plan.csv --json");
    program.wait_for_progress();
    program.send(signal);
    program.send(signal);
    const Outcome solved = program.finish();
    EXPECT_EQ(solved.exit_code, 0);
    EXPECT_EQ(solved.json("/stopped_by"), "interrupt");
    EXPECT_EQ(run("check ft10.txt plan.csv --json").json("/objectives/makespan"),
              solved.json("/value"));
  }
}

TEST_F(Interrupt, DuringReadingStillGivesASchedule) {
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  Program program(folder, "solve pipe --time-limit 1h --output plan.csv --json");
  std::ofstream instance(folder / "pipe");
  program.send(SIGINT);
  instance << folder.read("ft10.txt");
  instance.close();
  EXPECT_EQ(program.finish().json("/stopped_by"), "interrupt");
  EXPECT_EQ(run("check ft10.txt plan.csv").exit_code, 0);
}

TEST_F(Interrupt, DuringWritingLetsItFinish) {
  ASSERT_EQ(run("generate taillard --jobs 100 --machines 100 --output big.txt").exit_code, 0);
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  Program program(folder, "solve big.txt --time-limit 0 --output - > pipe");
  std::ifstream plan(folder / "pipe");
  plan.peek();  // The rest is more than a pipe holds, so the program is still writing.
  program.send(SIGTERM);
  folder.write("plan.csv", std::string(std::istreambuf_iterator<char>(plan), {}));
  EXPECT_EQ(program.finish().exit_code, 0);
  EXPECT_EQ(run("check big.txt plan.csv").exit_code, 0);
}

TEST_F(Interrupt, EndsTheWaitForASilentPipe) {
  ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
  Program program(folder, "solve pipe");
  const std::ofstream silence(folder / "pipe");
  program.send(SIGTERM);
  EXPECT_EQ(program.finish().exit_code, -SIGTERM);
}

TEST_F(Interrupt, EndsTheWaitForATerminal) {
  const Terminal terminal;
  terminal.type("2 2\n");
  Program program(folder, "solve - < " + terminal.path());
  wait_until([&] { return !terminal.has_unread_input(); });
  program.send(SIGINT);
  EXPECT_EQ(program.finish().exit_code, -SIGINT);
}

TEST_F(Interrupt, ErasesTheBarFromATerminal) {
  const Terminal terminal;
  Program program(folder, "solve ft10.txt --time-limit 1h 2> " + terminal.path(),
                  "export TERM=xterm");
  std::string screen;
  wait_until([&] { return !(screen += terminal.take_output()).empty(); });
  program.send(SIGINT);
  EXPECT_THAT(program.finish().out, HasSubstr("interrupted"));
  wait_until([&] { return (screen += terminal.take_output()).ends_with("\r\033[K"); });
  EXPECT_THAT(screen, AllOf(StartsWith("\r[---"), HasSubstr("makespan"), Not(HasSubstr("\n"))));
}

}  // namespace
}  // namespace warpshop
