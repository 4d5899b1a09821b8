#include "lib/identify/scheduler.hpp"

#include <chrono>
#include <memory>
#include <thread>
#include <utility>
#include <vector>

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

bool Scheduler::run(std::size_t threads, double seconds, const std::function<bool(std::uint64_t)>& progress) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  bool ended = false;
  {
    std::vector<std::thread> workers;
    // They are told to stop and are waited for, whatever is thrown.
    const auto halt = [&](Scheduler*) {
      {
        const std::scoped_lock lock(mutex_);
        stop_all_ = stop_early_ = true;
        changed_.notify_all();
      }
      for (std::thread& worker : workers) worker.join();
    };
    const std::unique_ptr<Scheduler, decltype(halt)> halter(this, halt);
    while (workers.size() < threads) workers.emplace_back([this] { work(); });

    for (bool go_on = true; go_on && !ended;) {
      std::unique_lock lock(mutex_);
      ended = changed_.wait_for(lock, std::chrono::milliseconds(20),
                                [&] { return (waiting_.empty() && running_ == 0) || error_; });
      const std::uint64_t done = done_;
      lock.unlock();
      go_on = std::chrono::duration<double>(Clock::now() - start).count() < seconds &&
              (!progress || progress(done));
    }
  }
  if (error_) std::rethrow_exception(error_);
  return ended;
}

}  // namespace alternant::detail
