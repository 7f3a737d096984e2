// The machines' side of the relaxation: each grants times near the wishes, without overlap.
#pragma once

#include <vector>

#include "algorithms/relaxation/bundles.hpp"
#include "algorithms/relaxation/job_side.hpp"

namespace warpshop {

class MachineSide {
 public:
  MachineSide(const Shop& shop, const JobSide& jobs, VectorCode code);

  /// The result holds until the next call.
  Grants grant(const Workplace& workplace, const float* wishes, float horizon);

 private:
  template <class R>
  WARPSHOP_HD bool sort_by_insertion(int bundle);
  void sort_each_lane(int bundle);
  template <class R>
  WARPSHOP_HD void separate(int bundle, float horizon, float* scratch);

  Bundles bundles_;

  // By cell, in the order of the latest wishes. An operation's place is its cell at the outset.
  std::vector<float> times_, durations_;
  std::vector<int> places_;

  std::vector<int> job_cells_;  // By place.
  std::vector<float> granted_;  // By place.
  std::vector<int> place_of_job_cell_;
};

}  // namespace warpshop
