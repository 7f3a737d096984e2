// The shop and its dates, as gt-decode reads them.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <span>
#include <vector>

#include "backend/decode/decode_engine.hpp"
#include "kernels/decode/decoding.hpp"
#include "model/shop.hpp"

namespace warpshop {

/// No time or key is further from 0 than the furthest date and the total work together.
inline bool decodes_in_32_bits(const Shop& shop, const ShopDates& dates) {
  Time furthest = 0;
  for (const JobTerms& job : dates.jobs.empty() ? shop.terms : dates.jobs) {
    furthest = std::max({furthest, std::abs(job.release), std::abs(job.due)});
  }
  for (const Time date : dates.machine_releases) furthest = std::max(furthest, date);
  for (const Time date : dates.operation_dues) furthest = std::max(furthest, std::abs(date));
  return furthest < kLargest<std::int32_t> - 1 - shop.total_work;
}

template <class Tick>
struct DecodeTables {
  DecodeTables(const Shop& shop, const ShopDates& dates)
      : terms(dates.jobs.empty() ? shop.terms : dates.jobs), machine_releases(shop.machines) {
    assert(std::ssize(terms) == shop.jobs());
    assert(dates.machine_releases.empty() || std::ssize(dates.machine_releases) == shop.machines);
    assert(dates.operation_dues.empty() || std::ssize(dates.operation_dues) == shop.size());
    std::ranges::transform(dates.machine_releases, machine_releases.begin(),
                           [](Time date) { return static_cast<Tick>(std::max<Time>(date, 0)); });
    const std::vector<Time> after = work_after(shop);
    visits.reserve(shop.size());
    outlooks.reserve(shop.size());
    for (int index = 0; index < shop.size(); ++index) {
      const auto [job, machine, duration] = shop.operations[index];
      const int first = shop.job_begin[job];
      const Time work = shop.operations[first].duration + after[first];
      const Time due = dates.operation_dues.empty()
                           ? proportional_due(terms[job], work - after[index], work)
                           : dates.operation_dues[index];
      visits.push_back({machine, static_cast<Tick>(duration)});
      outlooks.push_back({static_cast<Tick>(duration + after[index]),
                          shop.job_begin[job + 1] - index, static_cast<Tick>(terms[job].due),
                          static_cast<Tick>(due)});
    }
  }

  std::vector<MachineVisit<Tick>> visits;
  std::vector<Outlook<Tick>> outlooks;
  std::vector<JobTerms> terms;
  std::vector<Tick> machine_releases;
};

template <class Tick>
void widen_priorities(std::span<const int> priorities, Tick* slots) {
  for (const int priority : priorities) {
    *slots++ = priority == kNoPriority ? kLargest<Tick> : priority;
  }
}

}  // namespace warpshop
