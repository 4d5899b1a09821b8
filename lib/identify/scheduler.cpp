#include "lib/identify/scheduler.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>

#include "support/threads.hpp"

namespace alternant::detail {

void Scheduler::limit(double rank, double more) {
  horizon_ = rank;
  limit_ = std::min(budget_, spent_ + more);
}

// Batches grow with the work that is done: early ones are short, so that an easy answer comes soon, and later
// ones keep many threads busy.
std::vector<Scheduler::Task> Scheduler::next_batch() {
  constexpr std::size_t kMostTasks = 256;
  const double end = spent_ + std::max(3e7, spent_ / 4);
  std::vector<Task> batch;
  while (!waiting_.empty() && batch.size() < kMostTasks && (spent_ < end || batch.size() < 2)) {
    const double rank = waiting_.begin()->first;
    if (rank > horizon_) break;
    Entry entry = std::move(waiting_.extract(waiting_.begin()).mapped());
    if (rank > 0 && spent_ + entry.cost > limit_) continue;
    spent_ += entry.cost;
    batch.push_back(std::move(entry.task));
  }
  return batch;
}

std::vector<Scheduler::Commit> Scheduler::run_batch(const std::vector<Task>& batch, std::size_t threads,
                                                    const std::function<bool()>& go_on) {
  std::vector<Commit> commits(batch.size());
  std::vector<std::exception_ptr> errors(batch.size());
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::condition_variable changed;
  std::size_t done = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < batch.size(); i = next++) {
      try {
        if (!stop_) commits[i] = batch[i](stop_);
      } catch (...) {
        errors[i] = std::current_exception();
      }
      const std::scoped_lock lock(mutex);
      if (++done == batch.size()) changed.notify_all();
    }
  };
  const auto ends_soon = [&] {
    std::unique_lock lock(mutex);
    return changed.wait_for(lock, std::chrono::milliseconds(20), [&] { return done == batch.size(); });
  };
  {
    ThreadGroup workers;
    try {
      for (std::size_t i = std::min(threads, batch.size()); i > 0; --i) workers.start(work);
      for (bool ended = false; !ended;) {
        ended = ends_soon();
        if (!stop_ && !go_on()) stop_ = true;
      }
    } catch (...) {
      stop_ = true;
      throw;
    }
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
  return commits;
}

bool Scheduler::run(std::size_t threads, double seconds, const Progress& progress) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  std::uint64_t done = 0;
  const auto go_on = [&] {
    return std::chrono::duration<double>(Clock::now() - start).count() < seconds &&
           (!progress || progress(done));
  };
  while (!stop_) {
    const std::vector<Task> batch = next_batch();
    if (batch.empty()) return true;
    for (const Commit& commit : run_batch(batch, thread_count(threads), go_on)) {
      if (commit) commit();
    }
    done += batch.size();
  }
  return false;
}

}  // namespace alternant::detail
