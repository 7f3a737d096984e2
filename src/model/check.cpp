#include "warpshop/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "model/check_factory.hpp"
#include "model/check_objectives.hpp"
#include "model/check_one_order.hpp"
#include "model/dates.hpp"
#include "model/features.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"
#include "model/validate.hpp"

namespace warpshop {
namespace {

constexpr std::size_t kNoRow = std::numeric_limits<std::size_t>::max();

/// The time for which a row holds its machine.
struct Booking {
  Time start = 0;
  Time end = 0;
  std::size_t row = 0;
};

/// A stable radix sort: comparisons would take most of a check's time on large shops.
void sort_by_start(std::span<Booking> bookings, std::vector<Booking>& spare) {
  constexpr std::size_t kFewBookings = 64;
  if (bookings.size() < kFewBookings) {
    std::ranges::sort(bookings, {}, [](const Booking& b) { return std::pair(b.start, b.row); });
    return;
  }
  const auto [first, last] = std::ranges::minmax(bookings, {}, &Booking::start);
  const auto key = [origin = static_cast<std::uint64_t>(first.start)](const Booking& booking) {
    return static_cast<std::uint64_t>(booking.start) - origin;
  };
  for (int shift = 0; shift < 64 && (key(last) >> shift) != 0; shift += 8) {
    const auto digit = [&](const Booking& booking) { return (key(booking) >> shift) & 0xFF; };
    std::array<std::size_t, 256> next{};
    for (const Booking& booking : bookings) ++next[digit(booking)];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), std::size_t{0});
    spare.assign(bookings.begin(), bookings.end());
    for (const Booking& booking : spare) bookings[next[digit(booking)]++] = booking;
  }
}

class Checker {
 public:
  Checker(const Problem& problem, const Schedule& schedule)
      : problem_(problem),
        rows_(schedule.rows),
        setups_(problem),
        downtimes_(problem),
        job_begin_(problem.jobs.size() + 1) {
    for (std::size_t job = 0; job < problem.jobs.size(); ++job) {
      job_begin_[job + 1] = job_begin_[job] + problem.jobs[job].operations.size();
    }
    row_of_.assign(job_begin_.back(), kNoRow);
  }

