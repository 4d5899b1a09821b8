#include "lib/frames/frame_decoding.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

#include "lib/interface/access.hpp"
#include "lib/words/interleaving.hpp"

namespace alternant::detail {
namespace {

// Erased words are recognised here, before they are unmasked, so the decoder must not look for them.
DecoderOptions for_word_decoder(DecoderOptions options) {
  if (options.detect_erased && options.joint)
    throw Error("joint decoding and detecting erased pages do not go together");
  options.detect_erased = false;
  return options;
}

}  // namespace

FrameDecoding::FrameDecoding(std::shared_ptr<const FrameTables> frames, const DecoderOptions& options,
                             const SoftOptions* soft)
    : frames_(std::move(frames)),
      placement_(&frames_->placement),
      bytes_(placement_->word_bytes()),
      parity_bytes_(frames_->tables.form.parity_bytes()),
      decoder_(frames_->code, for_word_decoder(options)),
      joint_(options.joint),
      precoder_(*frames_),
      capacity_(joint_ ? frames_->layout.words : frames_->batch_words()),
      spare_word_(bytes_),
      spare_frame_(frames_->frame_bytes()),
      scratch_(placement_->scratch_bytes()) {
  if (options.detect_erased || (frames_->layout.erased_ones && !joint_))
    erased_.emplace(*frames_, decoder_, options.radius.value_or(frames_->code.t()));
  if (soft != nullptr) {
    soft_.emplace(frames_->code, *soft);
    map_llrs();
  }
  in_place_ = frames_->is_native && !erased_;
  if (in_place_) return;
  if (!joint_ && LongBinaryWords::serves(*frames_))
    long_words_.emplace(*frames_, for_word_decoder(options), erased_.has_value());
  slots_.reserve(capacity_);
  words_.resize(capacity_ * bytes_);
  parities_.resize(capacity_ * parity_bytes_);
  flags_.resize(words_.size());
  interleaved_.resize(joint_ ? 2 * words_.size() : 0);
  outcomes_.resize(capacity_);
}

void FrameDecoding::decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count,
                           Tally& tally) {
  const std::size_t frame_bytes = frames_->frame_bytes();
  const std::size_t words = frames_->layout.words;
  if (in_place_) {
    const auto flags =
        erased != nullptr ? std::optional(ConstBuffer(erased, count * frame_bytes)) : std::nullopt;
    std::ignore = Access::decode(decoder_, {frames, count * frame_bytes}, frame_bytes, words, flags, tally);
    return;
  }
  const bool is_long = long_words_ && erased == nullptr;
  for (std::size_t i = 0; i < count; ++i) {
    std::uint8_t* frame = frames + i * frame_bytes;
    for (std::size_t word = 0; word < words; ++word) {
      if (is_long && long_words_->submit(frame, word, i * words + word, tally)) continue;
      enqueue({frame, word, i * words + word, 0}, erased != nullptr ? erased + i * frame_bytes : nullptr,
              tally);
    }
  }
  if (is_long) long_words_->flush(tally);
  flush(erased != nullptr, tally);
}

void FrameDecoding::enqueue(Slot slot, const std::uint8_t* flags, Tally& tally) {
  const std::size_t at = slots_.size() * bytes_;
  placement_->gather(slot.frame, slot.word, &words_[at], scratch_.data());
  if (flags != nullptr) placement_->gather(flags, slot.word, &flags_[at], scratch_.data(), true);
  if (erased_) {
    slot.distance_to_erased = erased_->distance(&words_[at], slot.word);
    if (slot.distance_to_erased == 0 && flags == nullptr)
      return tally.record(slot.index,
                          erased_->ones_are_a_codeword(slot.word) ? Status::clean : Status::erased);
  }
  std::memcpy(&parities_[slots_.size() * parity_bytes_], &words_[at + bytes_ - parity_bytes_], parity_bytes_);
  frames_->toggle_mask(&words_[at], slot.word);
  slots_.push_back(slot);
  if (slots_.size() == capacity_) flush(flags != nullptr, tally);
}

void FrameDecoding::flush(bool has_flags, Tally& tally) {
  if (slots_.empty()) return;
  const Buffer words(words_.data(), slots_.size() * bytes_);
  const std::span<Outcome> outcomes(outcomes_.data(), slots_.size());
  if (joint_) {
    decode_jointly(has_flags);
  } else if (has_flags) {
    std::ignore = decoder_.decode_with_erasures(words, {flags_.data(), words.bytes}, bytes_, 1, outcomes);
  } else {
    std::ignore = decoder_.decode_many(words, bytes_, outcomes);
  }
  for (std::size_t i = 0; i < slots_.size(); ++i) write_back(i, outcomes[i], tally);
  slots_.clear();
}

