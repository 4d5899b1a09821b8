// What a FrameDecoder owns. The members refer to each other, so this is never copied or moved.
#pragma once

#include "lib/decoding/plain_words.hpp"
#include "lib/frames/messages.hpp"
#include "lib/frames/soft_frames.hpp"
#include "lib/frames/zero_words.hpp"

namespace alternant::detail {

struct FrameDecoding {
  FrameDecoding(std::shared_ptr<const FrameTables> shared, const DecoderOptions& options)
      : frames(std::move(shared)),
        pipeline(frames->tables, options),
        queue(pipeline, options.solver, 0),
        batches(pipeline, queue, options),
        plain(frames->tables, {.joint = options.joint}),
        placed(*frames, pipeline, options),
        messages(*frames, placed),
        zeros(*frames) {
    queue.use(frames->tables.units.choice().part<BatchKernels>());
  }

  // Sizes have been checked. `erased` is null, or flags as long as the frames.
  void decode(Buffer bytes, const std::uint8_t* erased, Tally& tally) {
    // A plain word's positions count its padding, and a frame's do not.
    const bool has_padding = frames->tables.form.origin(frames->placement.word_bytes()) < 0;
    if (frames->is_native && !placed.detects_blank() && !(has_padding && tally.lists())) {
      plain.decode(batches, bytes, frames->frame_bytes(), frames->layout.words, erased, tally);
    } else {
      placed.decode(batches, bytes.data, erased, bytes.bytes / frames->frame_bytes(), tally);
    }
  }

  std::shared_ptr<const FrameTables> frames;
  Pipeline pipeline;
  DamagedWords queue;
  BatchDecoder batches;
  PlainWords plain;
  FrameWords placed;
  MessageReader messages;
  ZeroWords zeros;
  std::optional<SoftFrames> soft;
};

}  // namespace alternant::detail
