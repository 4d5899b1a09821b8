#include "lib/identify/scheduler.hpp"

#include <chrono>
#include <utility>

#include "support/threads.hpp"

namespace alternant::detail {

void Scheduler::add(double rank, Task task) {
  const std::scoped_lock lock(mutex_);
  if (!finishing_) waiting_.emplace(rank, std::move(task));
  changed_.notify_all();
}

void Scheduler::finish_with(std::multimap<double, Task> last) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(finishing_, true)) return;
  waiting_ = std::move(last);
  stop_early_ = true;
  changed_.notify_all();
}

void Scheduler::work() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [&] { return !waiting_.empty() || running_ == 0 || stop_all_; });
    if (waiting_.empty() || stop_all_) return;
    const Task task = std::move(waiting_.extract(waiting_.begin()).mapped());
    const std::atomic<bool>& stop = finishing_ ? stop_all_ : stop_early_;
    ++running_;
    lock.unlock();
    std::exception_ptr error;
    try {
      task(stop);
    } catch (...) {
      error = std::current_exception();
    }
    lock.lock();
    if (error) {
      error_ = error;
      stop_all_ = stop_early_ = true;
    }
    --running_;
    ++done_;
    changed_.notify_all();
  }
}

void Scheduler::stop_workers() {
  const std::scoped_lock lock(mutex_);
  stop_all_ = stop_early_ = true;
  changed_.notify_all();
}

// Returns whether the tasks came to an end.
bool Scheduler::wait(double seconds, const Progress& progress) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  for (;;) {
    std::unique_lock lock(mutex_);
    const bool ended = changed_.wait_for(lock, std::chrono::milliseconds(20),
                                         [&] { return (waiting_.empty() && running_ == 0) || error_; });
    const std::uint64_t done = done_;
    lock.unlock();
    const bool in_time = std::chrono::duration<double>(Clock::now() - start).count() < seconds;
    if (!in_time || (progress && !progress(done)) || ended) return ended;
  }
}

bool Scheduler::run(std::size_t threads, double seconds, const Progress& progress) {
  bool ended = false;
  {
    ThreadGroup workers;
    try {
      for (std::size_t i = thread_count(threads); i > 0; --i) workers.start([this] { work(); });
      ended = wait(seconds, progress);
    } catch (...) {
      stop_workers();
      throw;
    }
    stop_workers();
  }
  if (error_) std::rethrow_exception(error_);
  return ended;
}

}  // namespace alternant::detail
