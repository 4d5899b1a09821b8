// Runs tasks, the most promising first, until none is left or their work is spent.
//
// Tasks run in batches. Those of a batch only read what they share, and what they found is then committed in
// their order. Neither that nor the size of a batch depends on the threads or the clock, so nor does the
// answer.
#pragma once

#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <vector>

namespace alternant::detail {

class Scheduler {
 public:
  // It may add tasks, and change what they share. It may be empty.
  using Commit = std::function<void()>;
  // It should end soon after its flag is set.
  using Task = std::function<Commit(const std::atomic<bool>& stop)>;
  // It is told how many tasks are done, and returns whether to go on.
  using Progress = std::function<bool(std::uint64_t)>;

  // Work is counted in steps of about a nanosecond.
  explicit Scheduler(double budget) : budget_(budget), limit_(budget) {}

  // The lowest rank runs first. A task that costs more than is left is dropped, unless its rank is 0.
  void add(double rank, double cost, Task task) { waiting_.emplace(rank, Entry{cost, std::move(task)}); }
  // For work that a task could not foresee.
  void charge(double cost) { spent_ += cost; }
  // From now on, only tasks up to this rank run, and only so much more of the budget is spent.
  void limit(double rank, double more);

  // 0 threads is one per core. Returns false if the time ran out, or `progress` said to stop. Throws what a
  // task threw.
  bool run(std::size_t threads, double seconds, const Progress& progress);

 private:
  struct Entry {
    double cost;
    Task task;
  };

  std::vector<Task> next_batch();
  std::vector<Commit> run_batch(const std::vector<Task>& batch, std::size_t threads,
                                const std::function<bool()>& go_on);

  std::multimap<double, Entry> waiting_;
  double budget_;
  double limit_;
  double horizon_ = INFINITY;
  double spent_ = 0;
  std::atomic<bool> stop_ = false;
};

}  // namespace alternant::detail
