// Taillard's flow shops: a caption, a line of sizes, seed and bounds, a heading, and a row of times
// for each machine. Copies often lack the two lines of text, or the seed and the bounds.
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

constexpr std::size_t kSizesSeedAndBounds = 5;  // The job shops have a second seed.

struct MachineRows {
  int jobs = 0;
  std::vector<std::string_view> rows{};
};

bool is_times_heading(std::string_view line) {
  return !starts_with_number(line) && lower_case(line).starts_with("processing times");
}

/// With only the sizes above it, the table must not pass for rows of the standard layout.
bool is_bare_table(std::string_view header, std::string_view text) {
  const std::int64_t jobs = parse_whole(take_word(header)).value_or(0);
  const std::int64_t machines = parse_whole(take_word(header)).value_or(0);
  std::int64_t rows = 0;
  std::int64_t odd_rows = 0;
  for (auto row = take_content_line(text); !row.empty(); row = take_content_line(text), ++rows) {
    if (rows == machines || std::cmp_not_equal(count_numbers(row), jobs)) return false;
    if (!is_row_of_pairs(row, machines)) ++odd_rows;
  }
  return rows == machines && 2 * odd_rows > rows;
}

bool recognises_taillard_flow(std::string_view text) {
  const std::string_view header = take_line_below_caption(text);
  std::string_view rest = text;
  const std::string_view next = take_content_line(rest);
  const std::size_t numbers = count_numbers(header);
  if (numbers > 0 && is_times_heading(next)) return true;
  if (numbers == kSizesSeedAndBounds) return starts_with_number(next);
  return numbers >= 2 && numbers < kSizesSeedAndBounds && is_bare_table(header, text);
}

MachineRows take_machine_rows(const Source& source, std::string_view& text) {
  std::string_view last = take_content_line(text);
  if (!starts_with_number(last) && !trim(text).empty()) last = take_content_line(text);
  if (count_words(last) < 2 || count_words(last) > kSizesSeedAndBounds) {
    source.fail(last, "expected a line with the numbers of jobs and machines, a seed and bounds",
                "give the table as many rows as the header declares machines, and no more");
  }
  std::string_view words = last;
  MachineRows table{read_job_count(source, take_word(words))};
  const int machines = read_machine_count(source, take_word(words));
  require_operations_within_limit(source, last, std::int64_t{table.jobs} * machines);
  std::string_view rest = text;
  if (is_times_heading(take_content_line(rest))) text = rest;
  while (std::ssize(table.rows) < machines) {
    const std::string_view row = take_content_line(text);
    const bool fits = std::cmp_equal(count_words(row), table.jobs);
    if (row.empty() || (!fits && !starts_with_number(row))) {
      source.fail(row.empty() ? last : row,
                  fmt::format("the table of times ends after {}, but the header declares {}",
                              counted(table.rows.size(), "row"), counted(machines, "machine")),
                  "give the table one row for each machine");
    }
    if (!fits) {
      source.fail(row,
                  fmt::format("the row has {}, but the header declares {}",
                              counted(count_words(row), "number"), counted(table.jobs, "job")),
                  "give each machine's row one time for each job");
    }
    table.rows.push_back(last = row);
  }
  return table;
}

std::vector<InstanceText> split_taillard_flow(const Source& source) {
  return split_in_turn(source, take_machine_rows);
}

Problem read_taillard_flow(const Source& source, std::string_view text) {
  MachineRows table = take_machine_rows(source, text);
  ProblemBuilder builder(source);
  for (int job = 0; job < table.jobs; ++job) {
    for (int machine = 0; machine < std::ssize(table.rows); ++machine) {
      builder.add_operation(machine, take_word(table.rows[machine]));
    }
    builder.end_job(table.rows.back());
  }
  Problem problem = std::move(builder).finish();
  problem.machines.resize(table.rows.size());
  problem.permutation = true;
  return problem;
}

void write_taillard_flow(TextWriter& out, const Problem& problem) {
  if (!problem.permutation) {
    throw InputError({}, "the format taillard-flow holds only permutation flow shops",
                     "pass --permutation, or write the format standard or json");
  }
  const std::size_t machines = problem.jobs.front().operations.size();
  // Other readers expect all five numbers; 0 stands for unknown.
  out << "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
      << problem.jobs.size() << ' ' << machines << " 0 0 0\nprocessing times :\n";
  for (std::size_t place = 0; place < machines; ++place) {
    for (const Job& job : problem.jobs) {
      out << ' ' << Ticks{job.operations[place].duration, scale_of(problem)};
    }
    out << '\n';
  }
}

}  // namespace

void refuse_square_table(const Source& source) {
  std::string_view text = source.text();
  const std::string_view header = take_line_below_caption(text);
  std::string_view sizes = header;
  const std::string_view jobs = take_word(sizes);
  if (count_numbers(header) != 2 || jobs != take_word(sizes) || !is_bare_table(header, text))
    return;
  source.fail(header, "this is a square table of times, whose rows may be machines or jobs",
              "if each row is a machine of a flow shop, pass --format taillard-flow; else give "
              "each job a row of machine and duration pairs");
}

const ProblemFormat kTaillardFlowFormat{.name = "taillard-flow",
                                        .recognises = recognises_taillard_flow,
                                        .split = split_taillard_flow,
                                        .read = read_taillard_flow,
                                        .write = write_taillard_flow,
                                        .holds_permutation = true};

}  // namespace warpshop
