// What the methods for a sum over jobs know of each job.
#pragma once

#include <vector>

#include "model/shop.hpp"

namespace warpshop {

struct Urgencies {
  explicit Urgencies(const Shop& shop);

  std::vector<double> dues;     // Or the earliest finish, if that is later. No job aims earlier.
  std::vector<double> weights;  // In mean weights, and never quite 0.
  std::vector<double> work;     // In mean work.
};

}  // namespace warpshop
