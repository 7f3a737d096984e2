#include "cli/files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <system_error>
#include <utility>

#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "io/problem_file.hpp"
#include "io/text.hpp"
#include "model/amendments.hpp"
#include "warpshop/errors.hpp"
#include "warpshop/read.hpp"

namespace warpshop {
namespace {

std::optional<Decimal> due_factor(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("--due-factor");
  if (!text) return std::nullopt;
  const Decimal factor = parse_decimal(*text);
  if (factor.fault != Decimal::Fault::kNone || factor.digits < 0) {
    reject_value("--due-factor", *text,
                 fmt::format("give a number from 0 up, such as 1.3, with at most {} decimals",
                             kMaxDecimals));
  }
  return factor;
}

}  // namespace

FlagGroup reading_flags() {
  return {"Reading",
          {{"--format", "NAME",
            fmt::format("The instance's format (default: detected), one of {}",
                        fmt::join(readable_formats(), ", ")),
            kOptional, readable_formats()},
           {"--instance", "NAME", "Pick one instance from a file that holds several"},
           {"--permutation", "",
            "Every machine takes the jobs in one order; the flow-shop formats imply it"},
           {"--due-factor", "F",
            "For a file without due dates: each job is due at F times its work, rounded down"},
           {"--weights",
            "RULE",
            "For a file without weights: unit (default), or 4-2-1 for the first 20% of the jobs, "
            "the next 60% and the rest",
            kOptional,
            {"unit", "4-2-1"}}}};
}

FlagGroup planner_flags() {
  return {"A planner's table",
          {{"--column", "ROLE=HEADER",
            "Name a column that was not recognised, or with no header ignore one; repeatable"},
           {"--setups", "FILE", "A table of machine, from, to and duration"},
           {"--calendar", "FILE",
            "A table of machine, start and end for down times; with days, for weekly shifts"},
           {"--start", "DATE",
            "The date of time 0, such as \"2027-01-04 06:00\"; plans then show dates"},
           {"--unit",
            "UNIT",
            "What plain numbers count: seconds, minutes, hours or days",
            kOptional,
            {"seconds", "minutes", "hours", "days"}},
           {"--date-order",
            "ORDER",
            "dmy or mdy, where a file does not show which comes first",
            kOptional,
            {"dmy", "mdy"}},
           {"--decimal-mark",
            "MARK",
            "point or comma, where a file does not show what 1,234 means",
            kOptional,
            {"point", "comma"}}}};
}

ReadOptions read_options(const Arguments& arguments) {
  const auto text = [&](const char* flag) { return arguments.text(flag).value_or(""); };
  ReadOptions options{.format = text("--format"),
                      .instance = text("--instance"),
                      .setups = text("--setups"),
                      .calendar = text("--calendar"),
                      .start = text("--start"),
                      .unit = text("--unit"),
                      .date_order = text("--date-order"),
                      .decimal_mark = text("--decimal-mark"),
                      .on_note = print_error};
  for (const char* flag : {"--setups", "--calendar"}) {
    if (arguments.all(flag).size() > 1)
      reject_value(flag, text(flag), "give it once, with all rows in one file");
  }
  for (const std::string& column : arguments.all("--column")) {
    const std::size_t equals = column.find('=');
    if (equals == 0 || equals == std::string::npos)
      reject_value("--column", column, "write ROLE=HEADER, such as machine=Cell");
    options.columns[lower_case(column.substr(0, equals))] = column.substr(equals + 1);
  }
  return options;
}

Flag output_format_flag(std::string name) {
  return {std::move(name), "NAME",
          fmt::format("The new file's format (default: by its extension), one of {}",
                      fmt::join(writable_formats(), ", ")),
          kOptional, writable_formats()};
}

void check_reading_flags(const Arguments& arguments) {
  due_factor(arguments);
  const std::optional<std::string> weights = arguments.text("--weights");
  if (weights && weights != "unit" && weights != "4-2-1")
    reject_value("--weights", *weights, "choose unit or 4-2-1");
}

Problem read_instance(const std::string& path, const Arguments& arguments) {
  return read_instance(path, arguments, read_options(arguments));
}

Problem read_instance(const std::string& path, const Arguments& arguments,
                      const ReadOptions& options) {
  check_reading_flags(arguments);
  const InterruptibleTransfer transfer(path);
  Problem problem = read_problem(path, options);
  amend_by_flags(problem, path, arguments);
  return problem;
}

void amend_by_flags(Problem& problem, const std::string& path, const Arguments& arguments) {
  amend(
      problem,
      {.permutation = arguments.has("--permutation"),
       .due_factor = due_factor(arguments),
       .weights = arguments.text("--weights").value_or("")},
      {.file = path, .problem = "the file", .due_factor = "--due-factor", .weights = "--weights"});
}

bool is_standard_output(const std::string& path) {
  return path == "-" || path == "/dev/stdout" || path == "/dev/fd/1" || path == "/proc/self/fd/1";
}

void print_beside(const std::vector<std::string>& outputs, std::string_view text) {
  std::ranges::any_of(outputs, is_standard_output) ? print_note(text) : print(text);
}

void forbid_sharing_standard_input(const std::string& instance, const std::string& schedule) {
  if (instance != "-" || schedule != "-") return;
  throw InputError({}, "the instance and the schedule cannot both come from standard input",
                   "name a file for one of them");
}

void forbid_sharing_standard_output(const std::string& output, const Arguments& arguments) {
  if (!is_standard_output(output) || !arguments.has("--json")) return;
  throw InputError({}, "the output and the report of --json cannot both go to standard output",
                   "name a file for the output, or drop --json");
}

void forbid_overwriting(const std::string& input, const std::string& output,
                        const Arguments& arguments) {
  for (const std::string& path : {input, arguments.text("--setups").value_or(""),
                                  arguments.text("--calendar").value_or("")}) {
    const std::filesystem::path source = path == "-" ? "/dev/stdin" : path;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(source, ignored) &&
        std::filesystem::equivalent(source, output, ignored)) {
      throw InputError({.file = output}, "this output would overwrite the instance",
                       "choose another name for the output");
    }
  }
}

}  // namespace warpshop
