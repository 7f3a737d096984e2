#include "algorithms/dispatch.hpp"

#include <functional>
#include <queue>
#include <utility>

namespace warpshop {
namespace {

class Dispatcher {
 public:
  Dispatcher(const Shop& shop, const std::vector<double>& priorities)
      : shop_(shop),
        priorities_(priorities),
        machines_(shop.machines),
        finishes_(job_releases(shop)) {
    order_.reserve(shop.size());
    for (int job = 0; job < shop.jobs(); ++job) {
      if (finishes_[job] == 0) {
        arrive(shop.job_begin[job]);
      } else {
        events_.emplace(finishes_[job], ~job);
      }
    }
  }

  std::optional<Solution> run(const std::atomic<bool>& stop) {
    for (start_free_machines(); !events_.empty(); start_free_machines()) {
      if (stop) return std::nullopt;
      take_next_events();
    }
    return Solution{std::move(order_), cost_of_finishes(shop_, finishes_)};
  }

 private:
  struct Machine {
    std::priority_queue<std::pair<double, int>> waiting;
    bool busy = false;
  };
  using Event = std::pair<Time, int>;  // An operation ends, or the job ~second is released.

  void arrive(int operation) {
    const int machine = shop_.operations[operation].machine;
    machines_[machine].waiting.emplace(priorities_[operation], operation);
    changed_.push_back(machine);
  }

  void start_free_machines() {
    for (const int index : changed_) {
      Machine& machine = machines_[index];
      if (machine.busy || machine.waiting.empty()) continue;
      const int operation = machine.waiting.top().second;
      machine.waiting.pop();
      machine.busy = true;
      order_.push_back(operation);
      events_.emplace(now_ + shop_.operations[operation].duration, operation);
      prefetch(&shop_.operations[operation] + 1);
      prefetch(&priorities_[operation] + 1);
    }
    changed_.clear();
  }

  void take_next_events() {
    now_ = events_.top().first;
    for (; !events_.empty() && events_.top().first == now_; events_.pop()) {
      const int operation = events_.top().second;
      if (operation < 0) {
        arrive(shop_.job_begin[~operation]);
        continue;
      }
      const ShopOperation& finished = shop_.operations[operation];
      finishes_[finished.job] = now_;
      machines_[finished.machine].busy = false;
      changed_.push_back(finished.machine);
      if (operation + 1 < shop_.job_begin[finished.job + 1]) arrive(operation + 1);
    }
  }

  const Shop& shop_;
  const std::vector<double>& priorities_;
  std::vector<Machine> machines_;
  std::vector<int> changed_;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  std::vector<Time> finishes_;  // Of each job so far.
  Order order_;
  Time now_ = 0;
};

}  // namespace

std::optional<Solution> dispatch(const Shop& shop, const std::vector<double>& priorities,
                                 const std::atomic<bool>& stop) {
  return Dispatcher(shop, priorities).run(stop);
}

std::vector<double> by_work_remaining(const Shop& shop) {
  constexpr double kLikingForShort = 7;
  const std::vector<Time> after = work_after(shop);
  std::vector<double> priorities(shop.size());
  for (int index = 0; index < shop.size(); ++index) {
    const auto duration = static_cast<double>(shop.operations[index].duration);
    priorities[index] = static_cast<double>(after[index]) - kLikingForShort * duration;
  }
  return priorities;
}

Solution first_dispatch(const Shop& shop) {
  const std::atomic<bool> never{false};
  return *dispatch(shop, by_work_remaining(shop), never);
}

std::vector<double> by_random_leads(const Shop& shop, Random& random) {
  std::vector<double> priorities = by_work_remaining(shop);
  const double reach = static_cast<double>(shop.total_work) / shop.jobs();
  for (int job = 0; job < shop.jobs(); ++job) {
    const double lead = reach * random.uniform();
    for (int index = shop.job_begin[job]; index < shop.job_begin[job + 1]; ++index) {
      priorities[index] += lead;
    }
  }
  return priorities;
}

}  // namespace warpshop
