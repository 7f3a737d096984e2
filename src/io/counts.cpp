#include "io/counts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "io/text.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"

namespace warpshop {
namespace {

/// A whole number; one too large for 64 bits counts as the largest of its sign.
std::int64_t read_whole(const Source& source, std::string_view word, std::string_view what) {
  const Decimal number = parse_decimal(word);
  if (number.fault == Decimal::Fault::kNone && number.decimals == 0) return number.digits;
  if (number.fault == Decimal::Fault::kNotANumber) reject_word(source, word, what);
  if (number.fault == Decimal::Fault::kTooLarge)
    return word.starts_with('-') ? INT64_MIN : INT64_MAX;
  source.fail(word, fmt::format("expected {}, but found the fraction {}", what, excerpt(word)),
              "write a whole number there, and check that no number before it is missing");
}

int read_count(const Source& source, std::string_view word, std::string_view noun,
               std::size_t limit) {
  const std::int64_t count = read_whole(source, word, fmt::format("the number of {}s", noun));
  if (count < 1) {
    source.fail(word, fmt::format("the file declares {} {}s", excerpt(word), noun),
                fmt::format("a shop needs at least one {}", noun));
  }
  if (std::cmp_greater(count, limit)) {
    source.fail(
        word,
        fmt::format("the file declares {} {}s, but the limit is {}", excerpt(word), noun, limit),
        fmt::format("correct the number of {}s", noun));
  }
  return static_cast<int>(count);
}

}  // namespace

void reject_word(const Source& source, std::string_view word, std::string_view what) {
  const bool has_comma = word.find_first_of(",;") != std::string_view::npos;
  source.fail(word, fmt::format("expected {}, but found {}", what, in_quotes(word)),
              has_comma ? "separate numbers with spaces, and write them as 1234 or 12.5"
                        : "write a number there, in digits and without a unit");
}

int read_job_count(const Source& source, std::string_view word) {
  return read_count(source, word, "job", kMaxOperations);
}

int read_machine_count(const Source& source, std::string_view word) {
  return read_count(source, word, "machine", kMaxMachines);
}

void require_operations_within_limit(const Source& source, std::string_view where,
                                     std::int64_t operations) {
  if (std::cmp_less_equal(operations, kMaxOperations)) return;
  source.fail(where, fmt::format("the file is past the limit of {} operations", kMaxOperations),
              "split it into smaller problems");
}

void require_counts_within_limit(const Source& source, std::string_view rows, int jobs) {
  std::int64_t operations = 0;
  for (int job = 0; job < jobs && !rows.empty(); ++job) {
    std::string_view row = take_content_line(rows);
    const std::string_view count = take_word(row);
    operations += std::clamp<std::int64_t>(parse_whole(count).value_or(0), 0, kMaxOperations + 1);
    require_operations_within_limit(source, count, operations);
  }
}

int read_index(const Source& source, std::string_view word, std::string_view what,
               std::size_t last) {
  const std::int64_t index = read_whole(source, word, what);
  if (index < 0 || std::cmp_greater(index, last)) {
    source.fail(word, fmt::format("{} is out of range for {}", excerpt(word), what),
                fmt::format("use a number from 0 to {}", last));
  }
  return static_cast<int>(index);
}

int MachineNumbers::read(std::string_view word) {
  const std::int64_t number = read_whole(source_, word, "a machine number");
  if (number > 0 && number < count_) return static_cast<int>(number);
  if (number != 0 && number != count_) reject(word);
  std::string_view& seen = number == 0 ? zero_ : top_;
  if (seen.empty()) seen = word;
  if (!zero_.empty() && !top_.empty()) {
    source_.fail(
        top_,
        fmt::format("machine {} is used, and machine 0 on line {}, but the file declares {}",
                    count_, source_.locate(zero_).line, counted(count_, "machine")),
        fmt::format("number the machines 0 to {} or 1 to {}, or raise their count", count_ - 1,
                    count_));
  }
  return static_cast<int>(number);
}

void MachineNumbers::reject(std::string_view word) const {
  source_.fail(word,
               fmt::format("there is no machine {}: the file declares {}", excerpt(word),
                           counted(count_, "machine")),
               fmt::format("number the machines 0 to {} or 1 to {}, or raise their count",
                           count_ - 1, count_));
}

void MachineNumbers::apply_to(Problem& problem, Doubt doubt) const {
  problem.machines.resize(count_);
  if (top_.empty() && (doubt == kFromZero || !zero_.empty())) return;
  for (int index = 0; index < count_; ++index) {
    problem.machines[index].name = std::to_string(index + 1);
  }
  for (Job& job : problem.jobs) {
    for (Operation& operation : job.operations) --operation.machine;
    for (OperationDetails& details : job.details) {
      for (Operation& other : details.alternatives) --other.machine;
    }
  }
}

}  // namespace warpshop
