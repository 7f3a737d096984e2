// warpshop's own problem file. Machines, jobs and operations are objects, so that each can gain
// keys; a key that this version does not know is refused.
#include <fmt/core.h>

#include <array>
#include <unordered_set>
#include <utility>

#include "io/counts.hpp"
#include "io/formats/formats.hpp"
#include "io/json_reader.hpp"
#include "io/label_index.hpp"
#include "io/planner/date_text.hpp"
#include "io/problem_builder.hpp"
#include "io/text.hpp"
#include "model/dates.hpp"

namespace warpshop {
namespace {

constexpr std::array<std::string_view, 10> kProblemKeys{
    "version", "machines", "jobs", "name",       "permutation",
    "setups",  "calendar", "unit", "unit_parts", "start"};
constexpr std::array<std::string_view, 1> kMachineKeys{"name"};
constexpr std::array<std::string_view, 5> kJobKeys{"operations", "name", "release", "due",
                                                   "weight"};
constexpr std::array<std::string_view, 6> kOperationKeys{"machine", "duration", "name",
                                                         "family",  "start",    "alternatives"};
constexpr std::array<std::string_view, 2> kAlternativeKeys{"machine", "duration"};
constexpr std::array<std::string_view, 4> kSetupKeys{"to", "duration", "machine", "from"};
constexpr std::array<std::string_view, 4> kDowntimeKeys{"start", "end", "machine", "weekly"};

/// Reads the names of the jobs or of the machines, and refuses a repeated one at its line.
class Names {
 public:
  explicit Names(std::string_view kind) : kind_(kind) {}

  std::string read(JsonReader& json) {
    if (json.take_null()) return {};
    Token name = json.label();
    if (!name.text.empty() && !seen_.insert(name.text).second) {
      json.source().fail(name.raw,
                         fmt::format("two {}s are called {}", kind_, in_quotes(name.text)),
                         fmt::format("give each {} a name of its own", kind_));
    }
    return std::move(name.text);
  }

