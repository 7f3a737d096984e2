// Taillard's job shops: a caption, a line of sizes and seeds, and the tables Times and Machines,
// each with a row per job. Copies often lack the caption, the seeds or the tables' headings.
#include <fmt/core.h>

#include <utility>

#include "io/counts.hpp"
#include "io/formats/formats.hpp"
#include "io/problem_builder.hpp"
#include "io/text.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"

namespace warpshop {
namespace {

constexpr std::size_t kFullHeader = 6;  // Two sizes, two seeds and two bounds.

struct Tables {
  int jobs = 0;
  int machines = 0;
  std::string_view times{};
  std::string_view routes{};
};

bool is_heading(std::string_view line, std::string_view heading) {
  if (line.ends_with(':')) line = trim(line.substr(0, line.size() - 1));
  return line.size() == heading.size() && lower_case(line) == heading;
}

bool is_permutation_from_1(std::string_view row, std::size_t machines) {
  std::vector<bool> seen(machines + 1);
  for (auto word = take_word(row); !word.empty(); word = take_word(row)) {
    const std::int64_t machine = parse_whole(word).value_or(0);
    if (machine < 1 || std::cmp_greater(machine, machines) || seen[machine]) return false;
    seen[machine] = true;
  }
  return true;
}

/// Without headings, only the shape tells the two tables from an overlong standard file.
bool is_two_bare_tables(std::string_view text) {
  std::string_view header = take_content_line(text);
  if (count_numbers(header) != 2) return false;
  const std::int64_t jobs = parse_whole(take_word(header)).value_or(0);
  const std::int64_t machines = parse_whole(take_word(header)).value_or(0);
  std::int64_t rows = 0;
  for (auto row = take_content_line(text); !row.empty(); row = take_content_line(text), ++rows) {
    const std::size_t words = count_words(row);
    if (std::cmp_not_equal(words, machines)) return false;
    if (rows >= jobs && !is_permutation_from_1(row, words)) return false;
  }
  return machines > 2 && jobs > 0 && rows % 2 == 0 && rows / 2 == jobs;
}

bool recognises_taillard(std::string_view text) {
  constexpr int kLinesToTheHeading = 5;
  std::string_view rest = text;
  for (int line = 0; line < kLinesToTheHeading; ++line) {
    if (is_heading(take_content_line(rest), "times")) return true;
  }
  return is_two_bare_tables(text);
}

/// Checks a table's shape and returns its rows. `last` follows the last line taken.
std::string_view take_table(const Source& source, std::string_view& text, const Tables& size,
                            std::string_view heading, std::string_view& last) {
  std::string_view rest = text;
  if (is_heading(take_content_line(rest), heading)) text = rest;
  const char* const begin = text.data();
  for (int job = 0; job < size.jobs; ++job) {
    const std::string_view row = take_content_line(text);
    const bool fits = std::cmp_equal(count_words(row), size.machines);
    if (row.empty() || is_heading(row, "machines") || (!fits && !starts_with_number(row))) {
      source.fail(row.empty() ? last : row,
                  fmt::format("the table of {} ends after {}, but the header declares {}", heading,
                              counted(job, "row"), counted(size.jobs, "job")),
                  "give the tables Times and Machines one row for each job");
    }
    if (!fits) {
      source.fail(
          row,
          fmt::format("the row has {}, but the header declares {}",
                      counted(count_words(row), "number"), counted(size.machines, "machine")),
          "give each row of Times and of Machines one number for each machine");
    }
    last = row;
  }
  return {begin, text.data()};
}

Tables take_tables(const Source& source, std::string_view& text) {
  std::string_view last = take_content_line(text);
  for (int captions = 0; captions < 3 && !starts_with_number(last); ++captions) {
    std::string_view rest = text;
    const std::string_view next = take_content_line(rest);
    if (next.empty() || is_heading(next, "times")) break;
    last = next;
    text = rest;
  }
  std::string_view words = last;
  if (count_words(last) < 2 || count_words(last) > kFullHeader) {
    source.fail(last, "expected a line with the numbers of jobs and machines, seeds and bounds",
                "give each table as many rows as the header declares jobs, and no more");
  }
  Tables tables;
  tables.jobs = read_job_count(source, take_word(words));
  tables.machines = read_machine_count(source, take_word(words));
  require_operations_within_limit(source, last, std::int64_t{tables.jobs} * tables.machines);
  tables.times = take_table(source, text, tables, "times", last);
  std::string_view rest = text;
  const std::string_view next = take_content_line(rest);
  const bool has_headings =
      lower_case({words.data(), tables.times.data()}).find("times") != std::string::npos;
  if (has_headings && !is_heading(next, "machines")) {
    source.fail(
        next.empty() ? last : next,
        fmt::format("expected the heading Machines after {} of times", counted(tables.jobs, "row")),
        "give the tables Times and Machines one row for each job");
  }
  tables.routes = take_table(source, text, tables, "machines", last);
  return tables;
}

std::vector<InstanceText> split_taillard(const Source& source) {
  return split_in_turn(source, take_tables);
}

Problem read_taillard(const Source& source, std::string_view text) {
  Tables tables = take_tables(source, text);
  MachineNumbers machines(source, tables.machines);
  ProblemBuilder builder(source);
  for (int job = 0; job < tables.jobs; ++job) {
    std::string_view times = take_content_line(tables.times);
    std::string_view route = take_content_line(tables.routes);
    while (!times.empty()) builder.add_operation(machines.read(take_word(route)), take_word(times));
    builder.end_job(times);
  }
  Problem problem = std::move(builder).finish();
  machines.apply_to(problem);
  return problem;
}

void require_each_machine_once(const Problem& problem) {
  std::vector<int> last_visitor(problem.machines.size(), -1);
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    const std::vector<Operation>& route = problem.jobs[job].operations;
    const auto is_first_visit = [&](const Operation& operation) {
      return std::exchange(last_visitor[operation.machine], job) != job;
    };
    if (route.size() == problem.machines.size() && std::ranges::all_of(route, is_first_visit)) {
      continue;
    }
    throw InputError({},
                     fmt::format("the format taillard needs every job to visit every machine "
                                 "once, but job {} does not",
                                 job_label(problem, job)),
                     "write the format standard or json");
  }
}

template <class Cell>
void write_table(TextWriter& out, const Problem& problem, Cell cell) {
  for (const Job& job : problem.jobs) {
    for (const Operation& operation : job.operations) out << ' ' << cell(operation);
    out << '\n';
  }
}

void write_taillard(TextWriter& out, const Problem& problem) {
  require_each_machine_once(problem);
  // Other readers expect all six numbers; 0 stands for unknown.
  out << "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n"
      << problem.jobs.size() << ' ' << problem.machines.size() << " 0 0 0 0\nTimes\n";
  write_table(out, problem, [&](const Operation& o) {
    return Ticks{o.duration, scale_of(problem)};
  });
  out << "Machines\n";
  write_table(out, problem, [](const Operation& o) { return o.machine + 1; });
}

}  // namespace

const ProblemFormat kTaillardFormat{.name = "taillard",
                                    .recognises = recognises_taillard,
                                    .split = split_taillard,
                                    .read = read_taillard,
                                    .write = write_taillard};

}  // namespace warpshop
