// Puts work that threads do side by side back in order, so that the result is that of one thread.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <mutex>

namespace alternant::tool {

/// A thread takes a ticket for a piece of work, does it, and submits the step that uses its result. Steps run
/// one at a time, in the order of their tickets. After one throws, no other runs.
class Sequencer {
 public:
  /// Counts from 0.
  std::uint64_t next_ticket() { return tickets_++; }
  /// Does not wait: if it is not yet this ticket's turn, the thread that ends the turn before runs the step.
  void submit(std::uint64_t ticket, std::function<void()> step);
  /// In a catch block: submits a step that throws the same.
  void submit_exception(std::uint64_t ticket);
  /// Waits until every earlier step has run, so that submit() will run this one at once. False if one threw.
  bool wait_for_turn(std::uint64_t ticket);

  bool failed() const { return failed_; }
  /// Once the threads have ended: throws what a step threw.
  void rethrow() const;

 private:
  std::atomic<std::uint64_t> tickets_ = 0;
  std::atomic<bool> failed_ = false;

  std::mutex mutex_;  // Guards all below.
  std::condition_variable turn_changed_;
  std::uint64_t turn_ = 0;
  std::map<std::uint64_t, std::function<void()>> waiting_;
  std::exception_ptr error_;
};

}  // namespace alternant::tool
