#include "io/planner/timed_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/dates.hpp"
#include "model/features.hpp"
#include "model/labels.hpp"

namespace warpshop {

TimedTable::TimedTable(const Source& source, const TableLayout& layout, const ReadOptions& options,
                       Draft& draft)
    : Table(source, layout, options),
      draft_(draft),
      reader_(source, draft.problem, options, delimiter()) {}

void TimedTable::refine(std::vector<TimeColumn> columns, const std::vector<bool>& skipped,
                        const std::vector<Amount>& further) {
  time_columns_ = std::move(columns);
  if (draft_.unit_assumed) reader_.demand_units();
  for (const TimeColumn& own : time_columns_) survey(own.role);
  for (const TimeColumn& own : time_columns_) {
    if (own.is_moment && draft_.problem.start && column(own.role).unit_seconds == 0)
      refuse_day_numbers(own);
  }
  Resolution resolution(draft_.problem);
  for (std::size_t row = 0; row < size(); ++row) {
    for (const TimeColumn& own : time_columns_) {
      if (!text(row, own.role).empty() && (skipped.empty() || !skipped[row]))
        resolution.admit(amount(row, own));
    }
  }
  for (const Amount one : further) resolution.admit(one);
  rescale(draft_.problem, resolution.scale());
}

void TimedTable::survey(int role) {
  for (std::size_t row = 0; row < size() && has(role); ++row) reader_.survey(text(row, role));
}

/// A date that has lost its format in a spreadsheet is a number of days since 1900.
void TimedTable::refuse_day_numbers(const TimeColumn& own) const {
  const Time today = kSpreadsheetDayOf1970 + *draft_.problem.start / kSecondsPerDay;
  std::optional<Token> suspect;
  for (std::size_t row = 0; row < size(); ++row) {
    const std::string_view one = text(row, own.role);
    const std::optional<Time> days = parse_whole(one.substr(0, one.find_first_of(".,")));
    if (!days) continue;
    if (*days < today - 366 || *days > today + 3 * 366) return;
    suspect = cell(row, own.role);
  }
  if (!suspect) return;
  source().fail(suspect->raw,
                fmt::format("the {} {} looks like a date that has lost its format", own.what,
                            excerpt(suspect->text)),
                "format the column as dates; if it holds times after the start, add their unit to "
                "its header, as in \"due (min)\"");
}

Time TimedTable::ticks(std::size_t row, int role) {
  const TimeColumn& own = *std::ranges::find(time_columns_, role, &TimeColumn::role);
  const std::optional<Time> time = ticks_of(draft_.problem, amount(row, own));
  if (time && (own.is_moment || *time >= 0)) return *time;
  source().fail(cell(row, role).raw,
                fmt::format("the {} {} is {}", own.what, excerpt(text(row, role)),
                            time ? "negative" : "too large"),
                time ? "use 0 or more" : "use a larger unit of time, or fewer decimals");
}

Amount TimedTable::amount(std::size_t row, const TimeColumn& own) {
  const Token token = filled(row, own.role);
  const int unit = column(own.role).unit_seconds;
  return own.is_moment ? reader_.moment(token, own.what, unit)
                       : reader_.length(token, own.what, unit);
}

std::vector<int> TimedTable::machines(int role) const {
  const Problem& problem = draft_.problem;
  const LabelIndex index(problem.machines);
  std::vector<int> found(size(), kEveryMachine);
  std::vector<std::size_t> unknown;
  for (std::size_t row = 0; row < size(); ++row) {
    const std::string_view name = text(row, role);
    if (name.empty() || (found[row] = index.find(name)) >= 0 || name == "*") continue;
    unknown.push_back(row);
  }
  if (unknown.empty()) return found;
  std::vector<std::string> names;
  for (int machine = 0; machine < std::min<std::ptrdiff_t>(std::ssize(problem.machines), 30);
       ++machine) {
    names.push_back(machine_label(problem, machine));
  }
  fail(
      unknown,
      "the machine " + in_quotes(text(unknown.back(), role)) + " is unknown: no operation uses it",
      "leave the cell empty for all machines, remove the row, or use one such as " + listed(names));
}

}  // namespace warpshop
