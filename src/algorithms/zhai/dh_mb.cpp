// `dh-mb`: the decomposition heuristic on multiple bottlenecks of Zhai et al. (2014), section 3.5.
#include <algorithm>
#include <optional>
#include <vector>

#include "algorithms/budget.hpp"
#include "algorithms/task.hpp"
#include "algorithms/zhai/bottlenecks.hpp"
#include "algorithms/zhai/part_decoder.hpp"
#include "algorithms/zhai/rolling_schedule.hpp"
#include "algorithms/zhai/subproblem_ga.hpp"
#include "algorithms/zhai/zhai.hpp"
#include "backend/decode/decode_engine.hpp"

namespace warpshop::zhai {
namespace {

/// MOD takes the later of a due date and an earliest finish, and the paper is unclear whose. Only
/// with the job's does the method beat the rules on shops of many jobs, as the paper reports.
enum class ModReading { kJob, kMixed, kOperation };

std::vector<Time> dues_for(const Shop& shop, ModReading reading) {
  const std::vector<Time> work = job_work(shop);
  const std::vector<Time> after = work_after(shop);
  std::vector<Time> dues(shop.size());
  for (int index = 0; index < shop.size(); ++index) {
    const int job = shop.operations[index].job;
    const JobTerms& terms = shop.terms[job];
    dues[index] = reading == ModReading::kOperation
                      ? proportional_due(terms, work[job] - after[index], work[job])
                      : terms.due;
  }
  return dues;
}

struct DhMbSettings {
  int shares;
  int samples;
  double bottleneck_share;
  bool predicts;     // EF-PGSO.
  bool reoptimises;  // DPO-AS.
  ModReading mod;
  ScheduleKind kind;
  GaSettings ga;
};

DhMbSettings dh_mb_settings(const Task& task) {
  const Parameters& given = task.parameters;
  const GaSettings paper;
  return {.shares = given.get("subproblems", (task.shop.machines * 85 + 50) / 100),
          .samples = given.get("samples", 500),
          .bottleneck_share = given.get("bottlenecks", 0.3),
          .predicts = given.get("ef-pgso", true),
          .reoptimises = given.get("dpo-as", true),
          .mod = given.get("mod", ModReading::kJob),
          .kind = given.get("schedule", ScheduleKind::kActive),
          .ga = {.population = task.schedule_count("population", paper.population),
                 .generations = given.get("generations", paper.generations),
                 .patience = given.get("patience", paper.patience),
                 .crossover = given.get("crossover", paper.crossover),
                 .mutation = given.get("mutation", paper.mutation)}};
}

class DhMb {
 public:
  explicit DhMb(Task& task) : task_(task), search_(task.search), settings_(dh_mb_settings(task)) {}

  void run() {
    detect_bottlenecks();
    while (!search_.stopped()) {
      roll_through_shop();
      if (search_.limits().none()) return;
    }
  }

  /// For a run that was cut short before it had a result.
  void offer_fallback() {
    if (fallback_ && !has_result_) search_.offer(*fallback_);
  }

 private:
  void detect_bottlenecks() {
    const CriticalTally tally =
        sample_critical_paths(task_, settings_.samples, settings_.kind,
                              [&](const Solution& sample) { keep_as_fallback(sample); });
    const ChoiceRule rule = settings_.mod == ModReading::kJob ? ChoiceRule::kMdd : ChoiceRule::kMod;
    rules_ = {std::vector(task_.shop.machines, rule), settings_.kind};
    for (const int machine :
         likeliest_machines(tally.possibilities(), settings_.bottleneck_share)) {
      rules_.of_machine[machine] = ChoiceRule::kPriority;
    }
  }

  void roll_through_shop() {
    RollingSchedule schedule(task_.shop, settings_.shares, dues_for(task_.shop, settings_.mod));
    for (int solved = 0; schedule.unfixed() > 0; ++solved) {
      if (search_.stopped()) return;
      schedule.next_subproblem();
      solve_subproblem(schedule, deadline_after(solved, schedule.unfixed()));
    }
    offer_result(schedule.finished());
  }

