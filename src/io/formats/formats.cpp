#include "io/formats/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "io/text.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"

namespace warpshop {

std::span<const ProblemFormat* const> problem_formats() {
  static constexpr std::array kFormats{
      &kJobShopLibFormat,    &kScheduleOptFormat,   &kJsonFormat,     &kTableFormat,
      &kFjsplibFormat,       &kBruckerThieleFormat, &kTaillardFormat, &kTaillardFlowFormat,
      &kOrLibraryFlowFormat, &kOrLibraryFormat,     &kStandardFormat};
  return kFormats;
}

std::vector<InstanceText> split_in_turn(
    const Source& source, const std::function<void(const Source&, std::string_view&)>& take) {
  std::vector<InstanceText> instances;
  std::string_view text = source.text();
  for (auto rest = text; !take_content_line(rest).empty(); rest = text) {
    const char* const begin = text.data();
    take(source, text);
    instances.push_back({.text = {begin, text.data()}});
  }
  return instances;
}

std::string_view take_line_below_caption(std::string_view& text) {
  const std::string_view line = take_content_line(text);
  return starts_with_number(line) ? line : take_content_line(text);
}

bool is_row_of_pairs(std::string_view row, std::int64_t machines) {
  while (!row.empty()) {
    if (parse_whole(take_word(row)).value_or(-1) > machines || take_word(row).empty()) return false;
  }
  return true;
}

void require_whole_durations(const Problem& problem, std::string_view format) {
  const Time unit = scale_of(problem).ticks_per_unit();
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    for (const Operation& operation : problem.jobs[job].operations) {
      if (operation.duration % unit == 0) continue;
      throw InputError(
          {},
          fmt::format("the format {} holds whole durations only, but job {} has one of {}", format,
                      job_label(problem, job), format_ticks(operation.duration, scale_of(problem))),
          "write the format json or standard, or use a smaller unit of time");
    }
  }
}

}  // namespace warpshop