 private:
  std::string_view kind_;
  std::unordered_set<std::string> seen_;
};

/// A count, or a list of names or objects.
std::vector<Machine> read_machines(JsonReader json) {
  if (!json.at_array()) {
    return std::vector<Machine>(read_machine_count(json.source(), json.number()));
  }
  std::vector<Machine> machines;
  Names names("machine");
  for (json.open_array(); json.next_element();) {
    if (machines.size() == kMaxMachines) {
      json.source().fail(json.here(),
                         fmt::format("the file is past the limit of {} machines", kMaxMachines),
                         "leave out the machines that no job visits");
    }
    Machine& machine = machines.emplace_back();
    if (json.at_object()) {
      for (JsonObject object(json, kMachineKeys, 0); object.next();) {
        machine.name = names.read(json);
      }
    } else {
      machine.name = names.read(json);
    }
  }
  return machines;
}

int read_machine_label(JsonReader& json, const LabelIndex<Machine>& machines) {
  const Token label = json.label();
  if (const int machine = machines.find(label.text); machine >= 0) return machine;
  json.source().fail(label.raw, fmt::format("there is no machine {}", in_quotes(label.text)),
                     "add it to \"machines\"; those without a name count from 0");
}

/// Bookmarks at an object's members, by the place of their keys. An optional null is left out.
template <std::size_t Count>
auto take_members(JsonReader& json, const std::array<std::string_view, Count>& keys,
                  std::size_t required) {
  std::array<std::optional<JsonReader>, Count> members;
  for (JsonObject object(json, keys, required); object.next();) {
    if (object.index() >= required && json.take_null()) continue;
    members[object.index()] = json;
    json.skip();
  }
  return members;
}

void read_operation(JsonReader& json, const LabelIndex<Machine>& machines,
                    ProblemBuilder& builder) {
  auto [machine, duration, name, family, start, others] = take_members(json, kOperationKeys, 2);
  builder.add_operation(read_machine_label(*machine, machines), duration->number());
  if (name) builder.details().name = name->label().text;
  if (family) builder.details().family = builder.family(family->label().text);
  if (start) builder.set_pin(start->number());
  if (!others) return;
  for (others->open_array(); others->next_element();) {
    auto [other_machine, other_duration] = take_members(*others, kAlternativeKeys, 2);
    builder.add_alternative(read_machine_label(*other_machine, machines), other_duration->number());
  }
}

void read_json_setups(JsonReader& json, const LabelIndex<Machine>& machines,
                      ProblemBuilder& builder) {
  for (json.open_array(); json.next_element();) {
    auto [to, duration, machine, from] = take_members(json, kSetupKeys, 2);
    builder.add_setup(
        {machine ? read_machine_label(*machine, machines) : kEveryMachine,
         from ? builder.family(from->label().text) : kNoFamily, builder.family(to->label().text)},
        duration->number());
  }
}

void read_json_calendar(JsonReader& json, const LabelIndex<Machine>& machines,
                        ProblemBuilder& builder) {
  for (json.open_array(); json.next_element();) {
    auto [start, end, machine, weekly] = take_members(json, kDowntimeKeys, 2);
    builder.add_downtime(
        {.machine = machine ? read_machine_label(*machine, machines) : kEveryMachine,
         .weekly = weekly && weekly->boolean()},
        start->number(), end->number());
  }
}

int read_json_unit(JsonReader& json) {
  const Token unit = json.label();
  if (const int seconds = parse_unit(unit.text)) return seconds;
  json.source().fail(unit.raw, "there is no unit " + in_quotes(unit.text),
                     "choose seconds, minutes, hours or days");
}

std::int64_t read_json_start(JsonReader& json) {
  const Token start = json.label();
  const std::optional<WrittenDate> date = parse_date(start.text);
  const std::optional<WideTime> nanos =
      date && !date->open_order ? date->in(DateOrder::kMonthFirst) : std::nullopt;
  if (nanos && *nanos % kNanosPerSecond == 0)
    return static_cast<std::int64_t>(*nanos / kNanosPerSecond);
  json.source().fail(start.raw, "the start is no date", "write it as \"2027-01-04 06:00\"");
}

void read_term(JsonReader& json, std::string_view key, ProblemBuilder& builder) {
  if (json.take_null()) return;
  if (key == "release") builder.set_release(json.number());
  if (key == "due") builder.set_due(json.number());
  if (key == "weight") builder.set_weight(json.number());
}

void read_jobs(JsonReader& json, const LabelIndex<Machine>& machines, ProblemBuilder& builder) {
  Names names("job");
  for (json.open_array(); json.next_element();) {
    const std::string_view start = json.here();
    std::string name;
    for (JsonObject object(json, kJobKeys, 1); object.next();) {
      if (object.key() == "name") {
        name = names.read(json);
      } else if (object.key() == "operations") {
        for (json.open_array(); json.next_element();) read_operation(json, machines, builder);
      } else {
        read_term(json, object.key(), builder);
      }
    }
    builder.end_job(start, std::move(name));
  }
}

void refuse_other_json(const JsonReader& json) {
  if (!json.at_object() || !json.find("version")) {
    json.source().fail(json.here(), "the JSON is in no known layout",
                       "use warpshop's, which has \"version\": 1, or that of ScheduleOpt or "
                       "job_shop_lib; docs/formats.md shows them");
  }
  if (!json.find("machines") && json.find("schedule")) {
    json.source().fail(json.here(), "this is a schedule, where an instance is expected",
                       "give the instance first and the schedule second");
  }
}

Problem read_json(const Source& source, std::string_view text) {
  const JsonDocument document(source, text);
  JsonReader json(document);
  refuse_other_json(json);
  refuse_other_versions(json);
  auto [version, machine_list, jobs, name, permutation, setups, calendar, unit, parts, start] =
      take_members(json, kProblemKeys, 3);
  std::vector<Machine> machines = read_machines(*machine_list);
  const LabelIndex index(machines);
  ProblemBuilder builder(source);
  read_jobs(*jobs, index, builder);
  if (setups) read_json_setups(*setups, index, builder);
  if (calendar) read_json_calendar(*calendar, index, builder);
  Problem problem = std::move(builder).finish();
  problem.machines = std::move(machines);
  if (name) problem.name = name->label().text;
  problem.permutation = permutation && permutation->boolean();
  if (unit) problem.unit_seconds = read_json_unit(*unit);
  if (parts)
    problem.unit_parts = read_index(source, parts->number(), "the parts of a unit", kSecondsPerDay);
  if (start) problem.start = read_json_start(*start);
  return problem;
}

}  // namespace

const ProblemFormat kJsonFormat{.name = "json",
                                .recognises = looks_like_json,
                                .read = read_json,
                                .write = write_json_problem,
                                .holds_terms = true,
                                .holds_permutation = true,
                                .holds = {true, true, true, true}};

}  // namespace warpshop
