#include "cli/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <system_error>

namespace warpshop {
namespace {

enum class Peer { kNone, kPipe, kTerminal };

constexpr unsigned kSecondsForAPipe = 3;

// Lock-free, so that handlers may use them.
std::atomic<int> caught_signal = 0;
std::atomic<Peer> awaited_peer = Peer::kNone;
std::atomic<bool> alarm_is_set = false;

void set_handler(int number, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  sigaction(number, &action, nullptr);
}

/// The shell then sees that the signal ended the program, and stops its own loop.
void end_by_caught_signal(int /*alarm*/) {
  const int number = caught_signal;
  set_handler(number, SIG_DFL);
  raise(number);
}

void on_interrupt(int number) {
  caught_signal = number;
  if (awaited_peer == Peer::kTerminal) end_by_caught_signal(number);
  if (awaited_peer == Peer::kPipe && !alarm_is_set.exchange(true)) {
    set_handler(SIGALRM, end_by_caught_signal);
    alarm(kSecondsForAPipe);
  }
}

Peer peer_behind(const std::filesystem::path& path) {
  const bool standard_input = path == "-" || path == "/dev/stdin";
  if (standard_input && isatty(STDIN_FILENO) != 0) return Peer::kTerminal;
  std::error_code ignored;
  return std::filesystem::is_other(standard_input ? "/dev/stdin" : path, ignored) ? Peer::kPipe
                                                                                  : Peer::kNone;
}

}  // namespace

void report_failed_writes_as_errors() {
  set_handler(SIGPIPE, SIG_IGN);
  set_handler(SIGXFSZ, SIG_IGN);
}

void catch_interrupts() {
  set_handler(SIGINT, on_interrupt);
  set_handler(SIGTERM, on_interrupt);
}

bool interrupted() { return caught_signal != 0; }

InterruptibleTransfer::InterruptibleTransfer(const std::filesystem::path& path) {
  awaited_peer = peer_behind(path);
}

InterruptibleTransfer::~InterruptibleTransfer() {
  awaited_peer = Peer::kNone;
  if (alarm_is_set.exchange(false)) alarm(0);
}

}  // namespace warpshop
