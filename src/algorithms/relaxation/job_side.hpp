// The jobs' side of the relaxation: each takes the times nearest to its grants that its route can
// keep, and wishes for those plus their prices. A time is that of an operation's middle, in mean
// durations.
#pragma once

#include <vector>

#include "algorithms/relaxation/bundles.hpp"
#include "kernels/portable.hpp"

namespace warpshop {

/// The time granted to the operation in a cell is `times[places[cell]]`.
struct Grants {
  const float* times;
  const int* places;
};

class JobSide {
 public:
  static constexpr float kNever = 1e30F;

  /// The time that a job has. It may end after `due`, but is then drawn forward.
  struct Room {
    float from;
    float to;
    float due = 0;
    float pull = 0;
  };

  /// The first three are as in Pricing.
  struct Terms {
    float gain;
    float memory;
    float momentum;
    bool pulls;
  };

  JobSide(const Shop& shop, bool heavy, VectorCode code);

  int cell_of(int operation) const {
    const int job = shop_.operations[operation].job;
    return bundles_.cell_of(job, operation - shop_.job_begin[job]);
  }
  int cell_of_padding() const { return bundles_.cells(); }  // It wishes for kNever.

  float duration_of(int operation) const {
    return static_cast<float>(shop_.operations[operation].duration) * per_unit_;
  }
  double mean_weight() const { return mean_weight_; }
  const std::vector<float>& times() const { return times_; }
  const float* wishes() const { return wishes_.data(); }

  void place(int operation, float time) {
    wishes_[cell_of(operation)] = times_[cell_of(operation)] = time;
  }
  void set_room(int job, Room room);

  void answer(const Workplace& workplace, Grants grants, Terms terms);

 private:
  template <class R>
  WARPSHOP_HD void answer_in_rows(int bundle, Grants grants, Terms terms, float* scratch);

  const Shop& shop_;
  Bundles bundles_;
  float per_unit_;
  double mean_weight_ = 0;

  // By slot. A room is reckoned in the idle time before an operation.
  std::vector<float> work_, least_idle_, most_idle_, timely_idle_, pulls_;

  // By cell. Padding has no weight.
  std::vector<float> work_before_, weights_, times_, prices_, wishes_;
};

}  // namespace warpshop
