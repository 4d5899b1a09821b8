#include "lib/decoding/batch.hpp"

#include "lib/lanes/word_block.hpp"

namespace alternant::detail {

// The queue's sink: it takes the errors off each word, and records the outcome.
struct BatchDecoder::Corrector {
  void operator()(const DamagedWord& word, Result& errors, const Element* syndromes) const {
    const WordForm& form = batch->tables_->form;
    if (joint != nullptr && word.erasures == 0) return joint->add(word, errors, syndromes, *tally);
    if (batch->pipeline_->detects_erased() && word.erasures <= batch->tables_->reach) {
      const std::size_t bytes = form.bytes_from(word.origin);
      std::uint8_t* copy = &batch->gathered_[kBatchWords * form.word_bytes()];
      if (frame.depth() > 1) frame.gather(word.start, bytes, copy);
      batch->pipeline_->prefer_erased(form.contiguous(frame.depth() > 1 ? copy : word.start, bytes), errors);
    }
    const std::size_t changed = errors.ok() ? errors.positions.size() : 0;
    form.subtract(word.start, frame.depth(), errors.positions.first(changed), errors.values.data());
    tally->record(word.index, errors.status, changed);
  }

  [[gnu::flatten]] bool operator()(const BulkErrors& shared) const {
    if (joint != nullptr || batch->pipeline_->detects_erased()) return false;
    // Copies, which no store to a word can be thought to change.
    const BulkErrors errors = shared;
    Tally counted = *tally;
    batch->tables_->form.with_subtraction([&, depth = frame.depth()](const auto& subtract) {
      for (LaneMask left = errors.slots; left != 0; left &= left - 1) {
        const std::size_t slot = std::countr_zero(left);
        const std::size_t count = errors.counts[slot];
        const auto byte_at = [depth, start = errors.words[slot].start](std::size_t i) {
          return start + i * depth;
        };
        const Element* positions = errors.positions + slot * errors.stride;
        const Element* values = errors.values + slot * errors.stride;
#pragma GCC unroll 4
        for (std::size_t i = 0; i < count; ++i) subtract(byte_at, positions[i], values[i]);
        counted.record(errors.words[slot].index, Status::corrected, count);
      }
    });
    *tally = counted;
    return true;
  }

  BatchDecoder* batch;
  Interleaving frame;
  JointFrames* joint;
  Tally* tally;
};

BatchDecoder::BatchDecoder(Pipeline& pipeline, DamagedWords& queue, const DecoderOptions& options)
    : pipeline_(&pipeline),
      queue_(&queue),
      tables_(&pipeline.tables()),
      stride_(padded(tables_->code.r)),
      syndromes_(kBatchWords * stride_),
      gathered_((kBatchWords + 1) * tables_->form.word_bytes()) {
  if (options.joint) joint_.emplace(*tables_, options);
}

void BatchDecoder::decode(Buffer frames, std::size_t frame_bytes, std::size_t depth,
                          const std::uint8_t* erased, Tally& tally) {
  const WordForm& form = tables_->form;
  FrameCursor cursor(form, frames, frame_bytes, depth);
  erased_ = ErasureFlags(tables_->code, form, tables_->reach, frames.data, erased, depth);
  Corrector corrector{this, cursor.interleaving(), joint_ && depth > 1 ? &*joint_ : nullptr, &tally};
  if (corrector.joint != nullptr) joint_->begin(frames.data, frame_bytes, depth, erased_);

  if (tables_->lanes && cursor.remaining() > kBatchWords && cursor.interleaving().is_even()) {
    const LaneTables& lanes = *tables_->lanes;
    const std::size_t fewest = lanes.syndromes.fewest_words(form.word_bytes() - cursor.word_bytes(), depth);
    while (fewest <= std::min(cursor.remaining(), lanes.kernels.lanes)) screen_block(cursor, corrector);
  }
  while (cursor.remaining() > 0) screen_group(cursor, corrector);
  queue_->flush(corrector);
  if (corrector.joint != nullptr) joint_->finish(tally);
}

void BatchDecoder::screen_block(FrameCursor& cursor, Corrector& corrector) {
  const LaneKernels& kernels = tables_->lanes->kernels;
  const std::size_t index = cursor.index();
  const std::size_t bytes = cursor.word_bytes();
  const std::size_t count = std::min(cursor.remaining(), kernels.lanes);
  const WordBlock block(kernels, cursor, count);
  const auto [damaged, bad_symbols] = queue_->compute_block_syndromes(
      [&](std::size_t from, std::size_t size, std::uint8_t* rows) { block.read(from, size, rows); },
      tables_->form.word_bytes() - bytes, block.lanes());

  // The clean words are recorded all at once, but for any that may have too many erasures.
  const LaneMask doubtful = erased_.given() ? block.lanes() & ~damaged : bad_symbols;
  corrector.tally->record_clean(index, count, std::popcount(damaged | doubtful));
  for (LaneMask left = doubtful; left != 0; left &= left - 1) {
    const std::size_t lane = std::countr_zero(left);
    corrector.tally->record(index + lane, (bad_symbols >> lane & 1) != 0
                                              ? Status::bad_symbol
                                              : status_of_codeword(block.word(lane), bytes));
  }
  queue_->push_lanes(damaged,
                     [&](std::size_t lane) { push(index + lane, block.word(lane), bytes, corrector); });
}

void BatchDecoder::screen_group(FrameCursor& cursor, Corrector& corrector) {
  const std::size_t index = cursor.index();
  const std::size_t bytes = cursor.word_bytes();
  std::array<std::uint8_t*, kBatchWords> starts;
  std::size_t count = std::min(cursor.remaining(), kBatchWords);
  std::uint8_t* words = gathered_.data();
  if (cursor.interleaving().depth() == 1) {
    cursor.advance({starts.data(), count});
    words = starts[0];
  } else {
    count = cursor.gather(tables_->units.kernels(), starts, words);
  }

  const SyndromeStage& stage = tables_->syndromes;
  const bool together = count == kBatchWords && stage.compute_batch(words, bytes, syndromes_.data(), stride_);
  for (std::size_t w = 0; w < count; ++w) {
    const WordView word = tables_->form.contiguous(words + w * bytes, bytes);
    const Element* computed = &syndromes_[w * stride_];
    if (!together && !tables_->form.holds_symbols(word)) {
      corrector.tally->record(index + w, Status::bad_symbol);
    } else if (together ? stage.any(computed)
                        : pipeline_->compute_syndromes(word, queue_->next_syndromes())) {
      if (together) copy_syndromes(computed, tables_->code.r, queue_->next_syndromes());
      push(index + w, starts[w], bytes, corrector);
    } else {
      corrector.tally->record(index + w, status_of_codeword(starts[w], bytes));
    }
  }
}

inline void BatchDecoder::push(std::size_t index, std::uint8_t* start, std::size_t bytes,
                               Corrector& corrector) {
  queue_->push(
      {index, start, tables_->form.origin(bytes), erased_.list(start, bytes, queue_->next_erasures())},
      corrector);
}

// With too many erasures, other codewords fit as well.
inline Status BatchDecoder::status_of_codeword(const std::uint8_t* start, std::size_t bytes) {
  return erased_.list(start, bytes, queue_->next_erasures()) > tables_->reach ? Status::uncorrectable
                                                                              : Status::clean;
}

}  // namespace alternant::detail
