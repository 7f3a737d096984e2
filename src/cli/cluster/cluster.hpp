// The processes of one command: a leader, rank 0, and followers that talk only to it. A thread
// carries their letters and tells the living from the dead. A lone process is a cluster of one.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "algorithms/search.hpp"
#include "cli/command.hpp"
#include "mpi/transport.hpp"

namespace warpshop {

enum class Subject {
  kAlive,
  kGoodbye,  ///< A follower's last word, with its error if it has one; or the leader's order to go.
  kDismiss,  ///< The leader's last word. It is empty if every rank is still there.
  kBegin,
  kWantRun,
  kRun,
  kRow,
  kMigrant,
  kStop,
  kOutcome,
};

struct Letter {
  int peer = 0;
  Subject subject = Subject::kAlive;
  std::string bytes{};
};

inline constexpr int kLeader = 0;

class Cluster {
 public:
  /// Runs a command's part for this rank. Only the leader reports errors and sets the exit code.
  static ExitCode run(const std::function<ExitCode(Cluster&)>& part);

  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  ~Cluster();

  [[nodiscard]] const Seat& seat() const { return seat_; }
  [[nodiscard]] bool leads() const { return seat_.rank == kLeader; }
  [[nodiscard]] bool alone() const { return seat_.ranks == 1; }

  void send(Letter letter);
  void tell_followers(Subject subject, const std::string& bytes);
  [[nodiscard]] std::optional<Letter> receive();

  /// Whether the peer may still write: it has not gone or fallen silent, or a letter of it waits.
  [[nodiscard]] bool hears(int peer) const;

  /// Whether it is still there once the latest letters are in, as after this process was suspended.
  [[nodiscard]] bool hears_afresh(int peer) const;

  /// Why followers have dropped out since the last call, for the user.
  [[nodiscard]] std::vector<std::string> take_losses();

 private:
  enum class Presence { kHere, kGone, kSilent };

  struct Peer {
    Presence presence = Presence::kHere;
    Clock::time_point heard = Clock::now();
  };

  explicit Cluster(Transport* transport);

  [[nodiscard]] std::vector<int> peers() const;
  void carry_letters(const std::stop_token& stop);
  void deliver(Parcel parcel);
  void take_the_roll();
  void leave(const std::string& error);
  void wait_while(const std::function<bool()>& condition, double seconds) const;

  Transport* transport_;
  Seat seat_;
  mutable std::mutex mutex_;
  std::vector<Peer> peers_;  // By rank.
  std::deque<Letter> inbox_;
  std::deque<Letter> outbox_;
  std::vector<std::string> losses_;
  std::optional<bool> dismissed_whole_;
  std::int64_t rounds_ = 0;
  bool sent_all_ = true;
  bool left_ = false;
  std::jthread carrier_;
};

}  // namespace warpshop
