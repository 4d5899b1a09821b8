#include "lib/decoding/batch.hpp"

namespace alternant::detail {

BatchDecoder::BatchDecoder(Pipeline& pipeline, const DecoderOptions& options)
    : pipeline_(&pipeline),
      tables_(&pipeline.tables()),
      stride_(padded(tables_->code.r)),
      syndromes_(kBatchWords * stride_),
      gathered_(kBatchWords * tables_->layout.word_bytes()) {
  if (options.joint) joint_.emplace(*tables_, options);
}

void BatchDecoder::flush(Tally& tally) {
  if (queued_ == 0) return;
  pipeline_->solve(queued_);
  for (std::size_t slot = 0; slot < queued_; ++slot) {
    const Damaged& damaged = queue_[slot];
    const Result result = pipeline_->finish(slot, damaged.word);
    const std::size_t changed = result.ok() ? result.positions.size() : 0;
    const auto byte_at = [target = damaged.target, depth = depth_](std::size_t i) {
      return target + i * depth;
    };
    tables_->layout.subtract(byte_at, result.positions.first(changed), result.values.data());
    const bool is_joint = joint_ && depth_ > 1;
    const bool failed = result.status == Status::uncorrectable;
    if (is_joint) joint_->note(damaged.index, pipeline_->syndromes(slot), failed, tally);
    if (!is_joint || !failed) tally.record(damaged.index, result.status, changed);
  }
  queued_ = 0;
}

void BatchDecoder::take(std::uint8_t* words, std::size_t word_bytes, std::span<std::uint8_t* const> targets,
                        std::size_t index, Tally& tally) {
  const SyndromeStage& stage = tables_->syndromes;
  const bool together =
      targets.size() == kBatchWords && stage.compute_batch(words, word_bytes, syndromes_.data(), stride_);
  for (std::size_t w = 0; w < targets.size(); ++w) {
    const Element* computed = &syndromes_[w * stride_];
    if (together && !stage.any(computed)) {
      tally.record(index + w, Status::clean);
      continue;
    }
    const WordView word = tables_->layout.contiguous(words + w * word_bytes, word_bytes);
    if (together) {
      std::copy_n(computed, tables_->code.r, pipeline_->syndromes(queued_));
    } else if (!tables_->layout.holds_symbols(word)) {
      tally.record(index + w, Status::bad_symbol);
      continue;
    } else if (!stage.compute(word, pipeline_->syndromes(queued_))) {
      tally.record(index + w, Status::clean);
      continue;
    }
    queue_[queued_++] = {index + w, word, targets[w]};
    if (queued_ == kBatchWords) flush(tally);
  }
}

void BatchDecoder::decode_words(std::uint8_t* words, std::size_t word_bytes, std::size_t count,
                                Tally& tally) {
  pipeline_->set_erasures({}, 0);
  depth_ = 1;
  std::array<std::uint8_t*, kBatchWords> targets;
  for (std::size_t index = 0; index < count; index += kBatchWords) {
    const std::size_t size = std::min(kBatchWords, count - index);
    for (std::size_t w = 0; w < size; ++w) targets[w] = words + (index + w) * word_bytes;
    take(targets[0], word_bytes, {targets.data(), size}, index, tally);
  }
  flush(tally);
}

void BatchDecoder::decode_frames(Buffer frames, std::size_t frame_bytes, std::size_t depth, Tally& tally) {
  pipeline_->set_erasures({}, 0);
  depth_ = depth;
  if (joint_) joint_->begin(frames.data, frame_bytes, depth);
  const FrameLayout layout(tables_->layout, frame_bytes, depth);
  std::array<std::uint8_t*, kBatchWords> targets;
  std::uint8_t* frame = frames.data;
  for (std::size_t index = 0, word = 0, size = 0; frame != frames.data + frames.bytes; index += size) {
    const std::size_t word_bytes = layout.word_bytes(word);
    size = 0;
    while (size < kBatchWords && frame != frames.data + frames.bytes &&
           layout.word_bytes(word) == word_bytes) {
      const std::size_t run = layout.run(word, kBatchWords - size);
      layout.gather(tables_->units.kernels(), frame, word, run, &gathered_[size * word_bytes]);
      for (const std::size_t end = word + run; word < end; ++word)
        targets[size++] = frame + layout.offset(word, 0);
      if (word == depth) {
        word = 0;
        frame += frame_bytes;
      }
    }
    take(gathered_.data(), word_bytes, {targets.data(), size}, index, tally);
    // The queue refers to the gathered words, which the next ones overwrite.
    flush(tally);
  }
  if (joint_) joint_->finish(tally);
}

}  // namespace alternant::detail
