// Tells noise from a wrong description of the data.
//
// A mask that is near a codeword looks like the same few errors in every word, and a cyclic word that starts
// a few symbols off looks like errors at its edge. Every such word is "corrected", to the wrong message. No
// one word can show that, but a run of them does, since noise does not keep to one place.
#pragma once

#include <alternant/frames.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace alternant {

/// A place that was corrected in far too many frames for noise. A bit that is truly stuck looks the same.
struct RecurringError {
  enum class Kind {
    same_error,  ///< The sign of a wrong mask.
    at_edge,     ///< Changing errors at either end of the word: the sign of a wrong offset.
  };

  Kind kind;
  std::size_t word;           ///< Its number in the frame.
  std::size_t position;       ///< An index for Framing::symbol().
  std::uint64_t first_frame;  ///< Counted from 0.
  std::uint64_t frames;       ///< From there, until it was noticed,
  std::uint64_t corrected;    ///< and how many of those had the error.
};

/// Watches one stream, in constant memory. Noise sets it off less than once in 10⁹ words. Only the
/// constructor allocates.
class ALTERNANT_API ErrorWatch {
 public:
  explicit ErrorWatch(const Framing& framing);

  /// Takes what FrameDecoder was given, and made of, the stream's next frames. t corrections a word are
  /// enough. `framing` is the constructor's, or that shortened.
  void add(const Framing& framing, std::span<const Outcome> outcomes, Corrections corrections,
           ConstBuffer erased = {}) noexcept;
  /// The first recurring error, if the stream ends here. It takes a run of 8 frames or more, and of 64 for
  /// the middle of a word unless the run goes on to the end.
  std::optional<RecurringError> found() const noexcept;

 private:
  // The latest run of frames with an error at one place.
  struct Streak {
    std::uint64_t first_frame = 0;
    std::uint64_t hits = 0;
    std::uint64_t repeats = 0;   // Hits with the same error as the one before.
    std::uint64_t surprise = 0;  // In bits, if errors fell anywhere.
    std::uint32_t word = 0;
    std::uint16_t position = 0;
    Element error = 0;
  };

  struct Shape {
    std::size_t n;
    std::size_t t;
    std::uint64_t least_share_at_edge;

    bool is_at_edge(std::size_t position, std::size_t symbols) const {
      return std::min(position, symbols - 1 - position) < t;
    }
  };

  void extend(Streak& streak, std::uint64_t frame, Element error, std::uint64_t surprise, bool at_edge);
  std::optional<RecurringError> judge(const Streak& streak, std::uint64_t frames, bool at_edge) const;

  Framing framing_;
  Shape shape_;
  std::vector<Streak> streaks_;
  std::uint64_t frames_ = 0;
  std::optional<RecurringError> found_;
};

}  // namespace alternant