// The batch is one frame.
void FrameDecoding::decode_jointly(bool has_flags) {
  const std::size_t size = words_.size();
  const Interleaving frame(frames_->tables.form, size, capacity_);
  if (!has_flags) std::ranges::fill(flags_, 0);
  for (std::size_t w = 0; w < capacity_; ++w) {
    frame.scatter(&words_[w * bytes_], bytes_, &interleaved_[frame.offset(w)]);
    frame.scatter(&flags_[w * bytes_], bytes_, &interleaved_[size + frame.offset(w)]);
  }
  std::ignore = decoder_.decode_with_erasures({interleaved_.data(), size}, {&interleaved_[size], size}, size,
                                              capacity_, outcomes_);
  for (std::size_t w = 0; w < capacity_; ++w)
    frame.gather(&interleaved_[frame.offset(w)], bytes_, &words_[w * bytes_]);
}

void FrameDecoding::write_back(std::size_t i, Outcome outcome, Tally& tally) {
  const Slot& slot = slots_[i];
  std::uint8_t* gathered = &words_[i * bytes_];
  // A correction to what the frame does not store can only be a miscorrection.
  if (outcome.status == Status::corrected && !placement_->fits(gathered, slot.word))
    outcome = {Status::uncorrectable};
  // A damaged erased word may also lie within the radius of a codeword, and the nearer wins. A tie is far
  // likelier to be erased, but plain words keep the rule of Decoder, which gives it to the codeword.
  const bool erased_wins_ties = erased_ && !frames_->is_plain && !erased_->ones_are_a_codeword(slot.word);
  const bool erased_is_nearer = outcome.status == Status::uncorrectable ||
                                (outcome.status == Status::corrected &&
                                 slot.distance_to_erased < outcome.changed + (erased_wins_ties ? 1U : 0U));
  if (erased_ && erased_is_nearer && slot.distance_to_erased <= erased_->radius()) {
    outcome = {Status::erased};
    placement_->scatter(erased_->ones(slot.word), slot.word, slot.frame, scratch_.data());
  } else if (outcome.status == Status::corrected) {
    frames_->toggle_mask(gathered, slot.word);
    // Few errors fall in the parity, which is often the slower part to put back.
    const bool parity_stays =
        std::memcmp(gathered + bytes_ - parity_bytes_, &parities_[i * parity_bytes_], parity_bytes_) == 0;
    placement_->scatter(gathered, slot.word, slot.frame, scratch_.data(),
                        parity_stays ? Placement::Parts::data : Placement::Parts::both);
  }
  tally.record(slot.index, outcome.status, outcome.changed, outcome.beyond_radius);
}

// A copy of the frame, unmasked, in which each word's data is its message.
const std::uint8_t* FrameDecoding::with_message_as_data(const std::uint8_t* frame, bool flags) {
  const FrameTables& tables = *frames_;
  const bool unmask = tables.masks_data && !flags;
  std::uint8_t* copy = spare_frame_.data();
  std::copy_n(frame, spare_frame_.size(), copy);
  if (unmask) add_bytes(tables.mask.data(), copy, tables.mask.size());
  for (std::size_t word = 0; (unmask || precoder_.is_needed()) && word < tables.layout.words; ++word) {
    // An erased word was never masked or precoded, so its ones stay ones.
    if (erased_ && !flags && !erased_->ones_are_a_codeword(word)) {
      placement_->gather(frame, word, spare_word_.data(), scratch_.data());
      if (erased_->distance(spare_word_.data(), word) == 0) {
        placement_->scatter(spare_word_.data(), word, copy, scratch_.data());
        continue;
      }
    }
    if (precoder_.is_needed())
      flags ? precoder_.erasures_to_message(copy, word) : precoder_.to_message(copy, word);
  }
  return copy;
}

void FrameDecoding::extract(const std::uint8_t* frames, std::uint8_t* messages, std::size_t count,
                            bool flags) {
  const FrameTables& tables = *frames_;
  // A message may be written over its frame, and only whole bytes can be moved over themselves.
  const bool needs_copy = tables.masks_data || precoder_.is_needed() || !tables.data_is_bytes;
  const std::size_t bytes = tables.message_bytes();
  for (std::size_t i = 0; i < count; ++i, frames += tables.frame_bytes(), messages += bytes) {
    tables.data_to_message(needs_copy ? with_message_as_data(frames, flags) : frames, messages);
    if (!tables.has_unused_bits) continue;
    std::transform(messages, messages + bytes, tables.used_in_message.data(), messages,
                   std::bit_and<std::uint8_t>());
  }
}

}  // namespace alternant::detail
