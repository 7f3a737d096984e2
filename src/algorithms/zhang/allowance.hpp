// How the phases of DOASA share a time limit.
#pragma once

#include "algorithms/budget.hpp"
#include "algorithms/search.hpp"

namespace warpshop::zhang {

/// A share of the time that is left. It never runs out in a search that must be reproducible.
class Allowance {
 public:
  Allowance(const Search& search, double share)
      : search_(search), begin_(search.seconds()), seconds_(share * seconds_left(search)) {}

  /// From 0 to 1, which it also is after a stop.
  double used() const {
    const double spent = search_.seconds() - begin_;
    return search_.stopped() || spent >= seconds_ ? 1 : spent / seconds_;
  }
  bool spent() const { return used() >= 1; }

  /// A share of what is left of it.
  Allowance part(double share) const {
    Allowance rest = *this;
    rest.begin_ = search_.seconds();
    rest.seconds_ = share * (begin_ + seconds_ - rest.begin_);
    return rest;
  }

 private:
  const Search& search_;
  double begin_;
  double seconds_;
};

}  // namespace warpshop::zhang
