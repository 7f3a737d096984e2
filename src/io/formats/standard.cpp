// The numbers of jobs and machines, then a row per job of machine and duration pairs.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/counts.hpp"
#include "io/formats/formats.hpp"
#include "io/problem_builder.hpp"
#include "io/text.hpp"
#include "model/labels.hpp"

namespace warpshop {
namespace {

struct Header {
  std::string_view line;
  int jobs;
  int machines;
};

/// A line of words before the header. With a number in it, a line of two is a faulty header.
bool is_title(std::string_view line, std::string_view rest) {
  if (starts_with_number(line) || count_numbers(take_content_line(rest)) != 2) return false;
  take_word(line);
  return count_words(line) != 1 || !starts_with_number(line);
}

Header take_header(const Source& source, std::string_view& text) {
  std::string_view line = take_content_line(text);
  if (is_title(line, text)) line = take_content_line(text);
  if (count_words(line) != 2) {
    source.fail(line,
                line.empty() ? "the text ends before the numbers of jobs and machines"
                             : "expected a line with just the numbers of jobs and machines",
                "start with a line such as \"10 5\"; docs/formats.md shows the layouts");
  }
  std::string_view words = line;
  const int jobs = read_job_count(source, take_word(words));
  return {line, jobs, read_machine_count(source, take_word(words))};
}

/// Whether the text is one or more "-1 -1", which some files put at the end of every row.
bool is_terminator(std::string_view text) {
  std::size_t count = 0;
  for (auto word = take_word(text); !word.empty(); word = take_word(text), ++count) {
    if (word != "-1") return false;
  }
  return count % 2 == 0;
}

/// Returns whether the row has a terminator.
bool read_job(const Source& source, std::string_view row, MachineNumbers& machines,
              ProblemBuilder& builder) {
  std::string_view words = row;
  while (!words.empty() && !(words.front() == '-' && is_terminator(words))) {
    const std::string_view machine_word = take_word(words);
    const int machine = machines.read(machine_word);
    const std::string_view duration = take_word(words);
    if (duration.empty()) {
      source.fail(machine_word,
                  fmt::format("the row of job {} ends with machine {} and no duration",
                              builder.job_count(), excerpt(machine_word)),
                  "give every operation a machine and a duration, with each job on one line");
    }
    builder.add_operation(machine, duration);
    skip_blanks(words);
  }
  builder.end_job(row);
  return !words.empty();
}

/// Jobs may differ in length, but a lone short row at the very end, after many that visit every
/// machine and with no line end, is the mark of a broken download.
bool seems_cut_short(const Problem& problem) {
  constexpr std::size_t kFewJobs = 5;
  const auto is_full = [&](const Job& job) {
    return job.operations.size() == problem.machines.size();
  };
  return problem.jobs.size() > kFewJobs &&
         problem.jobs.back().operations.size() < problem.machines.size() &&
         std::all_of(problem.jobs.begin(), problem.jobs.end() - 1, is_full);
}

void require_pairs_within_limit(const Source& source, std::string_view rows) {
  constexpr std::size_t kShortestPair = 4;
  if (rows.size() < kShortestPair * kMaxOperations) return;
  for (std::int64_t words = 0; !rows.empty();) {
    std::string_view row = take_content_line(rows);
    for (auto word = take_word(row); !word.empty(); word = take_word(row)) {
      if (word.front() != '-') require_operations_within_limit(source, word, ++words / 2);
    }
  }
}

Problem read_standard(const Source& source, std::string_view text) {
  const Header header = take_header(source, text);
  require_pairs_within_limit(source, text);
  MachineNumbers machines(source, header.machines);
  ProblemBuilder builder(source);
  std::string_view row = header.line;
  int terminated = 0;
  bool last_terminated = false;
  while (builder.job_count() < header.jobs) {
    const std::string_view previous = std::exchange(row, take_content_line(text));
    if (row.empty()) {
      source.fail(previous,
                  fmt::format("the instance ends after {}, but line {} declares {}",
                              counted(builder.job_count(), "job"), source.locate(header.line).line,
                              header.jobs),
                  "add the missing rows or lower the number of jobs; an empty line is no job");
    }
    last_terminated = read_job(source, row, machines, builder);
    if (last_terminated) ++terminated;
  }
  const bool ends_the_file = row.end() == source.text().end();
  if (ends_the_file && !last_terminated && terminated > 0 && terminated == header.jobs - 1) {
    source.fail(row.substr(row.size()), "the last row lacks the \"-1 -1\" that closes all others",
                "the file seems cut short: complete the row");
  }
  if (const std::string_view extra = take_content_line(text); !extra.empty()) {
    source.fail(extra,
                fmt::format("the instance goes on after the {} that line {} declares",
                            counted(header.jobs, "job"), source.locate(header.line).line),
                "raise the number of jobs, or remove the line or make it a # comment");
  }
  Problem problem = std::move(builder).finish();
  machines.apply_to(problem);
  if (ends_the_file && !last_terminated && seems_cut_short(problem)) {
    source.fail(
        row.substr(row.size()),
        fmt::format("the file ends after {} of the last job, but all other jobs have {}",
                    counted(problem.jobs.back().operations.size(), "operation"), header.machines),
        "the file seems cut short: complete the row, or end it with a line break if it is whole");
  }
  return problem;
}

bool counts_machines_from_1(const Problem& problem) {
  std::size_t number = 0;
  return std::ranges::all_of(problem.machines, [&](const Machine& machine) {
    return machine.name == std::to_string(++number);
  });
}

void write_standard(TextWriter& out, const Problem& problem) {
  const int first_machine = counts_machines_from_1(problem) ? 1 : 0;
  out << problem.jobs.size() << ' ' << problem.machines.size() << '\n';
  for (const Job& job : problem.jobs) {
    for (const Operation& operation : job.operations) {
      out << operation.machine + first_machine << ' '
          << Ticks{operation.duration, scale_of(problem)}
          << (&operation == &job.operations.back() ? '\n' : ' ');
    }
  }
}

}  // namespace

// It takes whatever no other format recognises, and its messages say what was expected.
const ProblemFormat kStandardFormat{.name = "standard",
                                    .recognises = [](std::string_view) { return true; },
                                    .read = read_standard,
                                    .write = write_standard};

}  // namespace warpshop
