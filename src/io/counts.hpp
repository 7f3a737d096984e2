// The whole numbers of a problem file: counts, indices and machine numbers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "io/source.hpp"
#include "warpshop/problem.hpp"

namespace warpshop {

/// Throws InputError: the word is no number. `what` is such as "a duration".
[[noreturn]] void reject_word(const Source& source, std::string_view word, std::string_view what);

/// Reads the number of jobs or of machines that a file declares. Nothing is allocated on trust.
[[nodiscard]] int read_job_count(const Source& source, std::string_view word);
[[nodiscard]] int read_machine_count(const Source& source, std::string_view word);

/// Called before they are read, it spares the gigabytes that too many operations would take.
void require_operations_within_limit(const Source& source, std::string_view where,
                                     std::int64_t operations);

/// The same for jobs whose rows each start with their number of operations.
void require_counts_within_limit(const Source& source, std::string_view rows, int jobs);

/// Reads a whole number from 0 to `last`. `what` is such as "a machine number".
[[nodiscard]] int read_index(const Source& source, std::string_view word, std::string_view what,
                             std::size_t last);

/// The machine numbers of a file, which may count from 0 or from 1. They count from 1 if the
/// highest equals the number of machines.
class MachineNumbers {
 public:
  /// How they count if neither 0 nor the highest is used.
  enum Doubt { kFromZero, kFromOne };

  MachineNumbers(const Source& source, int count) : source_(source), count_(count) {}

  /// The number as written, for Operation::machine until apply_to() makes it an index.
  int read(std::string_view word);

  /// Adds the machines. Those counted from 1 keep their numbers as names.
  void apply_to(Problem& problem, Doubt doubt = kFromZero) const;

 private:
  [[noreturn]] void reject(std::string_view word) const;

  const Source& source_;
  int count_;
  std::string_view zero_;  // Where machine 0 was seen.
  std::string_view top_;   // Where machine count_ was seen.
};

}  // namespace warpshop
