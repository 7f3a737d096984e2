// A row for each operation, or for each machine that could do one.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "io/planner/route_order.hpp"
#include "io/planner/timed_table.hpp"
#include "io/unicode.hpp"
#include "model/labels.hpp"
#include "model/shop.hpp"

namespace warpshop {
namespace {

constexpr std::array kOperationRoles{
    Role{
        "job",
        "order workorder productionorder shoporder manufacturingorder wo mo lot batch part auftrag",
        true},
    Role{"machine", kMachineSynonyms, true},
    Role{"duration",
         "processingtime processtime proctime time runtime operationtime optime hour minute second "
         "dauer",
         true},
    Role{
        "operation",
        "op step sequence seq task position routestep opseq operationsequence vorgang arbeitsgang"},
    Role{"release",
         "releasedate releasetime ready readydate readytime earlieststart arrival arrivaltime"},
    Role{"due", "duedate duetime dueby deadline deliverydate termin liefertermin"},
    Role{"weight", "jobweight tardinessweight importance gewicht"},
    Role{"family", "setupfamily setupgroup setupclass productfamily familie"},
    Role{"start", "pinned pin pinnedstart fixedstart starttime startdate"}};

using Rows = std::vector<std::size_t>;

/// Numbers names as they come.
class Roster {
 public:
  int index_of(const std::string& name) {
    const auto [entry, is_new] =
        indices_.try_emplace(normal_form(name), static_cast<int>(names_.size()));
    if (is_new) names_.push_back(name);
    return entry->second;
  }
  const std::vector<std::string>& names() const { return names_; }

  /// Two that differ only as a slip of the hand would make them.
  std::optional<std::string> look_alikes() const {
    std::unordered_map<std::string, std::string> seen;
    for (const std::string& name : names_) {
      const auto [entry, is_new] = seen.try_emplace(skeleton(name), name);
      if (!is_new) return in_quotes(entry->second) + " and " + in_quotes(name);
    }
    return std::nullopt;
  }

 private:
  std::unordered_map<std::string, int> indices_;
  std::vector<std::string> names_;
};

class OperationsReader {
 public:
  OperationsReader(TimedTable& table, const ReadOptions& options, Draft& draft)
      : table_(table), options_(options), draft_(draft), problem_(draft.problem) {}

  OperationRows read() {
    if (table_.size() == 0)
      table_.source().fail("the table has no rows below its header",
                           "add a row for each operation");
    choose_unit();
    table_.survey(kWeight);
    table_.refine({{kDuration, "duration", false},
                   {kRelease, "release", true},
                   {kDue, "due date", true},
                   {kStart, "start", true}});
    choose_weight_decimals();
    std::vector<Rows> rows_of_job;
    for (std::size_t row = 0; row < table_.size(); ++row) {
      const std::size_t job = jobs_.index_of(table_.filled(row, kJob).text);
      rows_of_job.resize(std::max(rows_of_job.size(), job + 1));
      rows_of_job[job].push_back(row);
    }
    OperationRows places;
    for (const Rows& rows : rows_of_job) places.push_back(add_job(rows));
    for (const std::string& name : machines_.names()) problem_.machines.push_back({name});
    problem_.families = families_.names();
    note_readings();
    return places;
  }

 private:
  enum Column { kJob, kMachine, kDuration, kOperation, kRelease, kDue, kWeight, kFamily, kStart };

  void choose_unit() {
    if (problem_.unit_seconds == 0) problem_.unit_seconds = table_.column(kDuration).unit_seconds;
    const bool has_own_unit =
        table_.text(0, kDuration).find_first_of(":dhmsDHMS") != std::string_view::npos;
    if (problem_.unit_seconds != 0 || !has_own_unit) return;
    problem_.unit_seconds = 60;
    draft_.unit_assumed = true;
    note(options_, table_.source(),
         "1:30 is read as an hour and a half, and results are in minutes; --unit chooses another");
  }

  void choose_weight_decimals() {
    Resolution resolution{Problem{}};
    for (std::size_t row = 0; row < table_.size(); ++row) {
      const Token cell = table_.cell(row, kWeight);
      if (!cell.text.empty()) resolution.admit(table_.reader().number(cell, "weight"));
    }
    problem_.weight_decimals = resolution.scale().decimals;
  }

