// Each method has one file, and one row in catalogue.cpp.
#pragma once

#include "algorithms/task.hpp"

namespace warpshop {

void run_auto(Task& task);
void run_sweep(Task& task);
void run_tabu(Task& task);

}  // namespace warpshop
