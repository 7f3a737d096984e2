#include "io/problem_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/formats/formats.hpp"
#include "io/output_file.hpp"
#include "io/planner/planner.hpp"
#include "io/text.hpp"
#include "model/job_terms.hpp"
#include "model/labels.hpp"
#include "model/validate.hpp"
#include "warpshop/write.hpp"

namespace warpshop {
namespace {

const ProblemFormat* find_format(std::string_view name) {
  std::string spelling = lower_case(name);
  std::ranges::replace(spelling, '_', '-');
  for (const ProblemFormat* format : problem_formats()) {
    if (format->name == spelling) return format;
  }
  return nullptr;
}

const ProblemFormat& format_to_read(const Source& source, const ReadOptions& options) {
  const std::string& name = options.format;
  if (name.empty()) {
    if (is_table(source, options)) return kTableFormat;
    refuse_square_table(source);
    return **std::ranges::find_if(problem_formats(), [&](const ProblemFormat* format) {
      return format->recognises(source.text());
    });
  }
  if (const ProblemFormat* format = find_format(name)) return *format;
  throw InputError({}, "there is no format " + in_quotes(name),
                   "leave it to be detected, or choose one of " + listed(readable_formats()));
}

const ProblemFormat& format_to_write(const std::string& name) {
  const ProblemFormat* format = name.empty() ? &kStandardFormat : find_format(name);
  if (format != nullptr && format->write != nullptr) return *format;
  throw InputError({}, fmt::format("cannot write the format {}", in_quotes(name)),
                   "choose one of " + listed(writable_formats()));
}

void require_room(const ProblemFormat& format, const Problem& problem) {
  validate(problem);
  if (problem.permutation && !format.holds_permutation) {
    throw InputError({},
                     fmt::format("the format {} cannot mark a permutation flow shop", format.name),
                     "write the format json or taillard-flow");
  }
  const Features has = features_of(problem);
  const Features lost{has.alternatives && !format.holds.alternatives,
                      has.setups && !format.holds.setups, has.calendars && !format.holds.calendars,
                      has.pins && !format.holds.pins};
  if (lost.any()) {
    throw InputError({}, fmt::format("the format {} cannot hold {}", format.name, lost.in_words()),
                     "write the format json");
  }
  if (problem.unit_parts > 1 && !format.holds_terms) {
    throw InputError(
        {}, fmt::format("the format {} cannot hold times that are no exact decimals", format.name),
        "write the format json, or choose a smaller --unit");
  }
  if (format.holds_terms ||
      !(has_releases(problem) || has_due_dates(problem) || has_weights(problem)))
    return;
  throw InputError(
      {}, fmt::format("the format {} cannot hold the jobs' dates and weights", format.name),
      "write the format json");
}

/// Instances without a name go by their place, from 1.
std::vector<std::string> names_of(const std::vector<InstanceText>& instances) {
  std::vector<std::string> names;
  names.reserve(instances.size());
  for (const InstanceText& instance : instances) {
    names.push_back(instance.name.empty() ? std::to_string(names.size() + 1) : instance.name);
  }
  return names;
}

std::size_t pick_instance(const Source& source, const std::vector<InstanceText>& instances,
                          const std::string& wanted) {
  if (instances.empty()) {
    source.fail("the file holds no instance in this format", "leave the format to be detected");
  }
  const std::vector<std::string> names = names_of(instances);
  std::vector<std::size_t> matches;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (lower_case(names[at]) == lower_case(wanted)) matches.push_back(at);
  }
  if (matches.size() == 1) return matches.front();
  if (matches.size() > 1) {
    source.fail(instances[matches[1]].text, "a second instance is called " + in_quotes(wanted),
                "give each instance a name of its own");
  }
  source.fail(wanted.empty() ? "the file holds " + counted(instances.size(), "instance")
                             : "the file holds no instance " + in_quotes(wanted),
              "pick one with --instance: " + listed(names));
}

Problem read_instance(const Source& source, const ProblemFormat& format,
                      const std::string& wanted) {
  const std::vector<InstanceText> instances =
      format.split ? format.split(source) : std::vector<InstanceText>{{.text = source.text()}};
  const bool only_one = instances.size() == 1;
  const std::size_t place = only_one ? 0 : pick_instance(source, instances, wanted);
  Problem problem = format.read(source, instances[place].text);
  if (problem.name.empty()) problem.name = instances[place].name;
  if (problem.name.empty()) {
    problem.name = std::filesystem::path(source.file()).stem().string();
    if (!only_one) problem.name += '_' + std::to_string(place + 1);
  }
  if (only_one && !wanted.empty() && wanted != "1") pick_instance(source, {{problem.name}}, wanted);
  return problem;
}

Problem named_after(const std::filesystem::path& path, Problem problem) {
  problem.name = path.stem().string();
  return problem;
}

std::vector<std::string> format_names(bool writable_only) {
  std::vector<std::string> names;
  for (const ProblemFormat* format : problem_formats()) {
    if (!writable_only || format->write != nullptr) names.emplace_back(format->name);
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace

std::vector<std::string> readable_formats() { return format_names(false); }
std::vector<std::string> writable_formats() { return format_names(true); }

Problem parse_problem(const Source& source, const ReadOptions& options) {
  if (trim(source.text()).empty()) {
    source.fail(source.text(), "the input is empty",
                "start with the numbers of jobs and machines; docs/formats.md shows the layouts");
  }
  check_read_options(options);
  const ProblemFormat& format = format_to_read(source, options);
  if (&format == &kTableFormat) return named_after(source.file(), read_table(source, options));
  if (std::ranges::any_of(options.columns, [](const auto& entry) {
        return entry.first.find('.') == std::string::npos;
      })) {
    source.fail(fmt::format("--column is for a table, but the file has the format {}", format.name),
                "leave it out, or add --format table");
  }
  Problem problem = read_instance(source, format, options.instance);
  const auto require_valid = [&] {
    try {
      validate(problem);
    } catch (const InputError& error) {
      source.fail(error.cause(), error.fix());
    }
  };
  require_valid();
  if (options.setups.empty() && options.calendar.empty() && options.start.empty() &&
      options.unit.empty())
    return problem;
  problem = with_planner_options(std::move(problem), options);
  require_valid();
  return problem;
}

std::vector<std::string> instance_names(const Source& source, const ReadOptions& options) {
  if (trim(source.text()).empty()) return {};
  const ProblemFormat& format = format_to_read(source, options);
  return format.split ? names_of(format.split(source)) : std::vector<std::string>{};
}

Problem parse_problem_file(FileBytes input, const ReadOptions& options) {
  const std::string name = input.file;
  const Workbook file = Workbook::parse(std::move(input));
  if (!file.is_xlsx) return parse_problem(file.sheets.front().source, options);
  return named_after(name, read_tables(file, options));
}

Problem read_problem(const std::filesystem::path& path, const ReadOptions& options) {
  check_read_options(options);
  return parse_problem_file(load_bytes(path), options);
}

std::string output_format(const std::filesystem::path& path, const std::string& format) {
  const std::string extension = format.empty() ? ending_of(path) : "";
  if (extension == ".json") return "json";
  if (extension == ".csv") return "table";
  if (extension == ".fjs") return "fjsplib";
  if (extension == ".xlsx") {
    throw InputError({.file = path.string()}, "only a plan can be written as a workbook",
                     "end the name in .csv or .json");
  }
  return std::string(format_to_write(format).name);
}

bool marks_permutation(const std::string& format) {
  return format_to_write(format).holds_permutation;
}

std::string problem_text(const Problem& problem, const std::string& format) {
  require_room(format_to_write(format), problem);
  return text_of([&](TextWriter& out) { format_to_write(format).write(out, problem); });
}

void write_problem(const std::filesystem::path& path, const Problem& problem,
                   const std::string& format) {
  const ProblemFormat& chosen = format_to_write(output_format(path, format));
  require_room(chosen, problem);
  write_file(path, [&](TextWriter& out) { chosen.write(out, problem); });
}

}  // namespace warpshop
