// Starting threads and waiting for them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <thread>
#include <utility>
#include <vector>

namespace alternant {

// As many as were asked for, where 0 is one per core.
inline std::size_t thread_count(std::size_t asked) {
  return asked != 0 ? asked : std::max(1U, std::thread::hardware_concurrency());
}

// The destructor waits for its threads, as that of std::jthread would, which libc++ lacks.
class ThreadGroup {
 public:
  ThreadGroup() = default;
  ThreadGroup(const ThreadGroup&) = delete;
  ThreadGroup& operator=(const ThreadGroup&) = delete;
  ~ThreadGroup() {
    for (std::thread& thread : threads_) thread.join();
  }

  // `work` must not throw.
  void start(std::function<void()> work) { threads_.emplace_back(std::move(work)); }

 private:
  std::vector<std::thread> threads_;
};

// Calls work(0) on this thread and the others below `count` on one each, and waits for all.
inline void run_on_threads(std::size_t count, const std::function<void(std::size_t)>& work) {
  ThreadGroup others;
  for (std::size_t i = 1; i < count; ++i) others.start([&work, i] { work(i); });
  work(0);
}

}  // namespace alternant
