// The memory behind a WindowView, and the way between it and an order of the shop's operations.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "backend/sweep/cpu_sweep.hpp"
#include "backend/sweep/slot_sorter.hpp"
#include "kernels/sweep/sorted.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// Machines and jobs are both *resources*: the machines are numbered first.
inline int job_resource(const Shop& shop, int job) { return shop.machines + job; }
inline int resource_count(const Shop& shop) { return shop.machines + shop.jobs(); }

/// What a thread needs while it works on any window.
template <class Tick>
struct alignas(64) WindowScratch {
  std::vector<Tick> gates, keys, job_free, front;
  std::vector<int> visits, counts;
  std::vector<int> local_index;  // For each resource of the shop; -1 outside Window::fill.
  std::vector<int> cursors;
  SlotSorter sorter;
};

template <class Tick>
class alignas(64) Window {
 public:
  using Scratch = WindowScratch<Tick>;

  /// Takes a consecutive part of an order. The window must then be primed.
  void fill(const Shop& shop, std::span<const int> part, Scratch& scratch) {
    operations_ = static_cast<int>(part.size());
    direction_ = kForward;
    list_resources(shop, part, scratch);
    slots_.resize(operations_ + machines() + 1);
    for (const int post : posts_) slots_[post] = {};
    placed_.assign(operations_ + 2 * kLookAhead, 0);
    scratch.cursors = posts_;
    for (int rank = 0; rank < operations_; ++rank) {
      const auto [job, machine, duration] = shop.operations[part[rank]];
      const int slot = ++scratch.cursors[scratch.local_index[machine]];
      const int local_job = scratch.local_index[job_resource(shop, job)];
      slots_[slot] = {local_job, static_cast<Tick>(duration), 0, 0};
      placed_[kLookAhead + rank] = slot;
      job_ends_[kBackward][local_job] = part[rank];
    }
    for (const int resource : resources_) scratch.local_index[resource] = -1;
  }

  /// The shop's resources that the entries of a front stand for.
  const std::vector<int>& resources() const { return resources_; }

  int machines() const { return static_cast<int>(posts_.size()) - 1; }
  int jobs() const { return static_cast<int>(resources_.size()) - machines(); }
  int operations() const { return operations_; }
  int operations_of(int job) const {
    return job_ends_[kBackward][job] - job_ends_[kForward][job] + 1;
  }

  int shop_job(const Shop& shop, int job) const {
    return resources_[machines() + job] - shop.machines;
  }

  void list_terms(const Shop& shop, std::vector<JobTerms>& terms) const {
    terms.resize(jobs());
    for (int job = 0; job < jobs(); ++job) terms[job] = shop.terms[shop_job(shop, job)];
  }

  /// Leaves it as a sweep without swaps would.
  template <Direction Dir>
  void prime(const Tick* front, Scratch& scratch) {
    if (Dir == direction_) std::ranges::reverse(placed_);
    set_keys<Dir>(view(scratch), front);
    std::ranges::reverse(placed_);
    direction_ = Dir;
  }

  /// Directions must alternate.
  template <Direction Dir>
  void sweep(Tick* front, Heat heat, std::uint32_t salt, VectorCode code, Scratch& scratch) {
    cpu_sweep<Dir>(code, view(scratch), front, heat, salt);
    direction_ = Dir;
  }

  /// Of the last sweep, or of the priming.
  Direction direction() const { return direction_; }

  /// Writes its operations in an order that gives the current sequences. That order follows from
  /// the slots' jobs and finishes alone, whichever back end swept them.
  void read(std::span<int> part, Scratch& scratch) const {
    const int step = step_of(direction_);
    const std::span<const int> by_finish = scratch.sorter.by_finish(std::span(slots_));
    scratch.cursors = job_ends_[direction_];
    for (int rank = 0; rank < operations_; ++rank) {
      int& operation = scratch.cursors[slots_[by_finish[rank]].job];
      part[direction_ == kForward ? rank : operations_ - 1 - rank] = operation;
      operation += step;
    }
  }

  WindowView<Tick> view(Scratch& scratch) {
    grow(scratch.gates, std::ssize(slots_));
    grow(scratch.keys, operations_);
    grow(scratch.visits, operations_ + kLookAhead);
    grow(scratch.counts, operations_ / 2 + 2);
    grow(scratch.job_free, jobs());
    std::fill_n(scratch.visits.begin() + operations_, kLookAhead, 0);
    return {.slots = slots_.data(),
            .posts = posts_.data(),
            .placed = placed_.data() + kLookAhead,
            .machines = machines(),
            .jobs = jobs(),
            .operations = operations_,
            .gates = scratch.gates.data(),
            .keys = scratch.keys.data(),
            .visits = scratch.visits.data(),
            .counts = scratch.counts.data(),
            .job_free = scratch.job_free.data()};
  }

 private:
  template <class Element>
  static void grow(std::vector<Element>& elements, std::ptrdiff_t size) {
    if (std::ssize(elements) < size) elements.resize(size);
  }

  /// Numbers the machines and the jobs as they first appear, and sets the posts.
  void list_resources(const Shop& shop, std::span<const int> part, Scratch& scratch) {
    std::vector<int>& local_index = scratch.local_index;
    std::vector<int>& first_operations = job_ends_[kForward];
    local_index.resize(resource_count(shop), -1);
    resources_.clear();
    first_operations.clear();
    posts_.assign(1, 0);
    for (const int index : part) {
      const ShopOperation& operation = shop.operations[index];
      if (local_index[operation.machine] < 0) {
        local_index[operation.machine] = machines();
        resources_.push_back(operation.machine);
        posts_.push_back(1);
      }
      ++posts_[local_index[operation.machine] + 1];
      if (int& job = local_index[job_resource(shop, operation.job)]; job < 0) {
        job = static_cast<int>(first_operations.size());
        first_operations.push_back(index);
      }
    }
    for (int machine = 0; machine < machines(); ++machine) posts_[machine + 1] += posts_[machine];
    for (const int index : first_operations) {
      resources_.push_back(job_resource(shop, shop.operations[index].job));
    }
    job_ends_[kBackward].resize(first_operations.size());
  }

  std::vector<Slot<Tick>> slots_;
  std::vector<int> posts_;
  std::vector<int> placed_;
  std::vector<int> resources_;
  std::array<std::vector<int>, 2>
      job_ends_;  // Each job's first operation here, going in that direction.
  int operations_ = 0;
  Direction direction_ = kForward;  // Of placed_.
};

}  // namespace warpshop
