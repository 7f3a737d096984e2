// Flexible job shops: a row per job, with a count of operations, and for each a count of machine
// and duration pairs. Machines count from 1.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/counts.hpp"
#include "io/formats/formats.hpp"
#include "io/problem_builder.hpp"
#include "io/text.hpp"
#include "model/features.hpp"
#include "model/labels.hpp"
#include "model/routes.hpp"

namespace warpshop {
namespace {

/// The next word as a whole number, or -1.
std::int64_t take_whole(std::string_view& row) { return parse_whole(take_word(row)).value_or(-1); }

/// What reading rows as those of a flexible shop has shown.
struct FlexibleSigns {
  bool has_alternatives = false;
  bool has_oddity = false;  ///< A machine 0, or a repeated option.
};

bool is_flexible_row(std::string_view row, std::int64_t machines, FlexibleSigns& signs) {
  const std::int64_t operations = take_whole(row);
  for (std::int64_t operation = 0; operation < operations; ++operation) {
    const std::int64_t options = take_whole(row);
    if (options < 1 || options > machines) return false;
    if (options > 1) signs.has_alternatives = true;
    std::int64_t previous = 0;
    for (std::int64_t option = 0; option < options; ++option) {
      const std::int64_t machine = take_whole(row);
      if (machine < 0 || machine > machines || !starts_with_number(take_word(row))) return false;
      if (machine == 0 || machine == previous) signs.has_oddity = true;
      previous = machine;
    }
  }
  return operations > 0 && row.empty();
}

bool recognises_fjsplib(std::string_view rows) {
  constexpr std::int64_t kConvincingRows = 1000;
  std::string_view header = take_line_below_caption(rows);
  const std::int64_t jobs = take_whole(header);
  const std::int64_t machines = take_whole(header);
  if (jobs < 1 || count_words(header) > 1) return false;
  bool could_be_standard = header.empty();
  FlexibleSigns signs;
  std::int64_t fitting = 0;
  for (; fitting < jobs; ++fitting) {
    const std::string_view row = take_content_line(rows);
    if (!is_flexible_row(row, machines, signs)) break;
    could_be_standard = could_be_standard && is_row_of_pairs(row, machines);
    if (!could_be_standard && fitting >= kConvincingRows) return true;
  }
  // A tiny standard file can fit by chance, as the row "1 1 0 5" does.
  if (could_be_standard) return fitting == jobs && signs.has_alternatives && !signs.has_oddity;
  return fitting == jobs || (fitting > 0 && signs.has_alternatives);
}

void read_flexible_job(const Source& source, std::string_view row, MachineNumbers& machines,
                       ProblemBuilder& builder) {
  std::string_view words = row;
  const auto next = [&] {
    const std::string_view word = take_word(words);
    if (!word.empty()) return word;
    source.fail(word, fmt::format("the row of job {} ends too early", builder.job_count()),
                "check its counts of operations and of machines, and keep each job on one line");
  };
  for (int operations = read_index(source, next(), "a count of operations", kMaxOperations);
       operations > 0; --operations) {
    const std::string_view count = next();
    const int options = read_index(source, count, "a count of machines", kMaxMachines);
    if (options == 0) source.fail(count, "the operation has no machine", "give it one");
    for (int option = 0; option < options; ++option) {
      const int machine = machines.read(next());
      option == 0 ? builder.add_operation(machine, next())
                  : builder.add_alternative(machine, next());
    }
  }
  if (!trim(words).empty()) {
    source.fail(trim(words), "the row goes on after its last operation",
                "check its counts of operations and of machines");
  }
  builder.end_job(row);
}

Problem read_fjsplib(const Source& source, std::string_view text) {
  std::string_view last = take_line_below_caption(text);
  std::string_view header = last;
  const int jobs = read_job_count(source, take_word(header));
  MachineNumbers machines(source, read_machine_count(source, take_word(header)));
  require_counts_within_limit(source, text, jobs);
  ProblemBuilder builder(source);
  while (builder.job_count() < jobs) {
    const std::string_view row = take_content_line(text);
    if (row.empty()) {
      source.fail(last,
                  fmt::format("the instance ends after {}, but declares {}",
                              counted(builder.job_count(), "job"), jobs),
                  "add the missing rows or lower the number of jobs");
    }
    read_flexible_job(source, last = row, machines, builder);
  }
  if (const std::string_view extra = take_content_line(text); !extra.empty()) {
    source.fail(extra, "the instance goes on after its " + counted(jobs, "job"),
                "raise the number of jobs, or remove the line");
  }
  Problem problem = std::move(builder).finish();
  machines.apply_to(problem, MachineNumbers::kFromOne);
  return problem;
}

void write_fjsplib(TextWriter& out, const Problem& problem) {
  std::size_t options = 0;
  for (const Job& job : problem.jobs) {
    for (int place = 0; place < std::ssize(job.operations); ++place)
      options += 1 + details_of(job, place).alternatives.size();
  }
  out << problem.jobs.size() << ' ' << problem.machines.size() << ' '
      << Ticks{static_cast<Time>(100 * options / operation_count(problem)), 2} << '\n';
  for (const Job& job : problem.jobs) {
    out << job.operations.size();
    for (int place = 0; place < std::ssize(job.operations); ++place) {
      out << "  " << 1 + details_of(job, place).alternatives.size();
      for_each_way(job, place, [&](Operation way) {
        out << ' ' << way.machine + 1 << ' ' << Ticks{way.duration, scale_of(problem)};
      });
    }
    out << '\n';
  }
}

}  // namespace

const ProblemFormat kFjsplibFormat{.name = "fjsplib",
                                   .recognises = recognises_fjsplib,
                                   .read = read_fjsplib,
                                   .write = write_fjsplib,
                                   .holds = {.alternatives = true}};

}  // namespace warpshop