  Verdict run() && {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (match_to_operation(row)) check_row(row);
    }
    for (int job = 0; job < std::ssize(problem_.jobs); ++job) check_route(job);
    check_machines();
    if (problem_.permutation) check_one_order();
    if (verdict_.feasible()) add_objectives(problem_, completions(), verdict_);
    return std::move(verdict_);
  }

 private:
  /// False for a row of no operation, or of one that has a row already.
  bool match_to_operation(std::size_t index) {
    const ScheduleRow& row = rows_[index];
    if (row.job < 0 || row.job >= std::ssize(problem_.jobs)) {
      report({index}, fmt::format("row {} names a job that the problem does not have", index));
      return false;
    }
    const std::vector<Operation>& route = problem_.jobs[row.job].operations;
    if (row.operation < 0 || row.operation >= std::ssize(route)) {
      report({index},
             fmt::format("{} is unknown: the job has operations {} to {}", name(index),
                         step_label(problem_, row.job, 0),
                         step_label(problem_, row.job, static_cast<int>(route.size()) - 1)));
      return false;
    }
    std::size_t& first = row_of_[job_begin_[row.job] + row.operation];
    if (first != kNoRow) {
      report({first, index}, fmt::format("{} is scheduled twice, at {} and at {}", name(index),
                                         time(rows_[first].start), time(row.start)));
      return false;
    }
    first = index;
    return true;
  }

  /// Null if the row's machine cannot do its operation.
  [[nodiscard]] const Operation* way_of(const ScheduleRow& row) const {
    const Job& job = problem_.jobs[row.job];
    if (job.operations[row.operation].machine == row.machine) return &job.operations[row.operation];
    const std::vector<Operation>& others = details_of(job, row.operation).alternatives;
    const auto found = std::ranges::find(others, row.machine, &Operation::machine);
    return found == others.end() ? nullptr : &*found;
  }

  void check_row(std::size_t index) {
    const ScheduleRow& row = rows_[index];
    const Job& job = problem_.jobs[row.job];
    const Operation& usual = job.operations[row.operation];
    const Operation* const way = way_of(row);
    const std::optional<Time> pin = details_of(job, row.operation).start;
    if (way == nullptr) {
      const std::string used = is_machine(row.machine)
                                   ? "machine " + machine_label(problem_, row.machine)
                                   : "an unknown machine";
      report({index}, fmt::format("{} runs on {}, but needs {}", name(index), used,
                                  able_machines(problem_, row.job, row.operation)));
    } else if (pin && (row.start != *pin || way != &usual)) {
      report({index},
             fmt::format("{} starts at {} on machine {}, but is pinned to {} on machine {}",
                         name(index), time(row.start), machine_label(problem_, row.machine),
                         time(*pin), machine_label(problem_, usual.machine)));
    }
    if (row.start < job.release && !(pin && job.release == 0)) {
      report({index}, fmt::format("{} starts at {}, before {}", name(index), time(row.start),
                                  job.release == 0 ? "time 0"
                                                   : "its job's release at " + time(job.release)));
    }
    const bool may_pause = way != nullptr && row.start < row.end && !problem_.downtimes.empty();
    const Time duration = (way != nullptr ? *way : usual).duration;
    if (!may_pause && WideTime{row.end} - row.start != duration) report_length(index, duration, "");
  }

  void report_length(std::size_t index, Time duration, const std::string& remark) {
    report({index}, fmt::format("{} runs from {} to {}, but its duration is {}{}", name(index),
                                time(rows_[index].start), time(rows_[index].end),
                                format_ticks(duration, scale_of(problem_)), remark));
  }

  void check_route(int job) {
    std::size_t previous = kNoRow;
    for (int place = 0; place < std::ssize(problem_.jobs[job].operations); ++place) {
      const std::size_t row = row_of_[job_begin_[job] + place];
      if (row == kNoRow) {
        report({}, operation_label(problem_, job, place) + " is missing from the schedule");
        continue;
      }
      if (previous != kNoRow && rows_[row].start < rows_[previous].end) {
        report({previous, row},
               fmt::format("{} starts at {}, before operation {} of its job ends at {}", name(row),
                           time(rows_[row].start),
                           step_label(problem_, job, rows_[previous].operation),
                           time(rows_[previous].end)));
      }
      previous = row;
    }
  }

  void check_machines() {
    std::vector<std::size_t> next(problem_.machines.size() + 1);
    for_each_booking([&](int machine, const Booking&) { ++next[machine + 1]; });
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<Booking> bookings(next.back());
    for_each_booking(
        [&](int machine, const Booking& booking) { bookings[next[machine]++] = booking; });

    std::vector<Booking> spare;
    std::size_t begin = 0;
    for (int machine = 0; machine < std::ssize(problem_.machines); ++machine) {
      const std::span<Booking> own(bookings.data() + begin, next[machine] - begin);
      sort_by_start(own, spare);
      check_overlaps(machine, own);
      if (!own.empty() && !(problem_.downtimes.empty() && problem_.setups.empty())) {
        const UpTime up = downtimes_.of(machine);
        if (!problem_.downtimes.empty()) check_pauses(up, own);
        check_setups(machine, up, own);
      }
      if (problem_.permutation) note_successions(own);
      begin = next[machine];
    }
  }

  template <class Visit>
  void for_each_booking(Visit visit) const {
    for (const std::size_t index : row_of_) {
      if (index == kNoRow) continue;
      const ScheduleRow& row = rows_[index];
      if (row.start < row.end && is_machine(row.machine)) {
        visit(row.machine, Booking{row.start, row.end, index});
      }
    }
  }

  /// Pairs each booking with the earlier one that ends last. That names every operation in an
  /// overlap, where all pairs could be billions.
  void check_overlaps(int machine, std::span<const Booking> bookings) {
    const Booking* holder = nullptr;
    for (const Booking& booking : bookings) {
      if (holder != nullptr && booking.start < holder->end) {
        report(
            {holder->row, booking.row},
            fmt::format("{} ({} to {}) overlaps {} ({} to {}) on machine {}", name(booking.row),
                        time(booking.start), time(booking.end), name(holder->row),
                        time(holder->start), time(holder->end), machine_label(problem_, machine)));
      }
      if (holder == nullptr || booking.end > holder->end) holder = &booking;
    }
  }

  void check_pauses(const UpTime& up, std::span<const Booking> bookings) {
    for (const auto& [start, end, row] : bookings) {
      const Operation* const way = way_of(rows_[row]);
      if (way == nullptr) continue;
      const WideTime worked = up.between(start, end);
      if (worked == way->duration && up.between(end - 1, end) == 1) continue;
      const WideTime down = WideTime{end} - start - worked;
      report_length(
          row, way->duration,
          down == 0 ? "" : ", and the machine is down for " + length(down) + " of that time");
    }
  }

  void check_setups(int machine, const UpTime& up, std::span<const Booking> bookings) {
    const auto family = [&](const Booking& booking) {
      return details_of(problem_.jobs[rows_[booking.row].job], rows_[booking.row].operation).family;
    };
    const Booking& first = bookings.front();
    if (const Time setup = setups_.first(machine, family(first));
        first.start >= 0 && up.between(0, first.start) < setup) {
      report({first.row}, fmt::format("{} starts at {}, but machine {} first needs a setup of {}",
                                      name(first.row), time(first.start),
                                      machine_label(problem_, machine), length(setup)));
    }
    for (std::size_t at = 1; at < bookings.size(); ++at) {
      const Booking& earlier = bookings[at - 1];
      const Booking& later = bookings[at];
      const Time setup = setups_.between(machine, family(earlier), family(later));
      if (later.start < earlier.end || up.between(earlier.end, later.start) >= setup) continue;
      report({earlier.row, later.row},
             fmt::format("{} starts at {}, but machine {} needs a setup of {} after {} ends at {}",
                         name(later.row), time(later.start), machine_label(problem_, machine),
                         length(setup), name(earlier.row), time(earlier.end)));
    }
  }

  void note_successions(std::span<const Booking> bookings) {
    for (std::size_t at = 1; at < bookings.size(); ++at) {
      successions_.push_back({bookings[at - 1].row, bookings[at].row});
    }
  }

  void check_one_order() {
    const std::vector<Succession> circle =
        circle_of_jobs(problem_.jobs.size(), rows_, successions_);
    if (circle.empty()) return;
    std::vector<std::size_t> rows;
    std::string steps;
    for (const auto [earlier, later] : circle) {
      rows.insert(rows.end(), {earlier, later});
      steps += fmt::format("{} machine {} takes job {} before job {}", steps.empty() ? "" : ", but",
                           machine_label(problem_, rows_[later].machine),
                           job_label(problem_, rows_[earlier].job),
                           job_label(problem_, rows_[later].job));
    }
    report(std::move(rows), "the machines do not take the jobs in one order:" + steps);
  }

  [[nodiscard]] std::vector<Time> completions() const {
    std::vector<Time> ends(problem_.jobs.size());
    for (std::size_t job = 0; job < ends.size(); ++job) {
      ends[job] = rows_[row_of_[job_begin_[job + 1] - 1]].end;
    }
    return ends;
  }

  [[nodiscard]] bool is_machine(int machine) const {
    return machine >= 0 && machine < std::ssize(problem_.machines);
  }

  [[nodiscard]] std::string name(std::size_t row) const {
    return operation_label(problem_, rows_[row].job, rows_[row].operation);
  }

  [[nodiscard]] std::string time(Time ticks) const { return format_moment(problem_, ticks); }

  [[nodiscard]] std::string length(WideTime ticks) const {
    return format_ticks(static_cast<Time>(std::min<WideTime>(ticks, INT64_MAX)),
                        scale_of(problem_));
  }

  void report(std::vector<std::size_t> rows, std::string message) {
    verdict_.violations.push_back({std::move(message), std::move(rows)});
  }

  const Problem& problem_;
  const std::vector<ScheduleRow>& rows_;
  SetupList setups_;
  DowntimeList downtimes_;
  std::vector<std::size_t> job_begin_;  // Where each job starts in row_of_.
  std::vector<std::size_t> row_of_;     // The first row of each operation.
  std::vector<Succession> successions_;
  Verdict verdict_;
};

}  // namespace

Verdict check(const Problem& problem, const Schedule& schedule) {
  validate(problem);
  return Checker(problem, schedule).run();
}

}  // namespace warpshop
