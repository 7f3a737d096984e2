#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/source.hpp"
#include "model/ticks.hpp"
#include "warpshop/problem.hpp"

namespace warpshop {

/// Collects jobs for every reader, so that all share one set of rules and messages for durations
/// and limits. Its arguments are views into the source.
class ProblemBuilder {
 public:
  explicit ProblemBuilder(const Source& source) : source_(source) {}

  /// Appends to the current job. A finer time than any before rescales the earlier ones.
  void add_operation(int machine, std::string_view duration);

  // Of the last operation. A machine that it lists twice keeps the shorter duration.
  void add_alternative(int machine, std::string_view duration);
  void set_pin(std::string_view start);
  OperationDetails& details();

  /// The index of the family, which may be new.
  int family(const std::string& name);
  void add_setup(Changeover setup, std::string_view duration);
  void add_downtime(Downtime down, std::string_view start, std::string_view end);

  // Of the current job.
  void set_release(std::string_view release);
  void set_due(std::string_view due);
  void set_weight(std::string_view weight);

  void end_job(std::string_view where, std::string name = {});

  [[nodiscard]] int job_count() const { return static_cast<int>(problem_.jobs.size()); }

  /// The problem, still without its machines.
  [[nodiscard]] Problem finish() &&;

 private:
  Decimal read_number(std::string_view text, std::string_view what) const;
  Time read_duration(std::string_view duration);
  Time read_date(std::string_view date, std::string_view what);
  void refine(int decimals, std::string_view cause);
  [[noreturn]] void reject_date(std::string_view cause) const;
  [[noreturn]] void reject_horizon(std::string_view duration) const;

  const Source& source_;
  Problem problem_;
  Job job_;
  std::unordered_map<std::string, int> families_;
  std::vector<std::size_t> last_places_;  // By machine: where it last stood among alternatives.
  std::int64_t operations_ = 0;
  Time horizon_ = 0;
  Time furthest_date_ = 0;
  Time heaviest_ = 1;
};

}  // namespace warpshop
