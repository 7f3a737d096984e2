#include "algorithms/propagation/propagation.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "kernels/portable.hpp"

namespace warpshop {
namespace {

constexpr Time kLongAgo = -(Time{3} << 61);  // Before any date, with room to add all the work.

/// Each test is written once, for its "output" form. Its dual is the same test with time running
/// backward, where an earliest start is a negated latest completion.
class Propagator {
 public:
  Propagator(const Shop& shop, FixedArcs& arcs, Time most_lateness) : shop_(shop), arcs_(arcs) {
    for (std::vector<Time>& starts : earliest_) starts.reserve(shop.size());
    for (const ShopOperation& operation : shop.operations) {
      const JobTerms& job = shop.terms[operation.job];
      earliest_[kForward].push_back(job.release);
      earliest_[kBackward].push_back(-(job.due + most_lateness));
    }
  }

  /// Returns false on a contradiction.
  bool run(const Spent& spent) {
    // Domains can shrink by a tick at a time, and stopping short only fixes fewer arcs.
    constexpr int kMostPasses = 50;
    for (int pass = 0; follow_precedences(); ++pass) {
      if (pass == kMostPasses || spent()) return true;
      const std::int64_t before = arcs_.count() + reductions_;
      for (int machine = 0; machine < shop_.machines; ++machine) {
        const std::span<const int> operations = arcs_.operations_on(machine);
        if (operations.empty() || spent()) continue;
        if (!test_machine(operations)) return false;
      }
      if (arcs_.count() + reductions_ == before) return true;
    }
    return false;
  }

 private:
  Time duration(int index) const { return shop_.operations[index].duration; }
  Time est(int index) const { return earliest_[direction_][index]; }
  Time ect(int index) const { return est(index) + duration(index); }
  Time lct(int index) const { return -earliest_[opposite(direction_)][index]; }

  bool precedes(int first, int second) const {
    return direction_ == kForward ? arcs_.has(first, second) : arcs_.has(second, first);
  }

  void fix(int first, int second) {
    if (direction_ == kBackward) std::swap(first, second);
    arcs_.add(first, second);
  }

  void delay(int index, Time start) {
    if (start <= est(index)) return;
    earliest_[direction_][index] = start;
    ++reductions_;
  }

  /// Theorem 1, along routes and fixed arcs. Returns false for a cycle or an empty domain.
  bool follow_precedences() {
    const std::optional<Order> order = topological_order(shop_, arcs_);
    if (!order) return false;
    direction_ = kForward;
    for (const int from : *order) {
      arcs_.for_successors(shop_, from, [&](int to) { delay(to, ect(from)); });
    }
    direction_ = kBackward;
    for (int at = shop_.size() - 1; at >= 0; --at) {
      const int from = (*order)[at];
      arcs_.for_successors(shop_, from, [&](int to) { delay(from, ect(to)); });
      if (ect(from) > lct(from)) return false;
    }
    return true;
  }

  bool test_machine(std::span<const int> operations) {
    for (const Direction direction : {kForward, kBackward}) {
      direction_ = direction;
      by_est_.assign(operations.begin(), operations.end());
      by_lct_ = by_est_;
      std::ranges::sort(by_est_, {}, [&](int index) { return std::pair(est(index), index); });
      std::ranges::sort(by_lct_, {}, [&](int index) { return std::pair(lct(index), index); });
      if (direction == kForward) test_pairs();
      if (!test_outputs()) return false;
      delay_outputs();
      delay_non_inputs();
      if (std::ranges::any_of(operations, [&](int at) { return ect(at) > lct(at); })) return false;
    }
    return true;
  }

  /// Theorem 2 for one other operation.
  void test_pairs() {
    for (const int late : by_est_) {
      for (const int early : by_lct_) {
        if (early != late && ect(late) + duration(early) > lct(early)) fix(early, late);
      }
    }
  }

  /// Theorem 2. If an operation cannot end by some deadline together with any set of those that
  /// must, it follows them all. Returns false if those alone cannot.
  bool test_outputs() {
    follows_until_.assign(by_est_.size(), kLongAgo);
    for (const int last : by_lct_) {
      if (!test_deadline(lct(last))) return false;
    }
    for (int at = 0; at < std::ssize(by_est_); ++at) {
      for (const int early : by_lct_) {
        if (lct(early) > follows_until_[at]) break;
        fix(early, by_est_[at]);
      }
    }
    return true;
  }

  bool test_deadline(Time deadline) {
    Time work = 0;  // Of those with this deadline that are still to come in the loop below.
    for (const int index : by_est_) work += lct(index) <= deadline ? duration(index) : 0;
    Time finish = kLongAgo;  // The latest EST(A) + P(A) of the sets that have begun.
    for (int at = 0; at < std::ssize(by_est_); ++at) {
      const int index = by_est_[at];
      if (lct(index) <= deadline) {
        finish = std::max(finish, est(index) + work);
        work -= duration(index);
      } else if (std::max(finish, est(index) + work) + duration(index) > deadline) {
        follows_until_[at] = deadline;
      }
    }
    return finish <= deadline;
  }

  /// Theorem 3, for the best subset of each operation's predecessors.
  void delay_outputs() {
    finishes_.clear();
    for (const int late : by_est_) {
      Time finish = kLongAgo;
      for (const int early : by_est_) {
        if (precedes(early, late)) finish = std::max(finish, est(early)) + duration(early);
      }
      finishes_.push_back(finish);
    }
    // Only now, since those are bounds only while by_est_ is sorted.
    for (int at = 0; at < std::ssize(by_est_); ++at) delay(by_est_[at], finishes_[at]);
  }

  /// Theorems 4 and 5. An operation that cannot precede all of a set waits for one of them.
  void delay_non_inputs() {
    for (const int index : by_est_) {
      Time finish = ect(index);
      Time first_end = std::numeric_limits<Time>::max();
      for (const int other : by_lct_) {
        if (other == index || ect(other) <= est(index)) continue;  // It would cause no delay.
        finish += duration(other);
        first_end = std::min(first_end, ect(other));
        if (finish <= lct(other)) continue;
        delay(index, first_end);
        break;
      }
    }
  }

  const Shop& shop_;
  FixedArcs& arcs_;
  std::array<std::vector<Time>, 2> earliest_;  // For each direction.
  Direction direction_ = kForward;
  std::int64_t reductions_ = 0;

  // Of the machine under test.
  std::vector<int> by_est_;
  std::vector<int> by_lct_;
  std::vector<Time> follows_until_;  // Each of by_est_ follows all whose lct is at most this.
  std::vector<Time> finishes_;
};

}  // namespace

std::optional<FixedArcs> propagate(const Shop& shop, FixedArcs arcs, Time most_lateness,
                                   const Spent& spent) {
  if (!Propagator(shop, arcs, most_lateness).run(spent)) return std::nullopt;
  return arcs;
}

}  // namespace warpshop