  Time weight_at(std::size_t row) {
    const Token cell = table_.cell(row, kWeight);
    const Amount weight = table_.reader().number(cell, "weight") /
                          power_of_ten(kMaxDecimals - problem_.weight_decimals);
    if (weight >= 0 && weight <= kMaxWeight) return static_cast<Time>(weight);
    table_.source().fail(
        cell.raw, fmt::format("the weight {} is out of range", excerpt(cell.text)),
        "use a weight from 0 to " + format_ticks(kMaxWeight, problem_.weight_decimals));
  }

  /// The value on which all the rows that have one agree.
  template <class Read>
  std::optional<Time> agreed(const Rows& rows, Column role, std::string_view plural, Read read) {
    std::optional<Time> value;
    std::size_t first = 0;
    for (const std::size_t row : rows) {
      if (table_.text(row, role).empty()) continue;
      if (!value) value = read(first = row);
      if (read(row) == value) continue;
      table_.fail(
          {first, row},
          fmt::format("{}job {} has two {}, {} and {}", role == kFamily ? "an operation of " : "",
                      excerpt(table_.text(row, kJob)), plural, excerpt(table_.text(first, role)),
                      excerpt(table_.text(row, role))),
          "make them equal, or keep only one");
    }
    return value;
  }

  /// Without numbers, a name that comes again later may well be a second visit.
  void require_neighbours(const std::vector<Rows>& route, const Rows& rows) const {
    auto row = rows.begin();
    for (const Rows& own : route) {
      if (!std::equal(own.begin(), own.end(), row)) {
        table_.fail(own,
                    "the operation " + in_quotes(table_.text(own.front(), kOperation)) +
                        " comes twice in its job",
                    "number the steps, or put the rows of alternative machines next to each other");
      }
      row += std::ssize(own);
    }
  }

  /// Where a column could have been meant otherwise.
  void note_readings() const {
    const auto tell = [&](const std::string& remark) { note(options_, table_.source(), remark); };
    for (const Roster* roster : {&jobs_, &machines_, &families_}) {
      if (const auto pair = roster->look_alikes()) tell(*pair + " count as two names");
    }
    if (in_row_order_)
      tell("the operations are not numbered, so they follow the order of the rows");
    if (resorted_)
      tell("the operations follow the numbers in their names, not the order of the rows");
    for (const auto& [role, name, meaning] : {std::tuple(kStart, "start", "pins operations"),
                                              std::tuple(kWeight, "weight", "weighs tardiness")}) {
      const std::string& header = table_.column(role).header;
      if (header.empty() || lower_case(header) == name || options_.columns.contains(name)) continue;
      tell(fmt::format("the column {} {}; --column {}= ignores it", in_quotes(header), meaning,
                       name));
    }
  }

  /// The rows of each operation, in route order.
  std::vector<Rows> route_of(const Rows& rows) {
    const auto label = [&](std::size_t row) -> std::string_view {
      return table_.text(row, kOperation);
    };
    std::vector<Rows> route;
    if (std::ranges::all_of(rows, [&](std::size_t row) { return label(row).empty(); })) {
      for (const std::size_t row : rows) route.push_back({row});
      return route;
    }
    Roster steps;
    for (const std::size_t row : rows) {
      const std::string text = table_.filled(row, kOperation).text;
      const std::optional<Time> number = parse_whole(text);
      const std::size_t step = steps.index_of(number ? std::to_string(*number) : text);
      route.resize(std::max(route.size(), step + 1));
      route[step].push_back(row);
    }
    const auto numbers = step_numbers({steps.names().begin(), steps.names().end()});
    in_row_order_ = in_row_order_ || (!numbers && route.size() > 1);
    if (!numbers) {
      require_neighbours(route, rows);
      return route;
    }
    const auto is_whole = [](const std::string& name) { return parse_whole(name).has_value(); };
    resorted_ = resorted_ || (!std::ranges::is_sorted(*numbers) &&
                              !std::ranges::all_of(steps.names(), is_whole));
    std::vector<Rows> sorted;
    for (const int step : order_by(*numbers)) sorted.push_back(std::move(route[step]));
    return sorted;
  }

