// Runs tasks on several threads, the most promising first, until none is left or the time is up.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <mutex>

namespace alternant::detail {

class Scheduler {
 public:
  // The lowest rank runs first. A task may add others, and should end soon after its flag is set.
  using Task = std::function<void(const std::atomic<bool>& stop)>;
  void add(double rank, Task task);
  // Drops the tasks that wait, tells those that run to stop, and from now on refuses those of add().
  // Then these run.
  void finish_with(std::multimap<double, Task> last);

  // It is told how many tasks are done, and returns whether to go on.
  using Progress = std::function<bool(std::uint64_t)>;
  // 0 threads is one per core. Returns false if the time ran out, or `progress` said to stop. Throws what a
  // task threw.
  bool run(std::size_t threads, double seconds, const Progress& progress);

 private:
  void work();
  bool wait(double seconds, const Progress& progress);
  void stop_workers();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::multimap<double, Task> waiting_;
  std::size_t running_ = 0;
  std::uint64_t done_ = 0;
  bool finishing_ = false;
  std::atomic<bool> stop_early_ = false;  // The tasks from before finish_with().
  std::atomic<bool> stop_all_ = false;
  std::exception_ptr error_;
};

}  // namespace alternant::detail