  /// Steps 4 and 5.
  void solve_subproblem(RollingSchedule& schedule, double deadline) {
    const Part part = settings_.predicts ? schedule.all_unfixed() : schedule.subproblem();
    if (search_.stopped()) return;
    PartDecoder decoder(task_.workplace, part, rules_, settings_.ga.population);
    evolve_subproblem(task_, decoder, settings_.ga, deadline, [&] {
      if (settings_.predicts) note_prediction(schedule.completed(part, decoder.best_starts()));
    });
    if (search_.stopped()) return;
    const std::vector<Time>& starts = decoder.best_starts();
    if (settings_.reoptimises) {
      schedule.fix(part, starts, schedule.first_job_through(part, starts));
    } else {
      fix_whole_subproblem(schedule, decoder.best());
    }
  }

  /// It is decoded alone, since a prediction leaves gaps in it for later operations.
  void fix_whole_subproblem(RollingSchedule& schedule, Individual winner) {
    const Part part = schedule.subproblem();
    PartDecoder decoder(task_.workplace, part, rules_, 1);
    decoder.rate({&winner, 1});
    if (!search_.stopped()) schedule.fix(part, decoder.best_starts(), kLargest<Time>);
  }

  /// Shares the time so that the subproblems to come get about as many generations each.
  double deadline_after(int solved, int unfixed) const {
    const int fixed = task_.shop.size() - unfixed;
    constexpr double kFirstGuess = 3;  // Subproblems for each share, as they overlap.
    const double to_come =
        solved == 0 ? kFirstGuess * settings_.shares : 1.0 * solved * unfixed / fixed;
    // Predictions shorten as the schedule grows, so this one takes twice the mean.
    const double share = (settings_.predicts ? 2 : 1) / (to_come + 1);
    return search_.seconds() + share * seconds_left(search_);
  }

  /// Without DPO-AS it is no result, since it overlaps subproblems, which that variant cannot.
  void note_prediction(const Solution& prediction) {
    if (settings_.reoptimises) {
      offer_result(prediction);
    } else {
      keep_as_fallback(prediction);
    }
  }

  void offer_result(const Solution& solution) {
    has_result_ = true;
    search_.offer(solution);
  }

  void keep_as_fallback(const Solution& solution) {
    if (!fallback_ || solution.cost < fallback_->cost) fallback_ = solution;
  }

  Task& task_;
  Search& search_;
  DhMbSettings settings_;
  DecodeRules rules_;
  std::optional<Solution> fallback_;  // The best whole schedule that is only a by-product.
  bool has_result_ = false;
};

void run_dh_mb(Task& task) {
  DhMb method(task);
  try {
    method.run();
  } catch (const GpuFailure&) {
    method.offer_fallback();
    throw;
  }
  method.offer_fallback();
}

}  // namespace
}  // namespace warpshop::zhai

namespace warpshop {

AlgorithmInfo dh_mb_method() {
  return {
      .name = "dh-mb",
      .summary = "Rolling subproblems, with a GA on the bottleneck machines and MOD on the rest",
      .source = "Zhai, Liu, Chu, Guo and Liu 2014",
      .iteration = "a generation with a new chromosome",
      .problems = {kJobShop},
      .objectives = {"weighted-tardiness", "total-tardiness"},
      .backends = {"cpu", "cuda"},
      .parameters =
          {{"subproblems", "0.85 a machine", "P: a subproblem has 1/P of each job's work", 1, 1e7},
           {"samples", "500", "Schedules whose critical paths show the bottlenecks", 2, 1e6},
           {"bottlenecks", "0.3", "Their largest share of the machines", 0, 1, false},
           {"population", "50", "Chromosomes of a subproblem", 2, 1e4},
           {"generations", "200", "The most for a subproblem", 1, 1e6},
           {"patience", "20", "Generations without a gain that end a subproblem", 1, 1e6},
           {"crossover", "0.8", "Chance of LOX", 0, 1, false},
           {"mutation", "0.1", "Chance of SWAP", 0, 1, false},
           {.name = "ef-pgso",
            .default_text = "on",
            .meaning = "Rates a chromosome by the whole schedule that MOD completes",
            .choices = {"off", "on"}},
           {.name = "dpo-as",
            .default_text = "on",
            .meaning = "Solves the end of a subproblem again with the next",
            .choices = {"off", "on"}},
           {.name = "mod",
            .default_text = "job",
            .meaning = "Whose due date and finish MOD takes; mixed has only the job's due date",
            .choices = {"job", "mixed", "operation"}},
           {.name = "schedule",
            .default_text = "active",
            .meaning = "Whether a machine may wait for an operation",
            .choices = {"active", "non-delay"}}},
      .from_a_paper = true,
      .run = zhai::run_dh_mb};
}

}  // namespace warpshop
