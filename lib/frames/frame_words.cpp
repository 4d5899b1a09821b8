#include "lib/frames/frame_words.hpp"

#include <bit>

#include "lib/frames/word_bits.hpp"
#include "lib/words/erasure_flags.hpp"

namespace alternant::detail {
namespace {

std::optional<BlankFlash> blank_flash_for(const FrameTables& frames, const DecoderOptions& options) {
  if (!options.detect_erased && !frames.layout.erased_ones) return std::nullopt;
  if (!std::has_single_bit(frames.code.q()))
    throw Error("only symbols that are made of bits can be erased to ones");
  return BlankFlash(frames.tables, options);
}

}  // namespace

FrameWords::FrameWords(const FrameTables& frames, Pipeline& pipeline, const DecoderOptions& options)
    : frames_(&frames),
      pipeline_(&pipeline),
      placement_(&frames.placement),
      form_(&frames.tables.form),
      words_(frames.layout.words),
      bytes_(placement_->word_bytes()),
      reads_in_place_(bytes_ >= frames.tables.plan.in_place_from),
      blank_(blank_flash_for(frames, options)),
      marker_(frames, blank_ ? MarkerCheck::Blank::passes : MarkerCheck::Blank::fails),
      differences_(frames.tables, frames.tables.reach),
      erasures_(frames.tables.reach),
      block_(reads_in_place_ ? 0 : frames.batch_words() * bytes_),
      spare_(bytes_),
      flags_(bytes_),
      scratch_(placement_->scratch_bytes()),
      positions_(frames.tables.reach),
      values_(frames.tables.reach) {
  for (std::size_t word = 0; word < (reads_in_place_ ? words_ : 1); ++word) shapes_.push_back(shape_of(word));
  if (blank_ || frames.is_scrambled) ones_ = gather_constant(frames.used_in_frame);
  for (std::size_t word = 0; blank_ && word < words_; ++word)
    clearances_.push_back(blank_->clearance(blank_word(word)));
  if (frames.is_scrambled) zeros_ = gather_constant(std::vector<std::uint8_t>(frames.frame_bytes()));
}

[[gnu::flatten]] void FrameWords::decode(BatchDecoder& batch, std::uint8_t* frames,
                                         const std::uint8_t* erased, std::size_t count, Tally& tally) {
  open(frames, erased);
  batch.begin(*this, words_, tally);
  // The block holds the words from `first` on. One that drops out ends it, since it has no gaps.
  std::size_t first = 0;
  const auto end_block = [&](std::size_t end, std::size_t next) {
    if (!reads_in_place_ && end > first)
      batch.screen(FrameCursor(*form_, {block_.data(), (end - first) * bytes_}, bytes_, 1), first);
    first = next;
  };
  for (std::size_t i = 0, index = 0; i < count; ++i) {
    const std::size_t at = i * frames_->frame_bytes();
    const auto is_known = [&](std::size_t bit) {
      return erased == nullptr ||
             (frames_->code.q() == 2 ? !Bits(erased + at, frames_->resolved.order).get(bit)
                                     : erased[at + bit / 8] == 0);
    };
    if (!admit(i, is_known, tally)) {
      end_block(index, index + words_);
      index += words_;
      continue;
    }
    // Where no word can drop out, as many are read at once as the block has room for.
    std::size_t word = 0;
    while (word < words_ && words_ > 1 && !reads_in_place_ && ones_.empty()) {
      if ((index - first) * bytes_ == block_.size()) end_block(index, index);
      const std::size_t end = std::min(words_, word + frames_->batch_words() - (index - first));
      placement_->gather_many(frames + at, word, end - word, &block_[(index - first) * bytes_],
                              scratch_.data());
      for (; word < end; ++word, ++index) frames_->toggle_mask(&block_[(index - first) * bytes_], word);
    }
    for (; word < words_; ++word, ++index) {
      if ((index - first) * bytes_ == block_.size()) end_block(index, index);
      const WordView view =
          read(frames + at, word, reads_in_place_ ? spare_.data() : &block_[(index - first) * bytes_]);
      const QueuedWord queued{index, frames + at, view.origin};
      if (const std::optional<Result> answer = overrule(queued, word, view)) {
        batch.settle(queued, *answer);
        end_block(index, index + 1);
      } else if (reads_in_place_) {
        frames_->tables.plan.took(Task::frames, Route::in_place);
        batch.screen(queued, view);
      }
    }
  }
  end_block(count * words_, 0);
  batch.finish();
}

FrameWords::Shape FrameWords::shape_of(std::size_t word) const {
  Shape shape{.data_bytes = bytes_ - form_->parity_bytes()};
  if (const auto run = placement_->in_place(word, Part::Kind::data); run && reads_in_place_) {
    shape.data = run->start;
    shape.data_bytes = run->bytes;
  }
  if (const auto run = placement_->in_place(word, Part::Kind::parity);
      run && reads_in_place_ && frames_->mask.empty())
    shape.parity = run->start;
  shape.origin = form_->origin(shape.data_bytes + form_->parity_bytes());
  return shape;
}

QueuedWord FrameWords::find(std::size_t index) const {
  return {index, start_ + index / words_ * frames_->frame_bytes(), shape(index % words_).origin};
}

WordView FrameWords::read(const std::uint8_t* frame, std::size_t word, std::uint8_t* buffer) {
  const auto [data, parity, data_bytes, origin] = shape(word);
  if (data == kCopied || parity == kCopied) {
    using enum Placement::Parts;
    placement_->gather(frame, word, buffer, scratch_.data(), Placement::Content::symbols,
                       parity != kCopied ? only_data
                       : data != kCopied ? only_parity
                                         : both);
    frames_->toggle_mask(buffer, word);
  }
  auto* bytes = const_cast<std::uint8_t*>(frame);
  return {data == kCopied ? buffer : bytes + data, data_bytes,
          parity == kCopied ? buffer + bytes_ - form_->parity_bytes() : bytes + parity, origin};
}

std::size_t FrameWords::list_erasures(const QueuedWord& word, Element* positions) {
  placement_->gather(erased_ + word.index / words_ * frames_->frame_bytes(), word.index % words_,
                     flags_.data(), scratch_.data(), Placement::Content::flags);
  return ErasureFlags(frames_->tables.code, *form_, frames_->tables.reach, flags_.data(), flags_.data(), 1)
      .list(flags_.data(), bytes_, positions);
}

bool FrameWords::subtract(const QueuedWord& word, const Result& errors) {
  // A word of the block starts there, and not in its frame.
  return placement_->subtract(start_ + word.index / words_ * frames_->frame_bytes(), word.index % words_,
                              word.origin, errors);
}

void FrameWords::renumber(const QueuedWord& word, std::span<std::uint32_t> positions) const {
  placement_->to_indices(word.index % words_, word.origin, positions);
}

std::vector<std::uint8_t> FrameWords::gather_constant(const std::vector<std::uint8_t>& frame) {
  std::vector<std::uint8_t> words(words_ * bytes_);
  for (std::size_t word = 0; word < words_; ++word) {
    placement_->gather(frame.data(), word, &words[word * bytes_], scratch_.data());
    frames_->toggle_mask(&words[word * bytes_], word);
  }
  return words;
}

WordView FrameWords::constant_word(std::vector<std::uint8_t>& words, std::size_t word) const {
  return form_->contiguous(&words[word * bytes_], bytes_);
}

std::optional<Result> FrameWords::overrule(const QueuedWord& queued, std::size_t word, const WordView& view) {
  if (ones_.empty()) return std::nullopt;
  const std::optional<Erasures> erased = erasures_.of(*this, queued);
  if (!erased) return std::nullopt;
  if (const std::optional<Result> answer = judge_blank(word, view, *erased))
    return answer->status == Status::erased ? without_marks(queued, word, *answer) : *answer;
  if (frames_->is_scrambled && is_dropout(word, view, *erased)) return Result{Status::uncorrectable};
  return std::nullopt;
}

// A frame that starts late has its marker further on. One that starts early has lost it, and ends in bytes
// that are not its own.
[[gnu::noinline]] bool FrameWords::burst_explains_marker(std::size_t frame) {
  const std::uint8_t* start = start_ + frame * frames_->frame_bytes();
  const bool has_whole_half = marker_.has_whole_half(start);
  for (std::size_t index = frame * words_; !has_whole_half && index < (frame + 1) * words_; ++index) {
    if (!decodes_with_its_end_right(find(index))) return false;
  }
  return !marker_.lies_elsewhere(start);
}

// Whether the word decodes alone, with no error in the last two bytes that the frame's words have.
bool FrameWords::decodes_with_its_end_right(const QueuedWord& word) {
  const WordView view = read(word);
  const std::optional<Erasures> erased = erasures_.of(*this, word);
  if (!erased || !form_->holds_symbols(view)) return false;
  const Result errors = pipeline_->locate({pipeline_->syndromes(view), *erased, view.origin});
  std::size_t end = frames_->frame_bytes();
  while (frames_->used_in_frame[end - 1] == 0) --end;
  const std::size_t number = word.index % words_;
  return errors.ok() && std::ranges::none_of(errors.positions, [&](std::uint32_t index) {
           renumber(word, {&index, 1});
           return index >= placement_->positions(number).size() ||
                  placement_->place(number, index, 0) / 8 + 2 >= end;
         });
}

// A scrambler is there so that no long run of one bit is ever sent. Such a run may be a codeword all the
// same, as it is in CCSDS. Joint and soft decoding could reach it from past the radius.
bool FrameWords::is_dropout(std::size_t word, const WordView& view, Erasures erased) {
  const Code& code = frames_->code;
  const std::size_t message = placement_->positions(word).size() - (code.n() - code.k());
  const std::size_t known = message - std::min(message, erased.size());
  // A real message would have to match the mask in three quarters of 64 bits or more.
  if (known * std::countr_zero(code.q()) < 64) return false;
  const std::size_t near = std::min(known / 4, frames_->tables.reach - erased.size());
  return differences_.between(view, constant_word(zeros_, word), near, erased) ||
         differences_.between(view, constant_word(ones_, word), near, erased);
}

[[gnu::noinline]] Result FrameWords::without_marks(const QueuedWord& queued, std::size_t word,
                                                   const Result& flips) {
  const std::uint8_t* flags = erased_ != nullptr ? erased_ + (queued.start - start_) : nullptr;
  std::size_t count = 0;
  for (std::size_t e = 0; e < flips.positions.size(); ++e) {
    std::uint32_t index = flips.positions[e];
    renumber(queued, {&index, 1});
    const std::size_t at = placement_->place(word, index, std::countr_zero(flips.values[e])) / 8;
    const bool is_mark =
        std::popcount(static_cast<std::uint8_t>(~queued.start[at] & frames_->used_in_frame[at])) >=
        kZerosOfAMark;
    if (is_mark && (flags == nullptr || flags[at] == 0)) continue;
    positions_[count] = flips.positions[e];
    values_[count++] = flips.values[e];
  }
  return {Status::erased, {positions_.data(), count}, {values_.data(), count}};
}

bool FrameWords::is_blank(const std::uint8_t* frame, std::size_t word) {
  // This spares most words their copy. A wrong symbol touches three bytes at most.
  const std::span<const std::uint8_t> start = placement_->leading_bytes(frame, word);
  if (!blank_ || differ_at_start(3 * frames_->code.t(), start.data(),
                                 &frames_->used_in_frame[start.data() - frame], start.size()))
    return false;
  const std::optional<Result> answer = judge_blank(word, read(frame, word, spare_.data()), {});
  return answer && answer->status == Status::erased;
}

}  // namespace alternant::detail
