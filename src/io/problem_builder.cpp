#include "io/problem_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "io/counts.hpp"
#include "model/features.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"

namespace warpshop {
namespace {

bool may_be_negative(std::string_view what) {
  return what == "due date" || what == "start" || what == "end";
}

}  // namespace

void ProblemBuilder::add_operation(int machine, std::string_view duration) {
  require_operations_within_limit(source_, duration, ++operations_);
  const Time ticks = read_duration(duration);
  if (ticks > kMaxHorizon - horizon_) reject_horizon(duration);
  horizon_ += ticks;
  job_.operations.push_back({machine, ticks});
}

void ProblemBuilder::add_alternative(int machine, std::string_view duration) {
  const Time ticks = read_date(duration, "duration");
  Operation* twin = job_.operations.back().machine == machine ? &job_.operations.back() : nullptr;
  if (twin == nullptr) {
    std::vector<Operation>& others = details().alternatives;
    last_places_.resize(std::max<std::size_t>(last_places_.size(), machine + 1));
    std::size_t& place = last_places_[machine];
    if (place >= others.size() || others[place].machine != machine) {
      place = others.size();
      others.push_back({machine, ticks});
    }
    twin = &others[place];
  }
  twin->duration = std::min(twin->duration, ticks);
}

void ProblemBuilder::set_pin(std::string_view start) {
  const Time ticks = read_date(start, "start");
  details().start = ticks;
}

OperationDetails& ProblemBuilder::details() {
  return details_to_set(job_, static_cast<int>(job_.operations.size()) - 1);
}

int ProblemBuilder::family(const std::string& name) {
  const auto [entry, is_new] = families_.try_emplace(name, static_cast<int>(families_.size()));
  if (is_new) problem_.families.push_back(name);
  return entry->second;
}

void ProblemBuilder::add_setup(Changeover setup, std::string_view duration) {
  setup.duration = read_date(duration, "duration");
  problem_.setups.push_back(setup);
}

void ProblemBuilder::add_downtime(Downtime down, std::string_view start, std::string_view end) {
  down.start = read_date(start, "start");
  problem_.downtimes.push_back(down);  // Where a finer end rescales it.
  const Time ticks = read_date(end, "end");
  problem_.downtimes.back().end = ticks;
  if (ticks > problem_.downtimes.back().start) return;
  source_.fail(end, "the down time does not end after it starts", "correct its end");
}

void ProblemBuilder::set_release(std::string_view release) {
  job_.release = read_date(release, "release");
}

void ProblemBuilder::set_due(std::string_view due) { job_.due = read_date(due, "due date"); }

void ProblemBuilder::set_weight(std::string_view weight) {
  const Decimal number = read_number(weight, "weight");
  const int decimals = std::max(problem_.weight_decimals, number.decimals);
  const Time factor = power_of_ten(decimals - problem_.weight_decimals);
  const Time ticks = exact_ticks(number, decimals).value_or(kMaxWeight + 1);
  heaviest_ = std::max(heaviest_ * factor, ticks);
  if (heaviest_ > kMaxWeight) {
    source_.fail(weight,
                 fmt::format("with {}, a weight is past the limit of {}", excerpt(weight),
                             format_ticks(kMaxWeight, decimals)),
                 "use smaller weights, or fewer decimals");
  }
  if (factor > 1) {
    for (Job& job : problem_.jobs) job.weight *= factor;
  }
  problem_.weight_decimals = decimals;
  job_.weight = ticks;
}

/// It may still be too large.
Decimal ProblemBuilder::read_number(std::string_view text, std::string_view what) const {
  const Decimal number = parse_decimal(text);
  if (number.fault == Decimal::Fault::kNone && number.digits >= 0) return number;
  if (number.fault == Decimal::Fault::kNotANumber)
    reject_word(source_, text, fmt::format("a {}", what));
  if (text.starts_with('-') && !may_be_negative(what)) {
    source_.fail(text, fmt::format("the {} {} is negative", what, excerpt(text)),
                 fmt::format("use a {} of 0 or more", what));
  }
  if (number.fault == Decimal::Fault::kTooFine) {
    source_.fail(
        text, fmt::format("the {} {} has more than {} decimals", what, excerpt(text), kMaxDecimals),
        "round it, or use a smaller unit");
  }
  return number;
}

Time ProblemBuilder::read_duration(std::string_view duration) {
  const Decimal number = read_number(duration, "duration");
  if (number.fault == Decimal::Fault::kNone && number.decimals == problem_.decimals)
    return number.digits;
  if (number.decimals > problem_.decimals) refine(number.decimals, duration);
  const std::optional<Time> ticks = exact_ticks(number, problem_.decimals);
  if (!ticks) reject_horizon(duration);
  return *ticks;
}

Time ProblemBuilder::read_date(std::string_view date, std::string_view what) {
  const Decimal number = read_number(date, what);
  if (number.decimals > problem_.decimals) refine(number.decimals, date);
  const std::optional<Time> ticks = exact_ticks(number, problem_.decimals);
  if (!ticks || *ticks < -kMaxHorizon || *ticks > kMaxHorizon) reject_date(date);
  furthest_date_ = std::max(furthest_date_, std::abs(*ticks));
  return *ticks;
}

void ProblemBuilder::refine(int decimals, std::string_view cause) {
  const Time factor = power_of_ten(decimals - problem_.decimals);
  problem_.decimals = decimals;
  if (horizon_ > kMaxHorizon / factor) reject_horizon(cause);
  if (furthest_date_ > kMaxHorizon / factor) reject_date(cause);
  horizon_ *= factor;
  furthest_date_ *= factor;
  const auto scale = [&](Time& time) { time *= factor; };
  for_each_time(job_, scale);
  for_each_time(problem_, scale);
}

void ProblemBuilder::reject_date(std::string_view cause) const {
  source_.fail(cause,
               fmt::format("with {}, a date is further from 0 than the limit of {}", excerpt(cause),
                           format_ticks(kMaxHorizon, problem_.decimals)),
               "use a larger unit of time, or fewer decimals");
}

void ProblemBuilder::reject_horizon(std::string_view duration) const {
  source_.fail(duration,
               fmt::format("with {}, the durations add up to more than the limit of {}",
                           excerpt(duration), format_ticks(kMaxHorizon, problem_.decimals)),
               "use a larger unit of time, or fewer decimals");
}

void ProblemBuilder::end_job(std::string_view where, std::string name) {
  if (!job_.details.empty()) job_.details.resize(job_.operations.size());
  problem_.jobs.push_back(job_);  // A copy, which takes no spare memory.
  problem_.jobs.back().name = std::move(name);
  if (job_.operations.empty()) {
    source_.fail(where,
                 fmt::format("job {} is empty: it has no operations",
                             excerpt(job_label(problem_, job_count() - 1))),
                 "give it an operation, or remove it and correct any count of jobs");
  }
  job_.operations.clear();
  job_.details.clear();
  job_.release = 0;
  job_.due.reset();
  job_.weight = power_of_ten(problem_.weight_decimals);
}

Problem ProblemBuilder::finish() && { return std::move(problem_); }

}  // namespace warpshop
