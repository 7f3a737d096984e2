#include "cli/cluster/cluster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <limits>
#include <utility>

#include "cli/cluster/launch.hpp"
#include "cli/cluster/watchdog.hpp"
#include "cli/console.hpp"
#include "cli/signals.hpp"

namespace warpshop {
namespace {

constexpr auto kBetweenRounds = std::chrono::milliseconds(2);
constexpr double kSecondsBetweenSigns = 0.5;
constexpr double kSecondsOfSilence = 10;

}  // namespace

ExitCode Cluster::run(const std::function<ExitCode(Cluster&)>& part) {
  Cluster cluster(transport_if_launched());
  catch_interrupts();
  if (cluster.leads()) return part(cluster);
  try {
    part(cluster);
  } catch (const std::exception& error) {
    cluster.leave(error.what());
  }
  cluster.leave("");
  if (cluster.seat().rank == 1 && !cluster.dismissed_whole_)
    print_error("rank 0 has died, so the others stop");
  return ExitCode::kDone;
}

Cluster::Cluster(Transport* transport)
    : transport_(transport),
      seat_(transport == nullptr ? Seat{} : transport->seat()),
      peers_(seat_.ranks) {
  if (alone()) return;
  carrier_ = std::jthread([this](const std::stop_token& stop) { carry_letters(stop); });
}

Cluster::~Cluster() { leave(""); }

void Cluster::send(Letter letter) {
  const std::lock_guard lock(mutex_);
  if (peers_[letter.peer].presence == Presence::kHere) outbox_.push_back(std::move(letter));
}

void Cluster::tell_followers(Subject subject, const std::string& bytes) {
  for (int rank = 1; rank < seat_.ranks; ++rank) send({rank, subject, bytes});
}

std::optional<Letter> Cluster::receive() {
  const std::lock_guard lock(mutex_);
  if (inbox_.empty()) return std::nullopt;
  Letter letter = std::move(inbox_.front());
  inbox_.pop_front();
  return letter;
}

bool Cluster::hears(int peer) const {
  const std::lock_guard lock(mutex_);
  return peers_[peer].presence == Presence::kHere ||
         std::ranges::count(inbox_, peer, &Letter::peer) > 0;
}

bool Cluster::hears_afresh(int peer) const {
  std::optional<std::int64_t> enough;
  wait_while([&] { return rounds_ < (enough ? *enough : enough.emplace(rounds_ + 2)); },
             kSecondsOfSilence);
  const std::lock_guard lock(mutex_);
  return peers_[peer].presence == Presence::kHere;
}

std::vector<std::string> Cluster::take_losses() {
  const std::lock_guard lock(mutex_);
  return std::exchange(losses_, {});
}

std::vector<int> Cluster::peers() const {
  if (!leads()) return {kLeader};
  std::vector<int> followers;
  for (int rank = 1; rank < seat_.ranks; ++rank) followers.push_back(rank);
  return followers;
}

void Cluster::carry_letters(const std::stop_token& stop) {
  for (Clock::time_point signed_at{}; !stop.stop_requested();) {
    {
      const std::lock_guard lock(mutex_);
      while (std::optional<Parcel> parcel = transport_->receive()) deliver(std::move(*parcel));
      if (seconds_since(signed_at) > kSecondsBetweenSigns) {
        // If this process was suspended, so perhaps were the others.
        if (seconds_since(signed_at) > kSecondsOfSilence / 2) {
          for (Peer& peer : peers_) peer.heard = Clock::now();
        }
        signed_at = Clock::now();
        take_the_roll();
      }
      for (Letter& letter : std::exchange(outbox_, {})) {
        transport_->send({letter.peer, static_cast<int>(letter.subject), std::move(letter.bytes)});
      }
      ++rounds_;
      sent_all_ = transport_->has_sent_all();
    }
    std::this_thread::sleep_for(kBetweenRounds);
  }
}

void Cluster::deliver(Parcel parcel) {
  Peer& peer = peers_[parcel.peer];
  const auto subject = static_cast<Subject>(parcel.tag);
  // The work of a rank that fell silent has gone to others.
  if (peer.presence == Presence::kSilent && subject != Subject::kGoodbye) return;
  peer.heard = Clock::now();
  if (subject == Subject::kGoodbye) {
    peer.presence = Presence::kGone;
    if (parcel.bytes.empty()) return;
    losses_.push_back(fmt::format("rank {} gave up: {}", parcel.peer, parcel.bytes));
  } else if (subject == Subject::kDismiss) {
    dismissed_whole_ = parcel.bytes.empty();
  } else if (subject != Subject::kAlive) {
    inbox_.push_back({parcel.peer, subject, std::move(parcel.bytes)});
  }
}

void Cluster::take_the_roll() {
  for (const int rank : peers()) {
    Peer& peer = peers_[rank];
    if (peer.presence == Presence::kSilent || dismissed_whole_) continue;
    if (seconds_since(peer.heard) < kSecondsOfSilence) {
      outbox_.push_back({rank, Subject::kAlive});
    } else {
      peer.presence = Presence::kSilent;
      outbox_.push_back({rank, Subject::kGoodbye});  // In case it wakes.
      losses_.push_back(fmt::format("rank {} has not answered for {} s, and is taken for dead",
                                    rank, kSecondsOfSilence));
    }
  }
}

/// MPI's own farewell waits for every rank, so the leader first finds out whether all are there.
void Cluster::leave(const std::string& error) {
  constexpr double kNoLimit = std::numeric_limits<double>::infinity();
  if (alone() || std::exchange(left_, true)) return;
  const auto count = [&](Presence presence) {
    return std::ranges::count(peers_, presence, &Peer::presence);
  };
  const auto tell_peers = [&](Subject subject, const std::string& bytes) {
    const std::lock_guard lock(mutex_);
    for (const int peer : peers()) outbox_.push_back({peer, subject, bytes});
  };
  tell_peers(Subject::kGoodbye, error);
  if (leads()) {
    wait_while([&] { return count(Presence::kHere) > 1; }, kNoLimit);
    std::unique_lock lock(mutex_);
    const bool whole = count(Presence::kSilent) == 0;
    dismissed_whole_ = whole;
    lock.unlock();
    tell_peers(Subject::kDismiss, whole ? "" : "not whole");
  } else {
    wait_while([&] { return !dismissed_whole_ && count(Presence::kSilent) == 0; }, kNoLimit);
  }
  wait_while([&] { return !outbox_.empty() || !sent_all_; }, 1);
  carrier_ = {};
  if (!dismissed_whole_.value_or(false)) return;
  const Watchdog watchdog("the work is done, but not every MPI rank came to the end");
  transport_->finish();
}

/// The condition runs under the lock.
void Cluster::wait_while(const std::function<bool()>& condition, double seconds) const {
  for (const Clock::time_point began = Clock::now();; std::this_thread::sleep_for(kBetweenRounds)) {
    const std::lock_guard lock(mutex_);
    if (!condition() || seconds_since(began) > seconds) return;
  }
}

}  // namespace warpshop
