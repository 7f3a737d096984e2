#include "cli/batch/dealing.hpp"

#include <chrono>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <thread>
#include <utility>

#include "cli/batch/crew.hpp"
#include "cli/cluster/hardware_share.hpp"
#include "cli/signals.hpp"
#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

RunRow row_in_letter(const std::string& line) {
  return parse_results({"a letter from another rank", results_header() + line}).at(0);
}

std::string letter_of(const PlannedRun& run) {
  return run.path.string() + '\0' + run.part + '\0' + results_line(run.row);
}

PlannedRun run_in_letter(const std::string& bytes) {
  const std::size_t first = bytes.find('\0');
  const std::size_t last = bytes.rfind('\0');
  return {bytes.substr(0, first), bytes.substr(first + 1, last - first - 1),
          row_in_letter(bytes.substr(last + 1))};
}

std::vector<Desk> desks_of(const Cluster& cluster, const BatchSettings& settings,
                           int workers_per_run) {
  const Options& options = settings.common();
  return make_desks(options.device, gpus_of(cluster.seat(), options.device),
                    workers_of(cluster.seat(), options.workers), workers_per_run);
}

class Dealer {
 public:
  Dealer(Cluster& cluster, const BatchSettings& settings, const std::vector<PlannedRun>& runs,
         int workers_per_run)
      : cluster_(cluster), crew_(settings, desks_of(cluster, settings, workers_per_run)) {
    for (const PlannedRun& run : runs) undealt_.push_back(&run);
    cluster.tell_followers(Subject::kBegin, std::to_string(workers_per_run));
  }

  [[nodiscard]] bool done() const {
    return crew_.busy() == 0 && (interrupted() || (undealt_.empty() && away_.empty()));
  }

  std::vector<RunRow> collect() {
    std::vector<RunRow> rows = crew_.collect();
    while (const std::optional<Letter> letter = cluster_.receive()) {
      if (letter->subject == Subject::kWantRun) askers_.push_back(letter->peer);
      if (letter->subject != Subject::kRow) continue;
      RunRow row = row_in_letter(letter->bytes);
      if (away_.erase(row.key()) > 0) rows.push_back(std::move(row));
    }
    take_back_from_the_lost();
    return rows;
  }

  void deal() {
    for (; !undealt_.empty() && !interrupted(); undealt_.pop_front()) {
      const PlannedRun& run = *undealt_.front();
      if (crew_.busy() < crew_.size()) {
        crew_.start(run);
      } else if (!askers_.empty()) {
        cluster_.send({askers_.front(), Subject::kRun, letter_of(run)});
        away_[run.row.key()] = {&run, askers_.front()};
        askers_.pop_front();
      } else {
        return;
      }
    }
  }

 private:
  struct Loan {
    const PlannedRun* run;
    int rank;
  };

  void take_back_from_the_lost() {
    std::erase_if(askers_, [&](int rank) { return !cluster_.hears(rank); });
    std::erase_if(away_, [&](const auto& entry) {
      if (cluster_.hears(entry.second.rank)) return false;
      undealt_.push_front(entry.second.run);
      return true;
    });
  }

  Cluster& cluster_;
  Crew crew_;
  std::deque<const PlannedRun*> undealt_;
  std::deque<int> askers_;            // A rank for each idle desk.
  std::map<std::string, Loan> away_;  // By the run's key.
};

bool follows(const Cluster& cluster) { return cluster.hears(kLeader) && !interrupted(); }

/// Returns the workers of each run.
std::optional<int> await_beginning(Cluster& cluster) {
  while (follows(cluster)) {
    if (const std::optional<Letter> letter = cluster.receive()) return std::stoi(letter->bytes);
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return std::nullopt;
}

}  // namespace

void deal_runs(Cluster& cluster, const BatchSettings& settings, const std::vector<PlannedRun>& runs,
               int workers_per_run, const std::function<void(std::vector<RunRow>)>& record) {
  Dealer dealer(cluster, settings, runs, workers_per_run);
  dealer.deal();
  while (!dealer.done()) {
    std::vector<RunRow> rows = dealer.collect();
    dealer.deal();  // First, so that no desk waits for the disk.
    record(std::move(rows));
  }
}

void take_runs(Cluster& cluster, const BatchSettings& settings) {
  const std::optional<int> workers_per_run = await_beginning(cluster);
  if (!workers_per_run) return;
  std::vector<Desk> desks = desks_of(cluster, settings, *workers_per_run);
  for (Desk& desk : desks) desk.lender = &cluster;
  Crew crew(settings, desks);
  for (std::size_t asked = 0; follows(cluster);) {
    for (; asked + crew.busy() < crew.size(); ++asked) cluster.send({kLeader, Subject::kWantRun});
    for (const RunRow& row : crew.collect()) {
      cluster.send({kLeader, Subject::kRow, results_line(row)});
    }
    for (std::optional<Letter> letter; (letter = cluster.receive()); --asked) {
      PlannedRun run = run_in_letter(letter->bytes);
      if (run.row.settings != settings.description || !settings.options_for(run.row.algorithm)) {
        throw EnvironmentError("its flags or their files differ from those of rank 0");
      }
      crew.start(std::move(run));
    }
  }
}

}  // namespace warpshop
