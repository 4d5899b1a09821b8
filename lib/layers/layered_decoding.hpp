// What a FrameDecoder owns, where a frame is more than one code in a layout. There are three cases:
//
//     one code   its own decoder does the work, and `match` and the CRCs then pass or fail the whole frame
//     flash      the same for each alternative, and a judge of bad blocks and of which one a page is
//     several    the frame is one word: screened in a lane, solved in a copy, and written back if all agree
#pragma once

#include "lib/frames/frame_decoding.hpp"
#include "lib/layers/stack.hpp"

namespace alternant::detail {

// Consecutive frames of a call, the first of which has this number in it.
struct Pages {
  Pages part(std::size_t first, std::size_t most, std::size_t bytes) const {
    return {frames + first * bytes, erased == nullptr ? nullptr : erased + first * bytes,
            std::min(most, count - first), number + first};
  }

  std::uint8_t* frames;
  const std::uint8_t* erased;
  std::size_t count;
  std::size_t number;
};

// The frame whose message is wanted. A call takes its `count` frames in order.
struct Extraction {
  const std::uint8_t* start;
  std::size_t number;
  std::size_t count;
  Placement::Content content;
  const Outcome* outcome = nullptr;  // Of its first word, if the caller still has it.
};

class LayeredDecoding {
 public:
  // Throws Error if the options do not suit. `soft` may be null.
  static std::unique_ptr<LayeredDecoding> make(std::shared_ptr<const LayeredTables> tables,
                                               const DecoderOptions& options, const SoftOptions* soft);
  virtual ~LayeredDecoding() = default;

  const LayeredTables& tables() const { return *tables_; }
  bool is_soft() const { return is_soft_; }

  // Sizes have been checked. `erased` is null, or flags as long as the frames.
  virtual void decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count, Tally& tally) = 0;
  virtual void decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                           std::span<SoftScore> scores) = 0;
  // Returns its length. The message may be written over the frame.
  virtual std::size_t extract(const Extraction& frame, std::uint8_t* message, std::size_t room) = 0;
  // As Summary::zeros, where a frame has words of its own.
  virtual std::size_t count_zeros(const std::uint8_t* /*frames*/, std::size_t /*count*/) { return 0; }

 protected:
  LayeredDecoding(std::shared_ptr<const LayeredTables> tables, bool is_soft)
      : tables_(std::move(tables)),
        is_soft_(is_soft),
        copy_(tables_->frame_bytes()),
        scratch_(copy_.size()) {}

  // The frame itself, or a copy with no mask on.
  const std::uint8_t* unmasked(const Stack& stack, const std::uint8_t* frame);
  bool passes_checks(const Stack& stack, const std::uint8_t* unmasked_frame) {
    return stack.matches(unmasked_frame) && stack.crcs_hold(unmasked_frame, scratch_.data());
  }
  std::size_t write_message(const Stack& stack, const std::uint8_t* unmasked_frame, std::uint8_t* message,
                            std::size_t room);

  std::shared_ptr<const LayeredTables> tables_;
  bool is_soft_;
  std::vector<std::uint8_t> copy_;
  std::vector<std::uint8_t> scratch_;
};

std::unique_ptr<LayeredDecoding> make_whole_frames(std::shared_ptr<const LayeredTables> tables,
                                                   const DecoderOptions& options, const SoftOptions* soft);

}  // namespace alternant::detail
