#include "io/schedule_file.hpp"

#include <fmt/core.h>

#include <array>
#include <unordered_set>
#include <utility>

#include "io/json_reader.hpp"
#include "io/output_file.hpp"
#include "io/schedules/schedule_formats.hpp"
#include "io/text.hpp"
#include "model/labels.hpp"
#include "model/validate.hpp"
#include "warpshop/read.hpp"
#include "warpshop/write.hpp"

namespace warpshop {
namespace {

struct ScheduleWriter {
  std::string_view extension;
  void (*write)(TextWriter& out, const Problem& problem, const Schedule& schedule);
};

constexpr std::array kWriters{ScheduleWriter{".csv", write_csv_schedule},
                              ScheduleWriter{".json", write_json_schedule}};

const ScheduleWriter& writer_for(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  std::vector<std::string> known;
  for (const ScheduleWriter& writer : kWriters) {
    if (writer.extension == extension) return writer;
    known.emplace_back(writer.extension);
  }
  if (extension.empty() && is_stream(path)) return kWriters.front();
  throw InputError({.file = path.string()},
                   extension.empty() ? "the name has no extension to choose the schedule's format"
                                     : "cannot write a schedule as " + excerpt(extension),
                   "end the name in one of " + listed(known));
}

}  // namespace

InputLocation ScheduleFile::locate(std::size_t row) const {
  const Place& place = places.at(row);
  return {.file = source.file(),
          .line = place.line,
          .text = excerpt(source.text().substr(place.offset, place.length))};
}

ScheduleFile parse_schedule(Source source, const Problem& problem) {
  validate(problem);
  ScheduleFile file{.source = std::move(source)};
  ScheduleBuilder builder(problem, file);
  if (looks_like_json(file.source.text())) {
    read_json_schedule(file.source, builder);
  } else {
    read_csv_schedule(file.source, builder);
  }
  return file;
}

ScheduleFile read_schedule_file(const std::filesystem::path& path, const Problem& problem) {
  return parse_schedule(Source::load(path), problem);
}

Schedule read_schedule(const std::filesystem::path& path, const Problem& problem) {
  return read_schedule_file(path, problem).schedule;
}

Verdict check_file(const Problem& problem, const ScheduleFile& file) {
  Verdict verdict = check(problem, file.schedule);
  // Of the violations of a single row, check() lists the unknown index first.
  std::unordered_set<std::size_t> reworded;
  for (Violation& violation : verdict.violations) {
    if (violation.rows.size() != 1) continue;
    const auto unknown = file.unknown_names.find(violation.rows.front());
    if (unknown != file.unknown_names.end() && reworded.insert(unknown->first).second) {
      violation.message = unknown->second;
    }
  }
  return verdict;
}

void require_feasible(const Problem& problem, const ScheduleFile& file) {
  const Verdict verdict = check_file(problem, file);
  if (verdict.feasible()) return;
  const Violation& first = verdict.violations.front();
  std::string cause = "the warm start is infeasible: " + first.message;
  if (verdict.violations.size() > 1) {
    cause += fmt::format(" (and {})", counted(verdict.violations.size() - 1, "more violation"));
  }
  throw InputError(
      first.rows.empty() ? InputLocation{.file = file.source.file()}
                         : file.locate(first.rows.back()),
      cause, "correct the schedule, or solve without it; `warpshop check` lists every violation");
}

void require_schedule_extension(const std::filesystem::path& path) { writer_for(path); }

void write_schedule(const std::filesystem::path& path, const Problem& problem,
                    const Schedule& schedule) {
  const ScheduleWriter& writer = writer_for(path);
  validate(problem);
  write_file(path, [&](TextWriter& out) { writer.write(out, problem, schedule); });
}

}  // namespace warpshop
