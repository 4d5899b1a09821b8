// Finds the frames of a stream. A frame that is found locks the search to the next, and vouches for others
// that could not have been found alone:
//
//     ~~~~~~│  ?  │  ?  │ found │ next │  ✗  │  ?  │ next │~~~~~~
//           ◄─ walk back ─┘        └─► lock ─── flywheel ──►
//
// A marker anywhere near wins over the flywheel, since a frame that has slipped may decode where it was
// expected. A frame that failed waits until no later one can explain it.
#pragma once

#include "lib/streams/frame_chooser.hpp"
#include "lib/streams/start_finder.hpp"

namespace alternant::detail {

// After so many failures in a row, whole frames may have been dropped, and the count within a block with
// them. A drop spoils about as many frames as the delays reach over.
inline std::size_t most_misses_in_block(const FrameKind& kind) { return kind.latest / 2; }

class FrameSearch {
 public:
  // How far a frame vouches for others, in frames and at most in bits.
  static std::size_t history_frames(const FrameKind& kind) {
    return std::max<std::size_t>(8, 4 * std::size_t{kind.rules.block} + kind.latest);
  }
  static std::size_t history_bits(const FrameKinds& kinds);

  // All must outlive this. Throws Error if the frames are too weak.
  FrameSearch(const FrameKinds& kinds, const ReceiverOptions& options, BitWindow& window,
              FrameChooser& chooser);

  // Goes as far as the window allows.
  void run();
  void restart();

 private:
  struct Lock {
    Start next;
    std::size_t misses = 0;    // Since a frame decoded.
    std::size_t unseen = 0;    // Since one was seen at all.
    bool is_fresh = false;     // The next start has not been tried.
    bool shows_match = false;  // The last that was tried did.
  };
  struct Suspect {
    Start start;
    std::size_t bits;
    bool has_length;
  };

  // Each returns false if the window ran out.
  bool follow(Lock& lock);
  bool scan();
  bool try_start(std::uint64_t at);
  bool spin_flywheel(Lock& lock);

  void accept(const Choice& choice, Support support);
  Start lock_after(const Start& start, std::size_t bits);
  void suspect(const Reading& reading);
  Start walk_back(const Start& from);
  bool shows_match(const Reading& reading) const;
  Start earlier(Start start) const;
  void settle_suspects_before(std::uint64_t at, std::size_t bits);
  void bridge_to(const Start& start);
  void hand_over(const Choice& choice);

  const FrameKinds* kinds_;
  BitWindow* window_;
  FrameChooser* chooser_;
  std::size_t history_;
  std::size_t slack_ = 0;
  StartFinder finder_;
  std::uint64_t cursor_ = 0;  // No start before it is left to scan.
  std::optional<Lock> lock_;
  std::optional<Start> after_last_;  // Of the frames that were handed over.
  std::vector<Suspect> suspects_;    // Frames that are there and failed, in order.
};

}  // namespace alternant::detail
