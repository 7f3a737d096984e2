#include "backend/thread_pool.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <system_error>
#include <utility>

#include "warpshop/errors.hpp"

namespace warpshop {
namespace {

/// Waking a sleeping thread takes as long as a small task, so this first polls for a while.
int wait_for_change(const std::atomic<int>& value, int old) {
  const auto give_up = std::chrono::steady_clock::now() + std::chrono::microseconds(500);
  for (int polls = 1; value == old; ++polls) {
    if (polls % 1024 != 0) continue;
    if (std::chrono::steady_clock::now() > give_up) value.wait(old);
    std::this_thread::yield();
  }
  return value;
}

}  // namespace

int usable_cpus() {
  int cpus = static_cast<int>(std::thread::hardware_concurrency());
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cpus = CPU_COUNT(&allowed);
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && period > 0) {
    cpus = static_cast<int>(std::min<std::int64_t>(cpus, (quota + period - 1) / period));
  }
#endif
  return std::max(1, cpus);
}

ThreadPool::ThreadPool(int workers) : shares_(workers) {
  threads_.reserve(workers);
  try {
    for (int worker = 1; worker < workers; ++worker) {
      threads_.emplace_back([this, worker] { serve(worker); });
    }
  } catch (const std::system_error& error) {
    close();
    throw EnvironmentError(fmt::format("cannot start {} threads: {}\n  fix: ask for fewer workers",
                                       workers, error.what()));
  }
}

ThreadPool::~ThreadPool() { close(); }

void ThreadPool::close() {
  closing_ = true;
  ++batch_;
  batch_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::run(int count, const Task& task) {
  if (count == 1 || workers() == 1) {
    for (int index = 0; index < count; ++index) task(index, 0);
    return;
  }
  task_ = &task;
  unfinished_ = count;
  const std::uint64_t sharers = std::min(count, workers());
  for (std::uint64_t worker = 0; worker < sharers; ++worker) {
    shares_[worker].range = (count * (worker + 1) / sharers) << 32 | count * worker / sharers;
  }
  ++batch_;
  batch_.notify_all();
  take_tasks(0);
  for (int left = unfinished_; left != 0;) left = wait_for_change(unfinished_, left);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadPool::serve(int worker) {
  for (int batch = wait_for_change(batch_, 0); !closing_; batch = wait_for_change(batch_, batch)) {
    take_tasks(worker);
  }
}

void ThreadPool::take_tasks(int worker) {
  for (int offset = 0; offset < workers(); ++offset) {
    std::atomic<std::uint64_t>& share = shares_[(worker + offset) % workers()].range;
    for (std::uint64_t range = share; static_cast<std::uint32_t>(range) < range >> 32;) {
      if (!share.compare_exchange_weak(range, range + 1)) continue;
      try {
        (*task_)(static_cast<int>(static_cast<std::uint32_t>(range)), worker);
      } catch (...) {
        const std::lock_guard lock(failure_mutex_);
        failure_ = std::current_exception();
      }
      if (--unfinished_ == 0) unfinished_.notify_all();
      range = share;
    }
  }
}

}  // namespace warpshop
