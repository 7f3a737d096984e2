// A schedule as a Gantt chart.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "io/text_writer.hpp"
#include "model/objective.hpp"
#include "model/plan_facts.hpp"
#include "warpshop/options.hpp"
#include "warpshop/schedule.hpp"

namespace warpshop {

struct ProgressPoint {
  double seconds;
  Time value;
};

void add_if_gain(const Progress& progress, std::vector<ProgressPoint>& curve);

/// All that the chart shows. The problem and its feasible schedule must outlive it.
struct Gantt {
  struct Span {
    Time start;
    Time end;
  };

  Gantt(const Problem& own_problem, const Schedule& schedule, std::string objective_name,
        std::vector<ProgressPoint> search = {});

  [[nodiscard]] bool is_late(int job) const;

  /// Between `first` and `last`. None if there are too many to tell apart.
  [[nodiscard]] const std::vector<Span>& down_times(int machine) const;

  const Problem& problem;
  const std::vector<ScheduleRow>& rows;
  std::string objective;
  std::vector<ProgressPoint> progress;
  PlanFacts facts;
  std::vector<bool> critical;
  std::vector<double> utilisations;
  std::vector<int> machines;  // By name, with numbers in their order.
  std::string summary;
  Time first = 0;
  Time last = 1;
  mutable std::map<std::pair<int, int>, std::vector<Span>> down_times_by_calendar;
};

void write_gantt_svg(TextWriter& out, const Gantt& chart);

/// One page that needs no other file and no network.
void write_gantt_page(TextWriter& out, const Gantt& chart);

/// Whether it ends in .svg or .html.
[[nodiscard]] bool is_gantt_path(const std::filesystem::path& path);

/// In the form that the ending chooses.
void write_gantt(const std::filesystem::path& path, const Gantt& chart);

}  // namespace warpshop
