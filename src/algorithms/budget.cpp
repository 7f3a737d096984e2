#include "algorithms/budget.hpp"

#include <algorithm>
#include <limits>
#include <optional>

namespace warpshop {
namespace {

constexpr std::int64_t kEndless = std::numeric_limits<std::int64_t>::max();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

}  // namespace

double seconds_left(const Search& search) {
  const Limits& limits = search.limits();
  if (limits.reproducible() || !limits.seconds) return kInfinity;
  return std::max(0.0, *limits.seconds - search.seconds());
}

double iterations_left(const Search& search, double seconds_each) {
  const std::optional<std::int64_t> limit = search.limits().iterations;
  return limit ? static_cast<double>(*limit - search.iterations())
               : seconds_left(search) / seconds_each;
}

Round::Round(const Search& search, std::int64_t iterations)
    : search_(search),
      begin_(search.iterations()),
      end_(begin_ + std::min(iterations, search.limits().iterations.value_or(kEndless) - begin_)),
      begin_seconds_(search.seconds()),
      end_seconds_(search.limits().seconds.value_or(kInfinity)) {}

Round Round::last(const Search& search, double spare_share) {
  Round round(search, kEndless);
  if (spare_share == 0) return round;
  if (search.limits().reproducible()) {
    --round.end_;
  } else {
    round.end_seconds_ -= spare_share * warpshop::seconds_left(search);
  }
  return round;
}

Round Round::lasting(const Search& search, double seconds) {
  Round round(search, kEndless);
  round.end_seconds_ = std::min(round.end_seconds_, round.begin_seconds_ + seconds);
  return round;
}

bool Round::over() const {
  // The time limit itself ends a round only by stopping the search.
  const bool early_end_passed =
      end_seconds_ != search_.limits().seconds && search_.seconds() >= end_seconds_;
  return search_.stopped() || search_.iterations() >= end_ || early_end_passed;
}

int Round::clip(int wanted) const {
  return static_cast<int>(std::min<std::int64_t>(wanted, end_ - search_.iterations()));
}

double Round::progress(int ahead, double seconds_each) const {
  const double by_count = static_cast<double>(search_.iterations() - begin_ + ahead) /
                          static_cast<double>(end_ - begin_);
  const double seconds_ahead = search_.limits().reproducible() ? 0 : ahead * seconds_each;
  const double by_clock = (search_.seconds() + seconds_ahead - begin_seconds_) /
                          std::max(end_seconds_ - begin_seconds_, 1e-9);
  // A counted round heeds the clock only once it is plain that the count will not be reached.
  return std::min(std::max(by_count, end_ == kEndless ? by_clock : 2 * by_clock - 1), 1.0);
}

}  // namespace warpshop
