// Receives frames whose words reach through `span` of them, as a compact disc's do. They have no end at which
// all words agree, so a long window is solved as one frame, and the messages in its middle are handed over:
//
//     │ margin │──── messages start here ────│ span │ margin │
//                                   │ margin │──── and then here ────│ span │ margin │
#pragma once

#include "lib/layers/layer_solver.hpp"
#include "lib/layers/stack.hpp"
#include "lib/streams/reception.hpp"

namespace alternant::detail {

class SpanReception final : public Reception {
 public:
  SpanReception(std::shared_ptr<const LayeredTables> tables, const ReceiverOptions& options);

 private:
  void run() override;
  void end_stream() override;
  void use(const Receiver::Handler& handler) override { handler_ = &handler; }
  ReceiverTotals& counts() override { return totals_; }

  // Of the frames from `first` on.
  void solve(std::uint64_t first, std::size_t frames);
  // `own_bytes` are those whose repair is counted with this message.
  void hand_over(std::size_t frame, std::size_t own_bytes);

  std::shared_ptr<const LayeredTables> tables_;
  std::size_t window_frames_;
  Crossing crossing_;
  LayerSolver solver_;
  std::vector<std::uint8_t> received_;
  std::vector<std::uint8_t> flags_;  // Of erasures, and then of what is lost.
  std::vector<std::uint8_t> message_;
  std::vector<std::uint8_t> lost_;
  std::vector<std::uint8_t> body_;
  bool is_sound_ = true;    // All words of the window agree.
  std::uint64_t next_ = 0;  // The frame that the next message starts in.
  const Receiver::Handler* handler_ = nullptr;
  ReceiverTotals totals_;
};

}  // namespace alternant::detail
