#include "io/planner/planner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>
#include <vector>

#include "io/json_reader.hpp"
#include "io/planner/header.hpp"
#include "io/planner/timed_table.hpp"
#include "model/dates.hpp"
#include "model/factory/flatten_factory.hpp"
#include "model/factory/pins.hpp"
#include "model/validate.hpp"

namespace warpshop {
namespace {

using Sources = std::vector<const Source*>;

Sources sheets_named(const Workbook& workbook, std::string_view names) {
  Sources found;
  for (const Sheet& sheet : workbook.sheets) {
    if (names.find(fmt::format(" {} ", plain_header(sheet.name))) != std::string_view::npos)
      found.push_back(&sheet.source);
  }
  return found;
}

/// Without any of those names, the first that has the columns, or else the first of all.
Sources sheets_for(const Workbook& workbook, std::string_view names, const TableLayout& layout,
                   const ReadOptions& options) {
  Sources found = sheets_named(workbook, names);
  if (!found.empty()) return found;
  for (const Sheet& sheet : workbook.sheets) {
    if (find_header(sheet.source, layout, options).complete) return {&sheet.source};
  }
  return {&workbook.sheets.front().source};
}

constexpr std::string_view kSetupSheets = " setups setup setuptimes changeovers ";
constexpr std::string_view kCalendarSheets = " calendar calendars downtime downtimes shifts ";

using ReadPart = void (*)(const Source&, const ReadOptions&, Draft&);

void read_part_file(const std::filesystem::path& path, const TableLayout& layout,
                    std::string_view sheets, ReadPart read, const ReadOptions& options,
                    Draft& draft) {
  if (path.empty()) return;
  const Workbook file = Workbook::parse(load_bytes(path));
  for (const Source* sheet : sheets_for(file, sheets, layout, options))
    read(*sheet, options, draft);
}

void set_dates(const ReadOptions& options, Problem& problem) {
  const auto refuse_to_change = [](const char* flag) {
    throw InputError({}, fmt::format("the file has another {0} than --{0} gives", flag),
                     fmt::format("leave out --{}", flag));
  };
  if (!options.unit.empty()) {
    const int seconds = parse_unit(options.unit);
    if (problem.unit_seconds != 0 && problem.unit_seconds != seconds) refuse_to_change("unit");
    problem.unit_seconds = seconds;
  }
  if (options.start.empty()) return;
  const Source flag("--start", options.start);
  const std::optional<WideTime> nanos =
      CellReader(flag, problem, options).date({options.start, flag.text()}, "start");
  if (!nanos || *nanos % kNanosPerSecond != 0)
    flag.fail(flag.text(), "this is no date", "write it as \"2027-01-04 06:00\"");
  const auto start = static_cast<std::int64_t>(*nanos / kNanosPerSecond);
  if (problem.start && problem.start != start) refuse_to_change("start");
  problem.start = start;
}

void read_part_files(const ReadOptions& options, Draft& draft) {
  if (draft.problem.start && draft.problem.unit_seconds == 0) {
    throw InputError({}, "a plan in dates needs the unit of the durations",
                     "give --unit seconds, minutes, hours or days");
  }
  read_part_file(options.setups, kSetupsLayout, kSetupSheets, read_setups, options, draft);
  read_part_file(options.calendar, kCalendarLayout, kCalendarSheets, read_calendar, options, draft);
}

void require_sound(const Table& table, const OperationRows& places, const Problem& problem) {
  try {
    validate(problem);
    if (features_of(problem).pins) flatten_factory(problem);
  } catch (const PinClash& clash) {
    std::vector<std::size_t> rows;
    for (const auto [job, place] : clash.operations) rows.push_back(places[job][place]);
    table.fail(rows, clash.cause(), clash.fix());
  } catch (const InputError& error) {
    table.source().fail(error.cause(), error.fix());
  }
}

Problem read_sheets(const Source& operations, const Sources& setups, const Sources& calendars,
                    const ReadOptions& options) {
  Draft draft;
  set_dates(options, draft.problem);
  TimedTable table(operations, kOperationsLayout, options, draft);
  const OperationRows places = read_operations(table, options, draft);
  for (const Source* sheet : setups) read_setups(*sheet, options, draft);
  for (const Source* sheet : calendars) read_calendar(*sheet, options, draft);
  read_part_files(options, draft);
  require_sound(table, places, draft.problem);
  return std::move(draft.problem);
}

void require_choice(const std::string& value, const char* flag, bool known, const char* choices) {
  if (value.empty() || known) return;
  throw InputError({.text = value}, fmt::format("this is no value for {}", flag),
                   fmt::format("choose from {}", choices));
}

}  // namespace

void check_read_options(const ReadOptions& options) {
  require_choice(options.unit, "--unit", parse_unit(options.unit) != 0,
                 "seconds, minutes, hours, days");
  require_choice(options.date_order, "--date-order",
                 options.date_order == "dmy" || options.date_order == "mdy", "dmy, mdy");
  require_choice(options.decimal_mark, "--decimal-mark",
                 options.decimal_mark == "point" || options.decimal_mark == "comma",
                 "point, comma");
  std::vector<std::string> roles;
  for (const TableLayout* layout : {&kOperationsLayout, &kSetupsLayout, &kCalendarLayout}) {
    for (const Role& role : layout->roles)
      roles.push_back(std::string(layout->prefix) + std::string(role.name));
  }
  for (const auto& [role, header] : options.columns) {
    require_choice(role, "the role in --column", std::ranges::count(roles, role) > 0,
                   listed(roles).c_str());
  }
}

bool is_table(const Source& source, const ReadOptions& options) {
  if (looks_like_json(source.text())) return false;
  const TableHeader header = find_header(source, kOperationsLayout, options);
  const std::string extension = ending_of(source.file());
  std::string_view rest = header.rest;
  const std::string_view below = take_content_line(rest);
  // A caption or a comment over rows of numbers may name the same things.
  const bool delimited =
      header.cells.size() > 1 && below.find(header.delimiter) != std::string_view::npos;
  if (header.complete) return delimited || count_numbers(below) == 0;
  if (header.cells.empty()) return false;
  if (header.delimiter == '\t' && count_numbers(below) > 0)
    return delimited && header.required_found > 0 && count_numbers(below) > 2;
  const bool spreadsheet = extension == ".csv" || extension == ".tsv";
  return (delimited && (spreadsheet || header.required_found > 0)) ||
         (spreadsheet && count_numbers(below) == 1);
}

Problem read_table(const Source& operations, const ReadOptions& options) {
  return read_sheets(operations, {}, {}, options);
}

Problem read_tables(const Workbook& workbook, const ReadOptions& options) {
  const Sources setups = sheets_named(workbook, kSetupSheets);
  const Sources calendars = sheets_named(workbook, kCalendarSheets);
  const Source* const operations =
      sheets_for(workbook, " operations ", kOperationsLayout, options).front();
  for (const Sheet& sheet : workbook.sheets) {
    const Source* const own = &sheet.source;
    if (own != operations &&
        std::ranges::count(setups, own) + std::ranges::count(calendars, own) == 0) {
      note(options, *own,
           "this sheet is not used; the sheets that count are operations, setups and calendar");
    }
  }
  return read_sheets(*operations, setups, calendars, options);
}

Problem with_planner_options(Problem problem, const ReadOptions& options) {
  Draft draft{std::move(problem)};
  set_dates(options, draft.problem);
  read_part_files(options, draft);
  return std::move(draft.problem);
}

Time parse_moment(std::string_view flag, const std::string& text, const Problem& problem,
                  const ReadOptions& options) try {
  const Source source(std::string(flag), text);
  const std::optional<Time> ticks =
      text.empty()
          ? std::nullopt
          : ticks_of(problem,
                     CellReader(source, problem, options).moment({text, source.text()}, "time"));
  if (!ticks)
    source.fail(source.text(), "this time is empty or too large", "give a number or a date");
  return *ticks;
} catch (const InputError& error) {
  // It was read as a cell, but a flag has no line or column.
  throw InputError({.file = std::string(flag), .text = error.where().text}, error.cause(),
                   error.fix());
}

}  // namespace warpshop
