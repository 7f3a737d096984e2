#include "algorithms/schultz/simulation.hpp"

#include <functional>
#include <queue>
#include <set>
#include <utility>

namespace warpshop::schultz {
namespace {

class Simulation {
 public:
  Simulation(const Shop& shop, const std::vector<Time>& slacks, const std::vector<bool>& hot)
      : shop_(shop), slacks_(slacks), hot_(hot), machines_(shop.machines) {
    order_.reserve(shop.size());
  }

  std::optional<Order> run(const std::atomic<bool>& stop) {
    for (int job = 0; job < shop_.jobs() && !stop; ++job) {
      send(shop_.job_begin[job], shop_.terms[job].release);
      events_.emplace(shop_.terms[job].release, ~job);
    }
    while (!events_.empty() && !stop) {
      now_ = events_.top().first;
      for (; !events_.empty() && events_.top().first == now_ && !stop; events_.pop()) {
        take_event(events_.top().second);
      }
      for (const int machine : changed_) {
        if (!stop) start_next(machines_[machine]);
      }
      changed_.clear();
    }
    if (stop) return std::nullopt;
    return std::move(order_);
  }

 private:
  using Keyed = std::pair<Time, int>;
  using LeastFirst = std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>>;

  struct Machine {
    LeastFirst waiting;          // By slack.
    std::set<Keyed> hot_coming;  // By arrival.
    bool busy = false;
  };

  bool has_successor(int operation) const {
    return operation + 1 < shop_.job_begin[shop_.operations[operation].job + 1];
  }

  /// Only a certain arrival is announced, so no two machines can wait for each other.
  void send(int operation, Time arrival) {
    const ShopOperation& sent = shop_.operations[operation];
    if (hot_[sent.job]) machines_[sent.machine].hot_coming.emplace(arrival, operation);
  }

  void arrive(int operation) {
    const int machine = shop_.operations[operation].machine;
    machines_[machine].hot_coming.erase({now_, operation});
    machines_[machine].waiting.emplace(slacks_[operation], operation);
    changed_.push_back(machine);
  }

  void take_event(int event) {
    if (event < 0) {
      arrive(shop_.job_begin[~event]);
      return;
    }
    const int machine = shop_.operations[event].machine;
    machines_[machine].busy = false;
    changed_.push_back(machine);
    if (has_successor(event)) arrive(event + 1);
  }

  bool holds_up_a_hot_job(const Machine& machine, Time slack, Time finish) const {
    constexpr int kMostHeeded = 16;  // Keeps a pass from being quadratic if all jobs are hot.
    int heeded = 0;
    for (const auto& [arrival, operation] : machine.hot_coming) {
      if (arrival >= finish || ++heeded > kMostHeeded) break;
      if (slacks_[operation] < slack) return true;
    }
    return false;
  }

  void start_next(Machine& machine) {
    if (machine.busy || machine.waiting.empty()) return;
    const auto [slack, operation] = machine.waiting.top();
    const Time finish = now_ + shop_.operations[operation].duration;
    if (holds_up_a_hot_job(machine, slack, finish)) return;
    machine.waiting.pop();
    machine.busy = true;
    order_.push_back(operation);
    events_.emplace(finish, operation);
    if (has_successor(operation)) send(operation + 1, finish);
  }

  const Shop& shop_;
  const std::vector<Time>& slacks_;
  const std::vector<bool>& hot_;
  std::vector<Machine> machines_;
  std::vector<int> changed_;
  LeastFirst events_;  // An operation ends, or the job ~second is released.
  Order order_;
  Time now_ = 0;
};

}  // namespace

std::optional<Order> simulate(const Shop& shop, const std::vector<Time>& slacks,
                              const std::vector<bool>& hot, const std::atomic<bool>& stop) {
  return Simulation(shop, slacks, hot).run(stop);
}

}  // namespace warpshop::schultz
