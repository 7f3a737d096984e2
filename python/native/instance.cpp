#include "instance.hpp"

#include <optional>
#include <utility>

#include "io/planner/planner.hpp"
#include "io/planner/timed_table.hpp"
#include "io/problem_file.hpp"
#include "io/xlsx/workbook.hpp"
#include "model/amendments.hpp"
#include "model/validate.hpp"

namespace warpshop::python {
namespace {

Problem with_tables(Problem problem, const Texts& tables, const ReadOptions& options) {
  Draft draft{std::move(problem)};
  for (const auto& [name, text] : tables)
    (name == "setups" ? read_setups : read_calendar)({name, text}, options, draft);
  validate(draft.problem);
  return std::move(draft.problem);
}

std::optional<Decimal> due_factor_of(const Reading& reading) {
  const std::string text = reading.keyword("due_factor");
  if (text.empty()) return std::nullopt;
  const Decimal factor = parse_decimal(text);
  if (factor.fault == Decimal::Fault::kNone) return factor;
  throw InputError({.file = "due_factor"}, "it is too large", "give a number such as 1.3");
}

Instance finished(Problem problem, const Reading& reading, std::vector<std::string> notes) {
  if (reading.keywords.contains("name")) problem.name = reading.keyword("name");
  amend(problem,
        {.permutation = reading.keywords.contains("permutation"),
         .due_factor = due_factor_of(reading),
         .weights = reading.keyword("weights")},
        {.problem = "the shop", .due_factor = "due_factor", .weights = "weights"});
  return {std::make_shared<const Problem>(std::move(problem)), std::move(notes)};
}

Instance amended(Problem problem, const Reading& reading, std::vector<std::string> notes) {
  const ReadOptions options = reading.options(&notes);
  check_read_options(options);
  problem = with_tables(with_planner_options(std::move(problem), options), reading.tables, options);
  return finished(std::move(problem), reading, std::move(notes));
}

}  // namespace

std::string Reading::keyword(const std::string& name) const {
  const auto found = keywords.find(name);
  return found == keywords.end() ? "" : found->second;
}

ReadOptions Reading::options(std::vector<std::string>* notes) const {
  return {.format = keyword("format"),
          .instance = keyword("instance"),
          .columns = columns,
          .setups = keyword("setups"),
          .calendar = keyword("calendar"),
          .start = keyword("start"),
          .unit = keyword("unit"),
          .date_order = keyword("date_order"),
          .decimal_mark = keyword("decimal_mark"),
          .on_note = [notes](const std::string& remark) {
            if (notes != nullptr) notes->push_back(remark);
          }};
}

Instance instance_from_file(const std::string& path, const Reading& reading) {
  std::vector<std::string> notes;
  const ReadOptions options = reading.options(&notes);
  Problem problem = with_tables(read_problem(path, options), reading.tables, options);
  return finished(std::move(problem), reading, std::move(notes));
}

Instance instance_from_tables(const Reading& reading) {
  std::vector<std::string> notes;
  const ReadOptions options = reading.options(&notes);
  check_read_options(options);
  Workbook workbook;
  for (const auto& [name, text] : reading.tables) workbook.sheets.push_back({name, {name, text}});
  Problem problem = read_tables(workbook, options);
  problem.name = "shop";
  return finished(std::move(problem), reading, std::move(notes));
}

Instance instance_from_json(const std::string& text, const Reading& reading) {
  Problem problem;
  try {
    problem = parse_problem({"shop", text}, {.format = "json"});
  } catch (const InputError& error) {
    throw InputError({}, error.cause(), error.fix());  // The user has never seen this text.
  }
  return amended(std::move(problem), reading, {});
}

Instance amended_instance(const Instance& instance, const Reading& reading) {
  return amended(*instance.problem, reading, {});
}

}  // namespace warpshop::python
