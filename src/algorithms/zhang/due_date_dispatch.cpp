#include "algorithms/zhang/due_date_dispatch.hpp"

#include <functional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

namespace warpshop::zhang {
namespace {

template <class Entry>
using LeastFirst = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

class DueDateDispatcher {
 public:
  DueDateDispatcher(const Shop& shop, const FixedArcs& arcs)
      : shop_(shop),
        arcs_(arcs),
        work_after_(work_after(shop)),
        waits_(count_predecessors(shop, arcs)),
        queues_(shop.machines),
        busy_(shop.machines) {
    order_.reserve(shop.size());
    for (int job = 0; job < shop.jobs(); ++job) {
      ++waits_[shop.job_begin[job]];
      events_.emplace(shop.terms[job].release, ~shop.job_begin[job]);
    }
  }

  std::optional<Solution> run(const std::atomic<bool>& stop) {
    while (!events_.empty()) {
      if (stop) return std::nullopt;
      const auto [now, event] = events_.top();
      events_.pop();
      if (event < 0) {
        end_wait(~event);
      } else {
        finish(event);
      }
      if (events_.empty() || events_.top().first > now) start_free_machines(now);
    }
    return evaluate(shop_, std::move(order_));
  }

 private:
  void end_wait(int index) {
    if (--waits_[index] > 0) return;
    const ShopOperation& operation = shop_.operations[index];
    queues_[operation.machine].emplace(shop_.terms[operation.job].due, -work_after_[index], index);
    changed_.push_back(operation.machine);
  }

  void finish(int index) {
    const int machine = shop_.operations[index].machine;
    busy_[machine] = false;
    changed_.push_back(machine);
    arcs_.for_successors(shop_, index, [&](int next) { end_wait(next); });
  }

  void start_free_machines(Time now) {
    for (const int machine : changed_) {
      if (busy_[machine] || queues_[machine].empty()) continue;
      const int index = std::get<int>(queues_[machine].top());
      queues_[machine].pop();
      busy_[machine] = true;
      order_.push_back(index);
      events_.emplace(now + shop_.operations[index].duration, index);
    }
    changed_.clear();
  }

  const Shop& shop_;
  const FixedArcs& arcs_;
  std::vector<Time> work_after_;
  std::vector<int> waits_;
  std::vector<LeastFirst<std::tuple<Time, Time, int>>> queues_;
  std::vector<bool> busy_;
  std::vector<int> changed_;
  LeastFirst<std::pair<Time, int>> events_;  // An operation ends, or ~second is released.
  Order order_;
};

}  // namespace

std::optional<Solution> dispatch_by_due_date(const Shop& shop, const FixedArcs& arcs,
                                             const std::atomic<bool>& stop) {
  return DueDateDispatcher(shop, arcs).run(stop);
}

}  // namespace warpshop::zhang
