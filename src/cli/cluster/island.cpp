#include "cli/cluster/island.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <string_view>
#include <thread>
#include <utility>

#include "cli/cluster/hardware_share.hpp"
#include "cli/cluster/packing.hpp"
#include "cli/signals.hpp"
#include "io/formats/formats.hpp"
#include "kernels/random.hpp"
#include "model/routes.hpp"
#include "warpshop/check.hpp"

namespace warpshop {
namespace {

/// Ranks read the instance for themselves, and a path may name another file on another machine.
std::uint64_t signature_of(const Problem& problem, const Options& options) {
  std::uint64_t signature = 0;
  TextWriter out([&](std::string_view block) {
    signature = derive_seed(signature, std::hash<std::string_view>{}(block));
  });
  write_json_problem(out, problem);
  out << options.objective;
  if (options.freeze_until) out << *options.freeze_until;
  out.flush();
  return signature;
}

}  // namespace

Island::Island(Cluster& cluster, const Problem& problem, Options& options, Watch& watch)
    : cluster_(cluster), problem_(problem), options_(options) {
  if (cluster.alone()) return;
  signature_ = signature_of(problem, options);
  if (!cluster.leads()) options.seed = derive_seed(options.seed, cluster.seat().rank);
  options.workers = workers_of(cluster.seat(), options.workers);
  if (const std::vector<Gpu> gpus = gpus_of(cluster.seat(), options.device); !gpus.empty()) {
    watch.gpu = gpus.front().index;
    if (options.device == "cuda") options.device = gpus.front().label();
  }
}

double Island::seconds_to_gather() const {
  if (cluster_.alone()) return 0;
  return 0.1 + 1e-6 * static_cast<double>(operation_count(problem_));
}

void Island::exchange(Search& search, const FlatProblem& flat) {
  if (cluster_.alone()) return;
  counted_ = search.limits().reproducible();
  while (const std::optional<Letter> letter = cluster_.receive()) {
    if (letter->subject == Subject::kMigrant) take_migrant(*letter, search);
    if (letter->subject == Subject::kOutcome) take_outcome(*letter);
    if (letter->subject == Subject::kStop) search.stop(StopReason::kInterrupt);
  }
  if (!cluster_.leads() && !cluster_.hears(kLeader)) search.stop(StopReason::kInterrupt);
  if (counted_) return;
  const StopReason elsewhere = best_outcome_.stopped_by;
  if (elsewhere == StopReason::kOptimal || elsewhere == StopReason::kTarget) search.stop(elsewhere);
  if (search.seconds() < next_exchange_) return;
  // Often enough to matter to a cooling, and seldom enough for islands to differ and links to cope.
  const double to_copy = 1e-7 * flat.shop().size() * cluster_.seat().ranks;
  const double now = search.seconds();
  const double share = std::min(now / 4, search.limits().seconds.value_or(now) / 32);
  next_exchange_ = now + std::min(std::max({0.05, to_copy, share}), kMostSecondsBetweenOffers);
  send_gain(search);
}

void Island::take_migrant(const Letter& letter, Search& search) {
  auto [migrant, order] = unpack<Migrant, int>(letter.bytes);
  if (!is_same_problem(migrant.problem, letter.peer)) return;
  if (!cluster_.leads()) shared_cost_ = std::min(shared_cost_, migrant.cost);
  search.welcome({std::move(order), migrant.cost});
}

void Island::send_gain(const Search& search) {
  const std::optional<Solution> gain = search.best_below(shared_cost_);
  if (!gain) return;
  shared_cost_ = gain->cost;
  const std::string bytes = pack(Migrant{signature_, gain->cost}, gain->order);
  if (cluster_.leads()) return cluster_.tell_followers(Subject::kMigrant, bytes);
  cluster_.send({kLeader, Subject::kMigrant, bytes});
}

void Island::take_outcome(const Letter& letter) {
  auto [outcome, rows] = unpack<Outcome, ScheduleRow>(letter.bytes);
  reported_.insert(letter.peer);
  if (!is_same_problem(outcome.problem, letter.peer)) return;
  outcomes_.push_back(outcome);
  const std::pair value_and_rank(outcome.value, letter.peer);
  if (best_value_and_rank_ && *best_value_and_rank_ < value_and_rank) return;
  best_value_and_rank_ = value_and_rank;
  best_outcome_ = outcome;
  best_schedule_ = {std::move(rows)};
}

bool Island::is_same_problem(std::uint64_t problem, int rank) {
  if (problem != signature_) strangers_.insert(rank);
  return problem == signature_;
}

void Island::gather(Result& result) {
  if (cluster_.alone()) return;
  if (!cluster_.leads()) {
    const Outcome outcome{signature_,        result.value,           result.lower_bound,
                          result.iterations, result.seconds_to_best, result.workers,
                          result.stopped_by};
    return cluster_.send({kLeader, Subject::kOutcome, pack(outcome, result.schedule.rows)});
  }
  await_outcomes(result);
  if (best_value_and_rank_ && best_outcome_.value < result.value) {
    const Verdict verdict = check(problem_, best_schedule_);
    if (verdict.feasible() && verdict.objectives.at(options_.objective) == best_outcome_.value) {
      result.schedule = std::move(best_schedule_);
      result.value = best_outcome_.value;
      result.seconds_to_best = best_outcome_.seconds_to_best;
      if (best_outcome_.stopped_by == StopReason::kTarget) result.stopped_by = StopReason::kTarget;
    } else {
      strangers_.insert(best_value_and_rank_->second);
    }
  }
  for (const Outcome& outcome : outcomes_) {
    result.lower_bound = std::max(result.lower_bound, outcome.lower_bound);
    result.iterations += outcome.iterations;
    result.workers += outcome.workers;
    if (outcome.stopped_by == StopReason::kDeviceFailure) {
      result.warnings.emplace_back("the GPU of another rank failed");
    }
  }
  if (result.optimal()) result.stopped_by = StopReason::kOptimal;
  for (std::string& loss : cluster_.take_losses()) result.warnings.push_back(std::move(loss));
  for (const int rank : strangers_) {
    result.warnings.push_back(
        fmt::format("rank {} solved another problem, so its schedules were ignored", rank));
  }
}

/// mpirun kills the ranks soon after it has interrupted them, and a late island's gains have
/// mostly migrated already.
void Island::await_outcomes(const Result& own) {
  constexpr double kSecondsIfInterrupted = 0.2;
  const bool lets_them_finish = counted_ && own.stopped_by != StopReason::kOptimal;
  if (!lets_them_finish) cluster_.tell_followers(Subject::kStop, "");
  const double patience = lets_them_finish ? std::numeric_limits<double>::infinity()
                                           : kSecondsIfInterrupted + seconds_to_gather();
  const auto awaited = [&] {
    for (int rank = 1; rank < cluster_.seat().ranks; ++rank) {
      if (!reported_.contains(rank) && cluster_.hears(rank)) return true;
    }
    return false;
  };
  const Clock::time_point began = Clock::now();
  while (awaited() && seconds_since(began) < (interrupted() ? kSecondsIfInterrupted : patience)) {
    const std::optional<Letter> letter = cluster_.receive();
    if (!letter) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    if (letter && letter->subject == Subject::kOutcome) take_outcome(*letter);
  }
}

}  // namespace warpshop
