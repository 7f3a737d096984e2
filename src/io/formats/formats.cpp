#include "io/formats/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "model/labels.hpp"
#include "model/ticks.hpp"

namespace warpshop {

std::span<const ProblemFormat* const> problem_formats() {
  static constexpr std::array kFormats{&kJobShopLibFormat, &kScheduleOptFormat, &kJsonFormat,
                                       &kTaillardFormat,   &kOrLibraryFormat,   &kStandardFormat};
  return kFormats;
}

void require_whole_durations(const Problem& problem, std::string_view format) {
  const Time unit = power_of_ten(problem.decimals);
  for (int job = 0; job < std::ssize(problem.jobs); ++job) {
    for (const Operation& operation : problem.jobs[job].operations) {
      if (operation.duration % unit == 0) continue;
      throw InputError(
          {},
          fmt::format("the format {} holds whole durations only, but job {} has one of {}", format,
                      job_label(problem, job), format_ticks(operation.duration, problem.decimals)),
          "write the format json or standard, or use a smaller unit of time");
    }
  }
}

}  // namespace warpshop
