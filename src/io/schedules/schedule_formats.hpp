// The formats of schedule files.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "io/label_index.hpp"
#include "io/schedule_file.hpp"
#include "io/source.hpp"
#include "io/text_writer.hpp"

namespace warpshop {

inline constexpr std::array<std::string_view, 5> kScheduleColumns{"job", "operation", "machine",
                                                                  "start", "end"};

/// A row's values, in the order of kScheduleColumns.
using ScheduleCells = std::array<Token, kScheduleColumns.size()>;

/// Turns the rows that a reader finds into indices and ticks, and appends them to the file.
class ScheduleBuilder {
 public:
  ScheduleBuilder(const Problem& problem, ScheduleFile& file)
      : problem_(problem), file_(file), jobs_(problem.jobs), machines_(problem.machines) {}

  /// `text` is the whole row, as a view into the source. Rows come from top to bottom.
  void add_row(std::string_view text, const ScheduleCells& cells);

 private:
  [[nodiscard]] Time read_time(const Token& cell, std::string_view column) const;
  [[nodiscard]] int find_operation(int job, const Token& cell) const;
  void note_unknown_name(const ScheduleRow& row, const ScheduleCells& cells);

  const Problem& problem_;
  ScheduleFile& file_;
  LabelIndex<Job> jobs_;
  LabelIndex<Machine> machines_;
  ScheduleFile::Place last_place_{.line = 1};
};

void read_csv_schedule(const Source& source, ScheduleBuilder& builder);
void write_csv_schedule(TextWriter& out, const Problem& problem, const Schedule& schedule);

void read_json_schedule(const Source& source, ScheduleBuilder& builder);
void write_json_schedule(TextWriter& out, const Problem& problem, const Schedule& schedule);

/// The labels of jobs or machines as one format spells them, each spelled once for all its rows.
template <class Named>
class SpelledLabels {
 public:
  template <class Spell>
  SpelledLabels(const std::vector<Named>& items, Spell spell) {
    for (std::size_t index = 0; index < items.size(); ++index) {
      if (items[index].name.empty()) continue;
      names_.resize(index + 1);
      names_[index] = spell(items[index].name);
    }
  }

  void write(TextWriter& out, int index) const {
    if (index >= 0 && index < std::ssize(names_) && !names_[index].empty()) {
      out << names_[index];
    } else {
      out << index;
    }
  }

 private:
  std::vector<std::string> names_;
};

}  // namespace warpshop
