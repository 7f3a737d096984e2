// One sweep of a window by one thread, which visits the operations in the order of their keys.
// rule.hpp holds what it decides; flow.hpp has many lanes come to the same result.
#pragma once

#include <cstdint>

#include "kernels/portable.hpp"
#include "kernels/random.hpp"
#include "kernels/sweep/rule.hpp"
#include "kernels/sweep/window_view.hpp"

namespace warpshop {

/// For every slot but the first and the last, in any order, from the tails that the last sweep
/// left.
template <Direction Dir, class Tick>
WARPSHOP_HD void set_gate(WindowView<Tick> window, int slot, const Heat& heat, std::uint32_t salt) {
  const Slot<Tick> u = window.slots[slot - step_of(Dir)];
  const Slot<Tick> v = window.slots[slot];
  window.gates[slot] =
      gate_of<Tick>(slot, {u.duration, u.ready, u.finish}, {v.duration, v.ready, v.finish},
                    window.slots[slot + step_of(Dir)].finish, heat, salt);
}

/// Times the sequences as they stand, as early as possible. An operation's key is its finish.
/// The last pass must have gone the other way.
template <Direction Dir, class Tick>
WARPSHOP_HD void set_keys(WindowView<Tick> window, const Tick* front) {
  for (int machine = 0; machine < window.machines; ++machine) {
    window.slots[window.template post_before<Dir>(machine)].finish = front[machine];
  }
  for (int job = 0; job < window.jobs; ++job) window.job_free[job] = front[window.machines + job];
  WARPSHOP_UNROLL
  for (std::int64_t rank = window.operations - 1; rank >= 0; --rank) {
    prefetch(window.slots + window.placed[rank - kLookAhead]);
    Slot<Tick>* const slot = window.slots + window.placed[rank];
    Tick& job_free = window.job_free[slot->job];
    slot->ready = job_free;
    job_free = larger(job_free, slot[-step_of(Dir)].finish) + slot->duration;
    window.keys[rank] = slot->finish = job_free;
  }
}

template <Direction Dir, class Tick>
WARPSHOP_HD Buckets<Tick> fit_buckets(WindowView<Tick> window) {
  Tick least = kLargest<Tick>;
  Tick most = 0;
  for (int machine = 0; machine < window.machines; ++machine) {
    least = smaller(least, window.slots[window.template first_slot<Dir>(machine)].finish);
    most = larger(most, window.slots[window.template last_slot<Dir>(machine)].finish);
  }
  return Buckets<Tick>::fit(least, most, window.operations);
}

template <Direction Dir, class Tick>
WARPSHOP_HD void shut_unsafe_gates(WindowView<Tick> window, Buckets<Tick> buckets) {
  const Slot<Tick>* __restrict const slots = window.slots;
  Tick* __restrict const gates = window.gates;
  for (int slot = 1; slot < window.slot_count() - 1; ++slot) {
    gates[slot] = buckets.guard(gates[slot], slots[slot - step_of(Dir)].finish, slots[slot].ready);
  }
  for (int post = 0; post <= window.machines; ++post) gates[window.posts[post]] = kShutGate<Tick>;
}

/// A stable counting sort, so that operations in one bucket still follow their predecessors.
template <class Tick>
WARPSHOP_HD void sort_visits(WindowView<Tick> window, Buckets<Tick> buckets) {
  const std::int64_t operations = window.operations;
  Tick* const keys = window.keys;
  for (int bucket = 0; bucket < buckets.count; ++bucket) window.counts[bucket] = 0;
  for (std::int64_t rank = 0; rank < operations; ++rank) keys[rank] = buckets.of(keys[rank]);
  WARPSHOP_UNROLL
  for (std::int64_t rank = 0; rank < operations; ++rank) ++window.counts[keys[rank]];
  int total = 0;
  WARPSHOP_UNROLL
  for (int bucket = 0; bucket < buckets.count; ++bucket) {
    window.counts[bucket] = total += window.counts[bucket];
  }
  WARPSHOP_UNROLL
  for (std::int64_t rank = 0; rank < operations; ++rank) {
    window.visits[--window.counts[keys[rank]]] = window.placed[rank];
  }
}

/// Places the operation in this slot, after its successor if that passes its gate. Returns whether
/// they swapped, in which case the next slot is filled too.
template <Direction Dir, class Tick>
WARPSHOP_HD bool place(Slot<Tick>* slot, Tick gate, Tick* job_free) {
  Slot<Tick>& first = *slot;
  Slot<Tick>& second = slot[step_of(Dir)];
  const Tick machine_free = slot[-step_of(Dir)].finish;
  const Tick u_job = first.job;
  const Tick v_job = second.job;
  const Tick u_ready = job_free[u_job];
  const Tick u_start = larger(u_ready, machine_free);
  const Tick v_start = larger(job_free[v_job], machine_free);
  // About one pair in ten swaps. Doing a swap's stores for all ten costs more than this branch.
  if (!overtakes(u_start, v_start, gate)) [[likely]] {
    const Tick u_finish = u_start + first.duration;
    first.ready = u_ready;
    first.finish = job_free[u_job] = u_finish;
    return false;
  }
  const Tick u_duration = first.duration;
  first = {v_job, second.duration, job_free[v_job], v_start + second.duration};
  second = {u_job, u_duration, u_ready, larger(u_ready, first.finish) + u_duration};
  job_free[v_job] = first.finish;
  job_free[u_job] = second.finish;
  return true;
}

template <Direction Dir, class Tick>
WARPSHOP_HD void place_all(WindowView<Tick> window, Tick* job_free) {
  constexpr int kStep = step_of(Dir);
  constexpr Tick kFilled = kShutGate<Tick> - 1;  // The gate after a slot that a swap has filled.
  int* placed = window.placed;
  const int* const end = window.visits + window.operations;
  for (const int* visit = window.visits; visit != end; ++visit) {
    prefetch(window.slots + visit[kLookAhead]);
    prefetch(window.gates + visit[kLookAhead]);
    const std::int64_t at = *visit;
    const Tick gate = window.gates[at + kStep];
    if (gate == kFilled) continue;
    *placed++ = static_cast<int>(at);
    if (place<Dir>(window.slots + at, gate, job_free)) {
      *placed++ = static_cast<int>(at + kStep);
      window.gates[at + 2 * kStep] = kFilled;
    }
  }
}

template <Direction Dir, class Tick>
WARPSHOP_HD void read_machine_ends(WindowView<Tick> window, Tick* front) {
  for (int machine = 0; machine < window.machines; ++machine) {
    front[machine] = window.slots[window.template last_slot<Dir>(machine)].finish;
  }
}

/// Once the gates are set, moves the front through the window.
template <Direction Dir, class Tick>
WARPSHOP_HD void sweep_through_gates(WindowView<Tick> window, Tick* front) {
  set_keys<Dir>(window, front);
  const Buckets<Tick> buckets = fit_buckets<Dir>(window);
  shut_unsafe_gates<Dir>(window, buckets);
  sort_visits(window, buckets);
  place_all<Dir>(window, front + window.machines);
  read_machine_ends<Dir>(window, front);
}

template <Direction Dir, class Tick>
WARPSHOP_HD void sweep(WindowView<Tick> window, Tick* front, const Heat& heat, std::uint32_t salt) {
  for (int slot = 1; slot < window.slot_count() - 1; ++slot) {
    set_gate<Dir>(window, slot, heat, salt);
  }
  sweep_through_gates<Dir>(window, front);
}

}  // namespace warpshop
