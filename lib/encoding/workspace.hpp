// Memory for the rows of a transform.
#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

// It is never cleared, so the system gives it only the pages that shards come to need.
class Workspace {
 public:
  Workspace() = default;
  explicit Workspace(std::size_t bytes)
      : memory_(bytes == 0 ? nullptr : new std::uint8_t[bytes + kMaxLanes]) {}

  std::uint8_t* data() const {
    return memory_.get() + -reinterpret_cast<std::uintptr_t>(memory_.get()) % kMaxLanes;
  }

 private:
  std::unique_ptr<std::uint8_t[]> memory_;
};

// A code's own, for encoding, which may not allocate. Threads share a code, so there is one for each core, or
// as many as kMostBytes hold. Any further thread waits.
class SharedWorkspaces {
 public:
  explicit SharedWorkspaces(std::size_t bytes) : slots_(count_for(bytes)) {
    for (Slot& slot : slots_) slot.workspace = Workspace(bytes);
  }

  template <std::invocable<const Workspace&> Use>
  void lend(Use use) const {
    if (slots_.empty()) return use(Workspace());
    for (const Slot& slot : slots_) {
      if (const std::unique_lock lock(slot.mutex, std::try_to_lock); lock.owns_lock())
        return use(slot.workspace);
    }
    const Slot& slot = slots_[std::hash<std::thread::id>{}(std::this_thread::get_id()) % slots_.size()];
    const std::lock_guard lock(slot.mutex);
    use(slot.workspace);
  }

 private:
  static constexpr std::size_t kMostBytes = std::size_t{32} << 20;

  struct Slot {
    Workspace workspace;
    mutable std::mutex mutex;
  };

  static std::size_t count_for(std::size_t bytes) {
    return bytes == 0 ? 0
                      : std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, kMostBytes / bytes);
  }

  std::vector<Slot> slots_;
};

}  // namespace alternant::detail
