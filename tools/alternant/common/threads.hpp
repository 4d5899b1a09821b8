// Runs one function on several threads.
#pragma once

#include <cstddef>
#include <functional>
#include <thread>
#include <vector>

namespace alternant::tool {

/// Calls work(0) on this thread and the others below `count` on one each, and waits for all.
inline void run_on_threads(std::size_t count, const std::function<void(std::size_t)>& work) {
  // As std::jthread would, which libc++ lacks.
  struct Joined : std::vector<std::thread> {
    ~Joined() {
      for (std::thread& thread : *this) thread.join();
    }
  } others;
  for (std::size_t i = 1; i < count; ++i) others.emplace_back(std::cref(work), i);
  work(0);
}

}  // namespace alternant::tool