  /// Returns a row for each operation.
  Rows add_job(const Rows& rows) {
    const auto time_in = [&](Column role) {
      return [this, role](std::size_t row) { return table_.ticks(row, role); };
    };
    Job job{.name = table_.cell(rows.front(), kJob).text};
    job.release =
        std::max<Time>(0, agreed(rows, kRelease, "releases", time_in(kRelease)).value_or(0));
    job.due = agreed(rows, kDue, "due dates", time_in(kDue));
    job.weight = agreed(rows, kWeight, "weights", [&](std::size_t row) {
                   return weight_at(row);
                 }).value_or(power_of_ten(problem_.weight_decimals));
    Rows places;
    for (Rows& own : route_of(rows)) places.push_back(add_operation(own, job));
    const auto says_nothing = [&](const OperationDetails& details) {
      const bool plain_name =
          details.name.empty() || details.name == std::to_string(&details - job.details.data());
      return plain_name && details.alternatives.empty() && details.family == kNoFamily &&
             !details.start;
    };
    if (std::ranges::all_of(job.details, says_nothing))
      job.details = std::vector<OperationDetails>();
    problem_.jobs.push_back(std::move(job));
    return places;
  }

  /// A cell such as "[4 5]" lists several.
  std::vector<int> machines_at(std::size_t row) {
    const std::string text = table_.filled(row, kMachine).text;
    if (!text.starts_with('[') || !text.ends_with(']')) return {machines_.index_of(text)};
    const char separator = text.find(',') == std::string::npos ? ' ' : ',';
    std::vector<int> machines;
    for (std::string_view rest = std::string_view{text}.substr(1, text.size() - 2);
         !rest.empty();) {
      const std::string_view name = rest.substr(0, rest.find(separator));
      rest.remove_prefix(std::min(name.size() + 1, rest.size()));
      if (!trim(name).empty()) machines.push_back(machines_.index_of(std::string(trim(name))));
    }
    if (machines.empty()) table_.fail({row}, "the list of machines is empty", "name a machine");
    return machines;
  }

  std::size_t add_operation(Rows& rows, Job& job) {
    const auto is_pinned = [&](std::size_t row) { return !table_.text(row, kStart).empty(); };
    std::stable_partition(rows.begin(), rows.end(), is_pinned);
    OperationDetails& details = job.details.emplace_back();
    details.name = table_.text(rows.front(), kOperation);
    const auto name = [&] {
      return fmt::format("job {} operation {}", excerpt(job.name), excerpt(details.name));
    };
    std::vector<Operation> ways;
    Rows row_of_way;
    for (const std::size_t row : rows) {
      for (const int machine : machines_at(row)) {
        last_places_.resize(machines_.names().size());
        const std::size_t twin = std::exchange(last_places_[machine], ways.size());
        if (twin < ways.size() && ways[twin].machine == machine) {
          table_.fail(
              {row_of_way[twin], row},
              fmt::format("{} lists machine {} twice", name(), excerpt(machines_.names()[machine])),
              "remove one row, or give a further operation a number of its own");
        }
        ways.push_back({machine, table_.ticks(row, kDuration)});
        row_of_way.push_back(row);
      }
    }
    if (ways.size() > 1 && is_pinned(row_of_way[1])) {
      table_.fail({row_of_way[0], row_of_way[1]}, name() + " is pinned to two machines",
                  "keep the start only on the row of one machine");
    }
    if (is_pinned(rows.front())) details.start = table_.ticks(rows.front(), kStart);
    const auto family_at = [&](std::size_t row) {
      return Time{families_.index_of(table_.cell(row, kFamily).text)};
    };
    details.family =
        static_cast<int>(agreed(rows, kFamily, "families", family_at).value_or(kNoFamily));
    job.operations.push_back(ways.front());
    details.alternatives.assign(ways.begin() + 1, ways.end());
    return rows.front();
  }

  TimedTable& table_;
  const ReadOptions& options_;
  Draft& draft_;
  Problem& problem_;
  Roster jobs_, machines_, families_;
  std::vector<std::size_t> last_places_;  // By machine: where it last stood among the ways.
  bool in_row_order_ = false;
  bool resorted_ = false;
};

}  // namespace

const TableLayout kOperationsLayout{
    "", kOperationRoles,
    "a planner's table has a row for each operation, with its job, machine and duration"};

OperationRows read_operations(TimedTable& table, const ReadOptions& options, Draft& draft) {
  return OperationsReader(table, options, draft).read();
}

}  // namespace warpshop
