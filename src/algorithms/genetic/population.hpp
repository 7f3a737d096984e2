// What both genetic algorithms share: a population lives through one *trial*, or through one after
// another up to a limit.
#pragma once

#include "algorithms/task.hpp"

namespace warpshop::genetic {

/// It offers its own schedules to the search. After a stop, it is unusable.
class Population {
 public:
  virtual ~Population() = default;

  /// How many members keep the workers or the GPU fairly busy.
  virtual int least_size() const = 0;

  /// Starts afresh, at random.
  virtual void populate(int size) = 0;

  /// One generation. Returns its best cost.
  virtual Time breed() = 0;
};

/// Section 5.5 has under 100 members for 6 × 6, 1,000 for 10 × 10 and 2,000 for 20 × 5.
int thesis_population(const Shop& shop);

/// Under a time limit, trials may have fewer members than `size`, unless the user has set it.
void run_trials(Task& task, Population& population, int size);

}  // namespace warpshop::genetic
