#include "algorithms/relaxation/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "algorithms/relaxation/job_side.hpp"
#include "algorithms/relaxation/machine_side.hpp"
#include "algorithms/search.hpp"
#include "algorithms/sums/urgencies.hpp"
#include "kernels/random.hpp"
#include "model/deliveries.hpp"

namespace warpshop {

double Ramp::falling_at(double progress) const {
  // Square roots are rounded alike everywhere, which std::pow does not promise.
  const auto root = [](double value) { return std::sqrt(std::sqrt(std::sqrt(std::sqrt(value)))); };
  double value = Ramp{root(first), root(last)}.at(progress);
  for (int squaring = 0; squaring < 4; ++squaring) value *= value;
  return value;
}

namespace {

class Negotiation {
 public:
  Negotiation(const Workplace& workplace, const Relaxation& settings)
      : workplace_(workplace),
        shop_(workplace.shop),
        settings_(settings),
        unit_(shop_.mean_duration()),
        horizon_(settings.horizon.first),
        deliveries_(deliveries_of(shop_).of_job),
        jobs_(shop_, settings.pricing.heavy, workplace.vector_code),
        machines_(shop_, jobs_, workplace.vector_code) {
    if (shop_.objective.sums()) urgencies_.emplace(shop_);
    settings.start ? follow_start() : spread_jobs();
  }

  std::optional<Solution> run() {
    const Clock::time_point began = Clock::now();
    double progress = 0;
    for (int round = 1; round <= settings_.rounds && progress < 1 && !workplace_.stop; ++round) {
      const double by_clock = seconds_since(began) / std::max(settings_.seconds, 1e-9);
      progress = std::clamp(by_clock, static_cast<double>(round) / settings_.rounds, 1.0);
      horizon_ = settings_.horizon.at(progress);
      set_rooms(progress);
      const float machines_end = urgencies_ ? JobSide::kNever : in_units(horizon_);
      const Grants grants = machines_.grant(workplace_, jobs_.wishes(), machines_end);
      jobs_.answer(workplace_, grants, terms_at(progress));
      if (progress >= 1 - settings_.pricing.averaged) add_to_mean_times();
    }
    if (times_added_ == 0) add_to_mean_times();
    if (workplace_.stop) return std::nullopt;
    return evaluate(shop_, order());
  }

 private:
  float in_units(double time) const { return static_cast<float>(time / unit_); }

  void spread_jobs() {
    Random random(settings_.seed);
    for (int job = 0; job < shop_.jobs(); ++job) {
      double work = 0;
      for (int at = shop_.job_begin[job]; at < shop_.job_begin[job + 1]; ++at) {
        work += jobs_.duration_of(at);
      }
      double share = settings_.jitter * (2 * random.uniform() - 1);
      const JobSide::Room room = room_within_horizon(job);
      const double length = std::max<double>(work, room.to - room.from);
      for (int at = shop_.job_begin[job]; at < shop_.job_begin[job + 1]; ++at) {
        const double own_share = jobs_.duration_of(at) / work;
        jobs_.place(at, static_cast<float>(room.from + (share + own_share / 2) * length));
        share += own_share;
      }
    }
  }

  void follow_start() {
    Random random(settings_.seed);
    const std::vector<Time> finishes = finish_times(shop_, *settings_.start);
    // A far release stretches the horizon, but leaves no more to explore.
    const double span = std::min(horizon_, 2 * static_cast<double>(most_work(shop_)));
    for (int job = 0; job < shop_.jobs(); ++job) {
      const double shift = settings_.jitter * span * (2 * random.uniform() - 1);
      for (int at = shop_.job_begin[job]; at < shop_.job_begin[job + 1]; ++at) {
        jobs_.place(
            at, in_units(static_cast<double>(finishes[at]) + shift) - jobs_.duration_of(at) / 2);
      }
    }
  }

  JobSide::Room room_within_horizon(int job) const {
    return {in_units(static_cast<double>(shop_.terms[job].release)),
            in_units(horizon_ - static_cast<double>(deliveries_[job]))};
  }

  JobSide::Room room_under_pull(int job, double pull) const {
    const float due = in_units(urgencies_->dues[job]);
    pull *= urgencies_->weights[job];
    if (shop_.objective.kind == Objective::kTardyJobs) {
      // The later a job is, the less likely it is to be saved.
      const float finish = jobs_.times()[jobs_.cell_of(shop_.job_begin[job + 1] - 1)];
      pull *= 4 / (1 + 1.5 * std::max(0.0F, finish - due));
    }
    return {room_within_horizon(job).from, JobSide::kNever, due, static_cast<float>(pull)};
  }

  void set_rooms(double progress) {
    const double pull = jobs_.mean_weight() * settings_.pull.falling_at(progress);
    for (int job = 0; job < shop_.jobs(); ++job) {
      jobs_.set_room(job, urgencies_ ? room_under_pull(job, pull) : room_within_horizon(job));
    }
  }

  JobSide::Terms terms_at(double progress) const {
    const Pricing& pricing = settings_.pricing;
    return {static_cast<float>(pricing.gain), static_cast<float>(pricing.memory.at(progress)),
            static_cast<float>(pricing.momentum), urgencies_.has_value()};
  }

  void add_to_mean_times() {
    const std::vector<float>& times = jobs_.times();
    mean_times_.resize(times.size());
    const float share = 1.0F / static_cast<float>(++times_added_);
    for (std::size_t cell = 0; cell < times.size(); ++cell) {
      mean_times_[cell] += (times[cell] - mean_times_[cell]) * share;
    }
  }

  Order order() const {
    std::vector<Time> keys(shop_.size());
    const double ticks_per_unit = unit_ / horizon_ * 0x1p30;
    for (int index = 0; index < shop_.size(); ++index) {
      keys[index] = static_cast<Time>(mean_times_[jobs_.cell_of(index)] * ticks_per_unit);
      const bool follows = index > shop_.job_begin[shop_.operations[index].job];
      if (follows) keys[index] = std::max(keys[index], keys[index - 1]);  // Despite rounding.
    }
    return order_by(keys);
  }

  const Workplace& workplace_;
  const Shop& shop_;
  Relaxation settings_;
  double unit_;  // Of both sides' times.
  double horizon_;
  std::vector<Time> deliveries_;
  std::optional<Urgencies> urgencies_;
  JobSide jobs_;
  MachineSide machines_;
  std::vector<float> mean_times_;  // By the jobs' cells.
  int times_added_ = 0;
};

}  // namespace

Relaxation pulling_plan(const Shop& shop, const Order& start, int rounds, std::uint64_t seed) {
  // The pulls of a queue add up, so a crowded shop needs less of each.
  const bool few_pull = shop.objective.kind == Objective::kTardyJobs;
  const double crowding =
      few_pull ? 1 : std::max(1.0, static_cast<double>(shop.jobs()) / shop.machines);
  return {.horizon = {static_cast<double>(std::ranges::max(job_finishes(shop, start)))},
          .pricing = kPulling,
          .rounds = rounds,
          .jitter = 0.001,
          .seed = seed,
          .pull = {150 / std::sqrt(crowding), 1.4 / crowding},
          .start = &start};
}

std::optional<Solution> relax(const Workplace& workplace, const Relaxation& settings) {
  return Negotiation(workplace, settings).run();
}

}  // namespace warpshop
