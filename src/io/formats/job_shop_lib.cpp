// The JSON of job_shop_lib's JobShopInstance.to_dict(): matrices with a row per job.
#include <fmt/core.h>

#include <array>
#include <utility>

#include "io/counts.hpp"
#include "io/formats/formats.hpp"
#include "io/json_reader.hpp"
#include "io/json_string.hpp"
#include "io/problem_builder.hpp"
#include "model/labels.hpp"
#include "model/ticks.hpp"

namespace warpshop {
namespace {

constexpr std::array<std::string_view, 7> kKeys{
    "duration_matrix",  "machines_matrix", "name", "metadata", "release_dates_matrix",
    "deadlines_matrix", "due_dates_matrix"};
constexpr std::size_t kFirstDateKey = 4;

/// A number, or a list of alternatives with one duration. Returns the highest.
int add_machines(JsonReader& json, std::string_view duration, ProblemBuilder& builder) {
  const auto read_number = [&] {
    return read_index(json.source(), json.number(), "a machine number", kMaxMachines - 1);
  };
  const bool is_list = json.at_array();
  if (is_list) {
    const std::string_view start = json.here();
    json.open_array();
    if (!json.next_element())
      json.source().fail(start, "the operation has no machine", "give it one");
  }
  int highest = read_number();
  builder.add_operation(highest, duration);
  while (is_list && json.next_element()) {
    const int machine = read_number();
    builder.add_alternative(machine, duration);
    highest = std::max(highest, machine);
  }
  return highest;
}

/// Moves on in both matrices, which must have the same shape.
bool next_in_both(JsonReader& durations, JsonReader& machines) {
  const bool more_durations = durations.next_element();
  if (more_durations == machines.next_element()) return more_durations;
  durations.source().fail(more_durations ? durations.here() : machines.here(),
                          fmt::format("this entry has no counterpart in \"{}\"",
                                      more_durations ? "machines_matrix" : "duration_matrix"),
                          "give both matrices a row for each job and an entry for each operation");
}

Problem read_matrices(JsonReader durations, JsonReader machines) {
  ProblemBuilder builder(durations.source());
  int last_machine = 0;
  durations.open_array();
  machines.open_array();
  while (next_in_both(durations, machines)) {
    const std::string_view row = durations.here();
    durations.open_array();
    machines.open_array();
    while (next_in_both(durations, machines)) {
      last_machine = std::max(last_machine, add_machines(machines, durations.number(), builder));
    }
    builder.end_job(row);
  }
  Problem problem = std::move(builder).finish();
  problem.machines.resize(last_machine + 1);
  return problem;
}

void require_no_date(JsonReader& json, std::string_view key) {
  if (json.take_null()) return;
  const std::string_view date = json.number();
  if (key == "release_dates_matrix" && parse_whole(date) == 0) return;
  json.source().fail(
      date,
      fmt::format("\"{}\" holds the date {}, and operations' dates are not supported", key,
                  excerpt(date)),
      fmt::format("remove \"{}\" to schedule without them; warpshop's JSON holds the dates of jobs",
                  key));
}

/// The library writes these matrices even when they constrain nothing: nulls, or releases of 0.
void require_no_dates(JsonReader& json, std::string_view key) {
  if (json.take_null()) return;
  for (json.open_array(); json.next_element();) {
    for (json.open_array(); json.next_element();) require_no_date(json, key);
  }
}

Problem read_job_shop_lib(const Source& source, std::string_view text) {
  const JsonDocument document(source, text);
  JsonReader json(document);
  JsonReader durations = json;
  JsonReader machines = json;
  std::string name;
  for (JsonObject object(json, kKeys, 2); object.next();) {
    if (object.key() == "duration_matrix") durations = json;
    if (object.key() == "machines_matrix") machines = json;
    if (object.key() == "name") {
      if (!json.take_null()) name = json.label().text;
    } else if (object.index() >= kFirstDateKey) {
      require_no_dates(json, object.key());
    } else {
      json.skip();
    }
  }
  Problem problem = read_matrices(durations, machines);
  problem.name = std::move(name);
  return problem;
}

template <class Cell>
void write_matrix(TextWriter& out, const Problem& problem, Cell cell) {
  std::string_view row_separator = "[\n    ";
  for (const Job& job : problem.jobs) {
    out << std::exchange(row_separator, ",\n    ");
    std::string_view separator = "[";
    for (const Operation& operation : job.operations) {
      out << std::exchange(separator, ", ") << cell(operation);
    }
    out << ']';
  }
  out << "\n  ]";
}

void write_job_shop_lib(TextWriter& out, const Problem& problem) {
  require_whole_durations(problem, kJobShopLibFormat.name);
  out << "{\n  \"name\": " << to_json_string(problem.name) << ",\n  \"duration_matrix\": ";
  write_matrix(out, problem, [&](const Operation& o) {
    return Ticks{o.duration, scale_of(problem)};
  });
  out << ",\n  \"machines_matrix\": ";
  write_matrix(out, problem, [](const Operation& o) { return o.machine; });
  out << ",\n  \"metadata\": {}\n}\n";
}

}  // namespace

const ProblemFormat kJobShopLibFormat{
    .name = "job-shop-lib",
    .recognises = [](std::string_view text) { return has_json_key(text, "duration_matrix"); },
    .read = read_job_shop_lib,
    .write = write_job_shop_lib};

}  // namespace warpshop
