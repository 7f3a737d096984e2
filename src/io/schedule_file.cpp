#include "io/schedule_file.hpp"

#include <fmt/core.h>

#include <array>
#include <unordered_set>
#include <utility>

#include "algorithms/replanning.hpp"
#include "io/json_reader.hpp"
#include "io/output_file.hpp"
#include "io/planner/planner.hpp"
#include "io/schedules/schedule_formats.hpp"
#include "io/text.hpp"
#include "io/xlsx/sheet_writer.hpp"
#include "io/xlsx/workbook.hpp"
#include "model/features.hpp"
#include "model/labels.hpp"
#include "model/routes.hpp"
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
                              ScheduleWriter{".json", write_json_schedule},
                              ScheduleWriter{".xlsx", write_xlsx_schedule}};

const ScheduleWriter& writer_for(const std::filesystem::path& path,
                                 const std::vector<std::string>& others = {}) {
  const std::string extension = ending_of(path);
  std::vector<std::string> known;
  for (const ScheduleWriter& writer : kWriters) {
    if (writer.extension == extension) return writer;
    known.emplace_back(writer.extension);
  }
  known.insert(known.end(), others.begin(), others.end());
  if (extension.empty() ? is_stream(path) : std::ranges::count(others, extension) > 0)
    return kWriters.front();
  throw InputError({.file = path.string()},
                   extension.empty() ? "the name has no extension to choose the schedule's format"
                                     : "cannot write a schedule as " + excerpt(extension),
                   "end the name in one of " + listed(known));
}

ScheduleFile parse_rows(Source source, const Problem& problem, const ReadOptions& options,
                        Resolution* finer) {
  validate(problem);
  ScheduleFile file{.source = std::move(source)};
  ScheduleBuilder builder(problem, file, options, finer);
  if (looks_like_json(file.source.text())) {
    read_json_schedule(file.source, builder);
  } else {
    read_csv_schedule(file.source, builder);
  }
  return file;
}

Source plan_source(const std::filesystem::path& path) {
  Workbook file = Workbook::parse(load_bytes(path), Workbook::Sheets::kFirst);
  return std::move(file.sheets.front().source);
}

}  // namespace

InputLocation ScheduleFile::locate(std::size_t row) const {
  const Place& place = places.at(row);
  return {.file = source.file(),
          .line = place.line,
          .text = excerpt(source.text().substr(place.offset, place.length))};
}

ScheduleFile parse_schedule(Source source, const Problem& problem, const ReadOptions& options) {
  return parse_rows(std::move(source), problem, options, nullptr);
}

ScheduleFile read_schedule_file(const std::filesystem::path& path, const Problem& problem,
                                const ReadOptions& options) {
  return parse_schedule(plan_source(path), problem, options);
}

Schedule read_schedule(const std::filesystem::path& path, const Problem& problem,
                       const ReadOptions& options) {
  check_read_options(options);
  return read_schedule_file(path, problem, options).schedule;
}

Schedule read_earlier_plan(const std::filesystem::path& path, Problem& problem,
                           const ReadOptions& options) {
  Resolution finer(problem);
  ScheduleFile file = parse_rows(plan_source(path), problem, options, &finer);
  if (finer.scale().ticks_per_unit() != scale_of(problem).ticks_per_unit()) {
    rescale(problem, finer.scale());
    file = parse_rows(std::move(file.source), problem, options, &finer);
  }
  require_none(own_faults(problem, file.schedule), file, "the warm start");
  return std::move(file.schedule);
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

void require_none(const std::vector<Violation>& violations, const ScheduleFile& file,
                  std::string_view what) {
  if (violations.empty()) return;
  const Violation& first = violations.front();
  std::string cause = fmt::format("{} is infeasible: {}", what, first.message);
  if (violations.size() > 1)
    cause += fmt::format(" (and {})", counted(violations.size() - 1, "more violation"));
  throw InputError(
      first.rows.empty() ? InputLocation{.file = file.source.file()}
                         : file.locate(first.rows.back()),
      cause, "correct the schedule, or solve without it; `warpshop check` lists every violation");
}

void require_schedule_extension(const std::filesystem::path& path,
                                const std::vector<std::string>& others) {
  writer_for(path, others);
}

void require_room_for_plan(const std::filesystem::path& path, const Problem& problem) {
  if (ending_of(path) != ".xlsx" || operation_count(problem) <= kMostSheetRows) return;
  throw InputError({.file = path.string()},
                   fmt::format("a sheet holds at most {} operations", kMostSheetRows),
                   "write .csv");
}

void write_schedule(const std::filesystem::path& path, const Problem& problem,
                    const Schedule& schedule) {
  const ScheduleWriter& writer = writer_for(path);
  validate(problem);
  require_room_for_plan(path, problem);
  if (writer.write == write_xlsx_schedule && !check(problem, schedule).feasible()) {
    throw InputError({.file = path.string()},
                     "only a feasible schedule can be written as a workbook", "write .csv");
  }
  write_file(path, [&](TextWriter& out) { writer.write(out, problem, schedule); });
}

}  // namespace warpshop
