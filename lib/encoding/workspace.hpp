// Memory for the rows of a transform.
#pragma once

#include <memory>
#include <mutex>
#include <new>

#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

// It is never cleared, so the system gives it pages only once shards are coded, and only those that they
// need.
class Workspace {
 public:
  Workspace() = default;
  explicit Workspace(std::size_t bytes)
      : memory_(bytes == 0 ? nullptr : new std::uint8_t[bytes + kMaxLanes]) {}
  // Empty if there is no memory.
  Workspace(std::size_t bytes, std::nothrow_t)
      : memory_(new (std::nothrow) std::uint8_t[bytes + kMaxLanes]) {}

  bool empty() const { return memory_ == nullptr; }
  std::uint8_t* data() const {
    return memory_.get() + -reinterpret_cast<std::uintptr_t>(memory_.get()) % kMaxLanes;
  }

 private:
  std::unique_ptr<std::uint8_t[]> memory_;
};

// A code's own, for encoding. Threads share a code, so one that finds it in use brings another for the call.
class SharedWorkspace {
 public:
  explicit SharedWorkspace(std::size_t bytes) : bytes_(bytes), own_(bytes) {}

  template <std::invocable<const Workspace&> Use>
  void lend(Use use) const {
    if (own_.empty()) return use(own_);
    std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock.owns_lock()) {
      if (const Workspace another(bytes_, std::nothrow); !another.empty()) return use(another);
      lock.lock();
    }
    use(own_);
  }

 private:
  std::size_t bytes_;
  Workspace own_;
  mutable std::mutex mutex_;
};

}  // namespace alternant::detail
