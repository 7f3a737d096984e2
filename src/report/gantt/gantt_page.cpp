// Fills page.html with the plan as JSON, in columns. The page's scripts draw it.
#include "generated/gantt_page.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>
#include <utility>

#include "io/json_string.hpp"
#include "model/dates.hpp"
#include "model/features.hpp"
#include "model/job_terms.hpp"
#include "model/labels.hpp"
#include "report/gantt/gantt.hpp"

namespace warpshop {
namespace {

/// No name can then end the script element, or open a comment in it.
std::string script_string(std::string_view text) {
  std::string safe;
  for (const char byte : to_json_string(text)) byte == '<' ? safe += "\\u003c" : safe += byte;
  return safe;
}

class PageData {
 public:
  PageData(TextWriter& out, const Gantt& chart)
      : out_(out), chart_(chart), problem_(chart.problem) {}

  void write() {
    out_ << "{\"title\":" << script_string(problem_.name)
         << ",\"summary\":" << script_string(chart_.summary)
         << ",\"unit\":" << script_string(unit_name(problem_.unit_seconds))
         << ",\"unitSeconds\":" << problem_.unit_seconds
         << ",\"origin\":" << (problem_.start ? std::to_string(*problem_.start) : "null")
         << ",\"first\":" << time(chart_.first) << ",\"last\":" << time(chart_.last);
    column("families", problem_.families.size(),
           [&](int at) { return script_string(problem_.families[at]); });
    column("searchSeconds", chart_.progress.size(),
           [&](int at) { return fmt::format("{:.3f}", chart_.progress[at].seconds); });
    column("searchValue", chart_.progress.size(), [&](int at) {
      return Ticks{chart_.progress[at].value, value_scale(problem_, chart_.objective)};
    });
    write_machines();
    write_jobs();
    write_operations();
    out_ << '}';
  }

 private:
  enum Mark { kCritical = 1, kPinned = 2 };

  Ticks time(Time ticks) const { return {ticks, scale_of(problem_)}; }

  template <class ValueAt>
  void column(std::string_view key, std::size_t count, ValueAt value_at) {
    out_ << ",\n\"" << key << "\":[";
    for (int at = 0; std::cmp_less(at, count); ++at) (at == 0 ? out_ : out_ << ',') << value_at(at);
    out_ << ']';
  }

  void write_machines() {
    const std::size_t count = problem_.machines.size();
    column("machineName", count,
           [&](int at) { return script_string(machine_label(problem_, at)); });
    column("machineOrder", count, [&](int at) { return chart_.machines[at]; });
    column("busy", count, [&](int at) { return std::lround(100 * chart_.utilisations[at]); });
    std::map<std::string, int> known;
    std::vector<const std::string*> calendars;
    column("calendar", count, [&](int machine) {
      std::string bounds;
      for (const auto [start, end] : chart_.down_times(machine)) {
        bounds += fmt::format("{}{},{}", bounds.empty() ? "" : ",",
                              format_ticks(start, scale_of(problem_)),
                              format_ticks(end, scale_of(problem_)));
      }
      const auto [entry, is_new] =
          known.try_emplace('[' + bounds + ']', static_cast<int>(known.size()));
      if (is_new) calendars.push_back(&entry->first);
      return entry->second;
    });
    column("downTimes", calendars.size(), [&](int at) { return std::string_view{*calendars[at]}; });
  }

  void write_jobs() {
    const std::vector<Job>& jobs = problem_.jobs;
    column("jobName", jobs.size(), [&](int at) { return script_string(job_label(problem_, at)); });
    column("due", jobs.size(), [&](int at) {
      return jobs[at].due ? format_ticks(*jobs[at].due, scale_of(problem_)) : "null";
    });
    column("done", jobs.size(), [&](int at) { return time(chart_.facts.job_ends[at]); });
  }

  void write_operations() {
    const std::vector<ScheduleRow>& rows = chart_.rows;
    const auto details = [&](int at) -> const OperationDetails& {
      return details_of(problem_.jobs[rows[at].job], rows[at].operation);
    };
    column("job", rows.size(), [&](int at) { return rows[at].job; });
    column("step", rows.size(), [&](int at) {
      return details(at).name.empty() ? std::to_string(rows[at].operation)
                                      : script_string(details(at).name);
    });
    column("machine", rows.size(), [&](int at) { return rows[at].machine; });
    column("start", rows.size(), [&](int at) { return time(rows[at].start); });
    column("end", rows.size(), [&](int at) { return time(rows[at].end); });
    column("marks", rows.size(), [&](int at) {
      return (chart_.critical[at] ? kCritical : 0) | (details(at).start ? kPinned : 0);
    });
    const std::size_t with_setups = problem_.families.empty() ? 0 : rows.size();
    column("family", with_setups, [&](int at) { return details(at).family; });
    column("setup", with_setups, [&](int at) { return time(chart_.facts.setups[at]); });
    column("setupStart", with_setups, [&](int at) { return time(chart_.facts.setup_start(at)); });
  }

  TextWriter& out_;
  const Gantt& chart_;
  const Problem& problem_;
};

}  // namespace

void write_gantt_page(TextWriter& out, const Gantt& chart) {
  out << kGanttMarkup << R"(<script type="application/json" id="plan">)";
  PageData(out, chart).write();
  out << "</script>\n<script>\n" << kGanttScripts << "</script>\n";
}

}  // namespace warpshop
