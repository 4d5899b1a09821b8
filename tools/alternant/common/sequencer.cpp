// Runs steps in the order of their tickets.
#include "common/sequencer.hpp"

#include <utility>

namespace alternant::tool {

void Sequencer::submit(std::uint64_t ticket, std::function<void()> step) {
  const std::scoped_lock lock(mutex_);
  waiting_.emplace(ticket, std::move(step));
  for (; !failed_ && waiting_.contains(turn_); ++turn_) {
    try {
      waiting_.extract(turn_).mapped()();
    } catch (...) {
      error_ = std::current_exception();
      failed_ = true;
    }
  }
  turn_changed_.notify_all();
}

void Sequencer::submit_exception(std::uint64_t ticket) {
  submit(ticket, [error = std::current_exception()] { std::rethrow_exception(error); });
}

bool Sequencer::wait_for_turn(std::uint64_t ticket) {
  std::unique_lock lock(mutex_);
  turn_changed_.wait(lock, [&] { return turn_ == ticket || failed_; });
  return !failed_;
}

void Sequencer::rethrow() const {
  if (error_) std::rethrow_exception(error_);
}

}  // namespace alternant::tool
