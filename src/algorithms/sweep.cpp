// Sweep annealing alone, with no tabu search.
#include "algorithms/contest.hpp"
#include "algorithms/methods.hpp"

namespace warpshop {

void run_sweep(Task& task) { hold_contest(task, nullptr); }

}  // namespace warpshop
