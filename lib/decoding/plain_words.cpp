#include "lib/decoding/plain_words.hpp"

namespace alternant::detail {

PlainWords::PlainWords(const CodeTables& tables, const DecoderOptions& options)
    : tables_(&tables),
      gathered_(options.joint || options.detect_erased ? tables.form.word_bytes() : 0),
      erasures_(options.detect_erased ? tables.reach : 0),
      frame_(tables.form, 0, 1) {
  if (!options.detect_erased) return;
  if (!tables.code.is_binary()) throw Error("only a binary code has erased pages to detect");
  blank_.emplace(tables, options);
  ones_.resize(tables.form.word_bytes(), 0xff);
}

void PlainWords::decode(BatchDecoder& batch, Buffer frames, std::size_t frame_bytes, std::size_t depth,
                        const std::uint8_t* erased, Tally& tally) {
  const FrameCursor words(tables_->form, frames, frame_bytes, depth);
  frames_ = frames.data;
  frame_bytes_ = frame_bytes;
  frame_ = words.interleaving();
  erased_ = ErasureFlags(tables_->code, tables_->form, tables_->reach, frames.data, erased, depth);
  batch.begin(*this, depth, tally);
  if (!blank_) batch.screen(words);
  for (std::size_t index = 0; blank_ && index < words.remaining(); ++index) {
    const QueuedWord word = find(index);
    const WordView view = read(word);
    const std::optional<Result> answer = overrule(word, view);
    answer ? batch.settle(word, *answer) : batch.screen(word, view);
  }
  batch.finish();
}

QueuedWord PlainWords::find(std::size_t index) const {
  const std::size_t word = index % frame_.depth();
  return {index, frames_ + index / frame_.depth() * frame_bytes_ + frame_.offset(word),
          tables_->form.origin(frame_.word_bytes(word))};
}

WordView PlainWords::read(const QueuedWord& word) {
  const std::size_t bytes = tables_->form.bytes_from(word.origin);
  if (frame_.depth() == 1) return tables_->form.contiguous(word.start, bytes);
  frame_.gather(word.start, bytes, gathered_.data());
  return tables_->form.contiguous(gathered_.data(), bytes);
}

std::size_t PlainWords::list_erasures(const QueuedWord& word, Element* positions) {
  return erased_.list(word.start, tables_->form.bytes_from(word.origin), positions);
}

std::optional<Result> PlainWords::judge_blank(const WordView& word, Erasures erased) {
  if (!blank_) return std::nullopt;
  return blank_->judge(word, {tables_->form.contiguous(ones_.data(), ones_.size())}, erased);
}

std::optional<Result> PlainWords::overrule(const QueuedWord& word, const WordView& view) {
  if (!blank_) return std::nullopt;
  const std::optional<Erasures> erased = erasures_.of(*this, word);
  return erased ? judge_blank(view, *erased) : std::nullopt;
}

bool PlainWords::subtract(const QueuedWord& word, const Result& errors) {
  tables_->form.subtract(word.start, frame_.depth(), errors.positions, errors.values.data());
  return true;
}

[[gnu::flatten]] bool PlainWords::subtract(const BulkErrors& shared, Tally& tally) {
  // Copies, which no store to a word can be thought to change.
  const BulkErrors errors = shared;
  Tally counted = tally;
  tables_->form.with_subtraction([&, depth = frame_.depth()](const auto& subtract_one) {
    for (LaneMask left = errors.slots; left != 0; left &= left - 1) {
      const std::size_t slot = std::countr_zero(left);
      const std::uint32_t count = errors.counts[slot];
      const auto byte_at = [depth, start = errors.words[slot].start](std::size_t i) {
        return start + i * depth;
      };
      const Element* positions = errors.positions + slot * errors.stride;
      const Element* values = errors.values + slot * errors.stride;
#pragma GCC unroll 4
      for (std::size_t i = 0; i < count; ++i) subtract_one(byte_at, positions[i], values[i]);
      counted.record(errors.words[slot].index, Outcome{Status::corrected, count});
      counted.list(errors.words[slot].index, positions, values, count);
    }
  });
  tally = counted;
  return true;
}

}  // namespace alternant::detail
