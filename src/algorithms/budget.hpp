// Shares out a search's budget, whether that is time, iterations or open.
#pragma once

#include <cstdint>

#include "algorithms/search.hpp"

namespace warpshop {

// Both are infinite without a budget. An iteration limit outranks a time limit, so that a run that
// only has one as a safeguard stays reproducible.
double seconds_left(const Search& search);
double iterations_left(const Search& search, double seconds_each);

/// A part of the search, from now on, over which something cools or shrinks.
class Round {
 public:
  Round(const Search& search, std::int64_t iterations);

  /// To the end of the budget. A spare share leaves that much of the time, or else one iteration.
  static Round last(const Search& search, double spare_share = 0);

  /// For so long, or to the end of the time.
  static Round lasting(const Search& search, double seconds);

  bool over() const;
  double seconds_left() const { return end_seconds_ - search_.seconds(); }

  /// As many of these iterations as the round has left.
  int clip(int wanted) const;

  /// From 0 to 1: how far it will be after some more iterations.
  double progress(int ahead = 0, double seconds_each = 0) const;

 private:
  const Search& search_;
  std::int64_t begin_;
  std::int64_t end_;
  double begin_seconds_;
  double end_seconds_;
};

}  // namespace warpshop
