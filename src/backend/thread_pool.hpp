#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace warpshop {

/// The CPUs that this process may use, after its affinity mask and its control group's quota.
int usable_cpus();

/// Runs batches that may last only microseconds. Each thread prefers the same tasks from batch to
/// batch, whose data its cache still holds, and then takes over any that others have not begun.
class ThreadPool {
 public:
  using Task = std::function<void(int task, int worker)>;

  /// The thread that calls run() is worker 0. Throws EnvironmentError.
  explicit ThreadPool(int workers);
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  int workers() const { return static_cast<int>(shares_.size()); }

  /// Runs tasks 0 to count - 1 and waits for them. Rethrows a task's exception. Not reentrant.
  void run(int count, const Task& task);

 private:
  /// A worker's next task in the low half, and the end of its tasks in the high half.
  struct alignas(64) Share {
    std::atomic<std::uint64_t> range{0};
  };

  void serve(int worker);
  void take_tasks(int worker);
  void close();

  std::vector<Share> shares_;
  const Task* task_ = nullptr;
  alignas(64) std::atomic<int> batch_{0};
  alignas(64) std::atomic<int> unfinished_{0};
  std::atomic<bool> closing_{false};
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  std::vector<std::thread> threads_;
};

}  // namespace warpshop
