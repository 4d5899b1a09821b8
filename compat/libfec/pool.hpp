// Objects that serve one thread at a time, for any number of threads.
#pragma once

#include <array>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <memory>

namespace alternant::fec {

// It never waits: after a fork, the thread that has an object may not exist.
template <std::default_initializable T>
class Pool {
 public:
  // Calls `use` with an object that no other thread has. If all are out, that is a new one.
  template <std::invocable<T&> Use>
  auto lend(Use use) {
    std::size_t index = preferred_;
    for (std::size_t tried = 0; tried < slots_.size(); ++tried) {
      if (const Loan loan = try_borrow(slots_[index])) return use(loan->object);
      preferred_ = index = (index + 1) % slots_.size();
    }
    T spare{};
    return use(spare);
  }

  // Empties the objects that are not out.
  void clear() {
    for (Slot& slot : slots_) {
      if (const Loan loan = try_borrow(slot)) loan->object = T{};
    }
  }

 private:
  // Each has its own cache line.
  struct alignas(64) Slot {
    std::atomic_flag out;
    T object{};
  };
  struct GiveBack {
    void operator()(Slot* slot) const { slot->out.clear(std::memory_order_release); }
  };
  using Loan = std::unique_ptr<Slot, GiveBack>;

  static Loan try_borrow(Slot& slot) {
    return Loan(slot.out.test_and_set(std::memory_order_acquire) ? nullptr : &slot);
  }

  // A thread goes back to the slot that it last found free, so threads soon stop meeting.
  static inline thread_local std::size_t preferred_ = 0;
  std::array<Slot, 64> slots_;
};

}  // namespace alternant::fec
