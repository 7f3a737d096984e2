// Job shops with setups, as Brucker and Thiele (1996) list them: machines, jobs and families; a row
// per job of duration, machine and family triples; the first setups; and the matrix of the others.
#include <string>
#include <utility>

#include "io/counts.hpp"
#include "io/formats/formats.hpp"
#include "io/problem_builder.hpp"
#include "io/text.hpp"
#include "model/labels.hpp"

namespace warpshop {
namespace {

bool recognises_brucker_thiele(std::string_view rows) {
  const std::string_view header = take_content_line(rows);
  std::string_view row = take_content_line(rows);
  const std::size_t numbers = count_numbers(row);
  return count_numbers(header) == 3 && numbers > 1 && numbers % 3 == 1 &&
         parse_whole(take_word(row)) == static_cast<std::int64_t>(numbers / 3);
}

std::string_view take_row_of(std::size_t words, const Source& source, std::string_view& text) {
  const std::string_view row = take_content_line(text);
  if (count_words(row) == words) return row;
  source.fail(row, "expected a row of " + counted(words, "number"),
              "check the counts of machines, jobs and families on the first line");
}

/// The lists of successors that end the file must only repeat the routes.
void require_plain_successors(const Source& source, std::string_view text, const Problem& problem) {
  if (trim(text).empty()) return;
  std::int64_t number = 0;
  const auto expect = [&](std::int64_t value) {
    const std::string_view word = take_word(text);
    if (parse_whole(word) == value) return;
    source.fail(word, "the successors are not those of the jobs' routes",
                "let each operation have only the next of its job, or remove the lists");
  };
  for (const Job& job : problem.jobs) {
    for (std::size_t place = 1; place <= job.operations.size(); ++place) {
      ++number;
      expect(place < job.operations.size() ? 1 : 0);
      if (place < job.operations.size()) expect(number + 1);
    }
  }
}

Problem read_brucker_thiele(const Source& source, std::string_view text) {
  constexpr std::size_t kMostFamilies = 10'000;
  std::string_view header = take_row_of(3, source, text);
  MachineNumbers machines(source, read_machine_count(source, take_word(header)));
  const int jobs = read_job_count(source, take_word(header));
  const int families =
      read_index(source, take_word(header), "the number of families", kMostFamilies);
  require_counts_within_limit(source, text, jobs);
  ProblemBuilder builder(source);
  for (int family = 1; family <= families; ++family) builder.family(std::to_string(family));
  while (builder.job_count() < jobs) {
    std::string_view peeked = text;
    std::string_view row = take_content_line(peeked);
    const int operations =
        read_index(source, take_word(row), "a count of operations", kMaxOperations);
    std::string_view words = row = take_row_of(1 + std::size_t{3} * operations, source, text);
    for (take_word(words); !words.empty();) {
      const std::string_view duration = take_word(words);
      builder.add_operation(machines.read(take_word(words)), duration);
      builder.details().family = read_index(source, take_word(words), "a family", families) - 1;
    }
    builder.end_job(row);
  }
  for (int from = kNoFamily; from < families; ++from) {
    std::string_view row = take_row_of(families, source, text);
    for (int to = 0; to < families; ++to)
      builder.add_setup({kEveryMachine, from, to}, take_word(row));
  }
  Problem problem = std::move(builder).finish();
  require_plain_successors(source, text, problem);
  machines.apply_to(problem, MachineNumbers::kFromOne);
  return problem;
}

}  // namespace

const ProblemFormat kBruckerThieleFormat{
    .name = "brucker-thiele", .recognises = recognises_brucker_thiele, .read = read_brucker_thiele};

}  // namespace warpshop
