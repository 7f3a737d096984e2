// The JSON of the ScheduleOpt benchmarks: the sizes, and in "data" an object for each operation.
#include <fmt/core.h>

#include <array>
#include <utility>

#include "io/counts.hpp"
#include "io/formats/formats.hpp"
#include "io/json_reader.hpp"
#include "io/json_string.hpp"
#include "io/problem_builder.hpp"
#include "model/labels.hpp"

namespace warpshop {
namespace {

constexpr std::array<std::string_view, 7> kScheduleOptKeys{
    "jobs", "machines", "data", "instance", "family", "family_long", "year"};
constexpr std::array<std::string_view, 4> kRowKeys{"job", "operation", "machine", "duration"};

struct Row {
  int job = 0;
  int operation = 0;
  int machine = 0;
  std::string_view duration{};  ///< It also locates the row.
};

std::vector<Row> read_rows(JsonReader& json, int jobs, MachineNumbers& machines) {
  std::vector<Row> rows;
  for (json.open_array(); json.next_element();) {
    std::array<std::string_view, kRowKeys.size()> values;
    for (JsonObject object(json, kRowKeys, kRowKeys.size()); object.next();) {
      values[object.index()] = json.number();
    }
    const auto [job, operation, machine, duration] = values;
    rows.push_back({read_index(json.source(), job, "a job number", jobs),
                    read_index(json.source(), operation, "an operation number", kMaxOperations),
                    machines.read(machine), duration});
  }
  const auto place = [](const Row& row) { return std::pair(row.job, row.operation); };
  if (!std::ranges::is_sorted(rows, {}, place)) std::ranges::stable_sort(rows, {}, place);
  return rows;
}

/// A row that repeats the last operation gives it another machine.
void add_row(const Source& source, const Row& row, int& expected, ProblemBuilder& builder) {
  if (row.operation < expected) return builder.add_alternative(row.machine, row.duration);
  if (row.operation > expected++) {
    source.fail(row.duration, fmt::format("job {} lacks operation {}", row.job, expected - 1),
                "add it, or number the job's operations without gaps");
  }
  builder.add_operation(row.machine, row.duration);
}

/// Jobs, and operations, may count from 0 or from 1.
Problem build(const Source& source, const std::vector<Row>& rows, int jobs,
              std::string_view declaration) {
  const int first_job = !rows.empty() && rows.front().job > 0 && rows.back().job == jobs ? 1 : 0;
  const bool has_operation_0 =
      std::ranges::any_of(rows, [](const Row& row) { return row.operation == 0; });
  ProblemBuilder builder(source);
  auto row = rows.begin();
  for (int job = first_job; job < first_job + jobs; ++job) {
    for (int expected = has_operation_0 ? 0 : 1; row != rows.end() && row->job == job; ++row) {
      add_row(source, *row, expected, builder);
    }
    builder.end_job(declaration, first_job == 0 ? "" : std::to_string(job));
  }
  if (row != rows.end()) {
    source.fail(
        row->duration,
        fmt::format("there is no job {}: the file declares {}", row->job, counted(jobs, "job")),
        "correct the job's number, or raise \"jobs\"");
  }
  return std::move(builder).finish();
}

Problem read_schedule_opt(const Source& source, std::string_view text) {
  const JsonDocument document(source, text);
  JsonReader json(document);
  const std::string_view declaration = json.require("jobs").number();
  const int jobs = read_job_count(source, declaration);
  MachineNumbers machines(source, read_machine_count(source, json.require("machines").number()));
  std::vector<Row> rows;
  std::string name;
  for (JsonObject object(json, kScheduleOptKeys, 3); object.next();) {
    if (object.key() == "data") {
      rows = read_rows(json, jobs, machines);
    } else if (object.key() != "instance") {
      json.skip();
    } else if (!json.take_null()) {
      name = json.label().text;
    }
  }
  Problem problem = build(source, rows, jobs, declaration);
  machines.apply_to(problem);
  problem.name = std::move(name);
  return problem;
}

void write_schedule_opt(TextWriter& out, const Problem& problem) {
  require_whole_durations(problem, kScheduleOptFormat.name);
  out << "{\n  \"instance\": " << to_json_string(problem.name)
      << ",\n  \"machines\": " << problem.machines.size()
      << ",\n  \"jobs\": " << problem.jobs.size();
  std::string_view separator = ",\n  \"data\": [\n    ";
  for (std::size_t job = 0; job < problem.jobs.size(); ++job) {
    std::size_t place = 0;
    for (const Operation& operation : problem.jobs[job].operations) {
      out << std::exchange(separator, ",\n    ") << "{\"job\": " << job
          << ", \"operation\": " << place++ << ", \"machine\": " << operation.machine
          << ", \"duration\": " << Ticks{operation.duration, scale_of(problem)} << '}';
    }
  }
  out << "\n  ]\n}\n";
}

}  // namespace

const ProblemFormat kScheduleOptFormat{
    .name = "scheduleopt",
    .recognises = [](std::string_view text) { return has_json_key(text, "data"); },
    .read = read_schedule_opt,
    .write = write_schedule_opt};

}  // namespace warpshop
