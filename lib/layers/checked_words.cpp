#include "lib/layers/checked_words.hpp"

#include <cmath>

namespace alternant::detail {
namespace {

// A CRC over the whole message catches the noise that soft decoding would otherwise have to refuse.
SoftOptions relying_on_crcs(const Stack& stack, SoftOptions options) {
  constexpr float kUsualNoise = 0.001F;
  if (stack.crcs_cover_message && !options.accept_noise && !options.threshold)
    options.accept_noise =
        std::min(1.0F, std::ldexp(kUsualNoise, static_cast<int>(std::min<std::size_t>(stack.crc_bits, 32))));
  return options;
}

}  // namespace

CheckedWords::CheckedWords(std::shared_ptr<const LayeredTables> tables, std::size_t alternative,
                           const DecoderOptions& options, const SoftOptions* soft)
    : LayeredDecoding(std::move(tables), soft != nullptr),
      stack_(tables_->stacks[alternative]),
      code_(stack_.codes[0], options),
      words_(code_.frames->layout.words),
      at_once_(std::max<std::size_t>(kBatchBytes / stack_.frame_bytes(), 1)),
      share_(soft != nullptr ? code_.frames->code.n() : code_.frames->code.r()),
      has_checks_(!stack_.crcs.empty() || !stack_.spec.stream.match.empty()),
      received_(at_once_ * stack_.frame_bytes()),
      outcomes_(at_once_ * words_),
      is_blank_(outcomes_.size()),
      positions_(std::max(at_once_ * code_.frames->code.r(), share_) * words_),
      values_(positions_.size()),
      message_(stack_.message_bytes()) {
  if (soft != nullptr) code_.soft.emplace(*code_.frames, relying_on_crcs(stack_, *soft));
  if (code_.placed.detects_blank()) bits_.emplace(*code_.frames);
  if (stack_.pages && stack_.pages->mark && stack_.pages->mark->is_certain &&
      !stack_.pages->mark->is_in_message)
    mark_ = stack_.pages->mark->at;
  tells_blank_words_ =
      !tables_->is_layered() && stack_.pages && stack_.pages->on_message.empty() && !has_checks_;
  marks_.resize(mark_ ? at_once_ : 0);
}

void CheckedWords::toggle_key(std::uint8_t* frame, std::size_t slot, std::size_t page) const {
  if (!stack_.pages || !bits_) return;
  stack_.pages->keys.add_to(frame, page);
  for (std::size_t word = 0; word < words_; ++word) {
    if (is_blank_[slot * words_ + word]) bits_->add(stack_.pages->keys.of(page).data(), frame, word);
  }
}

bool CheckedWords::has_zero_word(const Pages& pages) const {
  for (std::size_t i = 0; bits_ && i < pages.count; ++i) {
    for (std::size_t word = 0; word < words_; ++word) {
      if (bits_->is_nearly(0, pages.frames + i * stack_.frame_bytes(), word)) return true;
    }
  }
  return false;
}

// A reader that fails gives zeros. They are a codeword, whose message would be the scrambler itself.
void CheckedWords::refuse_wiped_words(const Pages& pages) {
  for (std::size_t i = 0; stack_.pages && bits_ && i < pages.count; ++i) {
    const std::size_t at = i * stack_.frame_bytes();
    std::ranges::fill(scratch_, 0);
    stack_.write_message(stack_.pages->scramblers.of(pages.number + i).data(), scratch_.data());
    for (std::size_t word = 0; word < words_; ++word) {
      if (!bits_->is_nearly(0, &received_[at], word) || bits_->is_nearly(0, scratch_.data(), word)) continue;
      bits_->copy(&received_[at], pages.frames + at, word);
      outcomes_[i * words_ + word] = {Status::uncorrectable};
    }
  }
}

void CheckedWords::decode_pages(const Pages& pages, Tally& tally, std::size_t slot) {
  const std::size_t bytes = stack_.frame_bytes();
  const std::size_t share = code_.frames->code.r();
  for (std::size_t first = 0; first < pages.count; first += at_once_) {
    const Pages some = pages.part(first, at_once_, bytes);
    for (std::size_t i = 0; mark_ && i < some.count; ++i) marks_[i] = some.frames[i * bytes + *mark_];
    for (std::size_t i = 0; has_keys() && bits_ && i < some.count; ++i) {
      for (std::size_t word = 0; word < words_; ++word)
        is_blank_[i * words_ + word] = bits_->is_nearly(0xff, some.frames + i * bytes, word);
      toggle_key(some.frames + i * bytes, i, some.number + i);
    }
    const bool may_be_wiped = stack_.pages && stack_.pages->hides_zeros && has_zero_word(some);
    if (has_checks_ || may_be_wiped) std::copy_n(some.frames, some.count * bytes, received_.begin());
    Tally own = own_tally(some.count, tally.lists() ? share : 0);
    code_.decode({some.frames, some.count * bytes}, some.erased, own);
    if (may_be_wiped) refuse_wiped_words(some);
    for (std::size_t i = 0; i < some.count; ++i) {
      conclude(some.frames + i * bytes, i, slot + first + i, share, tally);
      if (has_keys()) toggle_key(some.frames + i * bytes, i, some.number + i);
      // Some writers force the mark to ones after encoding. To repair that would make a good block look bad.
      if (mark_ && zeros_in(marks_[i]) < kZerosOfAMark) some.frames[i * bytes + *mark_] |= marks_[i];
    }
  }
}

void CheckedWords::decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                               std::span<SoftScore> scores) {
  const std::size_t bytes = stack_.frame_bytes();
  for (std::size_t i = 0; code_.soft && i < count; ++i, llrs += 8 * bytes) {
    const std::span<SoftScore> own_scores = scores.empty() ? scores : scores.subspan(i * words_, words_);
    Tally own = own_tally(1, tally.lists() ? share_ : 0);
    code_.soft->write_signs(llrs, received_.data());
    code_.soft->decode(code_.placed, llrs, frames + i * bytes, 1, own, own_scores);
    if (!conclude(frames + i * bytes, 0, i, share_, tally)) std::ranges::fill(own_scores, SoftScore{});
  }
}

// Counts them, and if there are any, sets their bits alone in `copy_`.
std::size_t CheckedWords::mark_blank_words(const std::uint8_t* frame) {
  const bool is_scrambled = stack_.pages && stack_.pages->is_scrambled();
  std::size_t count = 0;
  for (std::size_t word = 0; bits_ && word < words_; ++word) {
    if (!bits_->is_nearly(0xff, frame, word) || !(is_scrambled || code_.placed.is_blank(frame, word)))
      continue;
    if (count++ == 0) std::ranges::fill(copy_, 0);
    bits_->set_ones(copy_.data(), word);
  }
  return count;
}

std::size_t CheckedWords::extract(const Extraction& frame, std::uint8_t* message, std::size_t room) {
  const std::size_t bytes = stack_.message_bytes();
  if (frame.content == Placement::Content::flags || bytes > room)
    return write_message(stack_, frame.start, message, room);
  if (!bits_) return write_message(stack_, unmasked(stack_, frame.start), message, room);
  // Decoding has told the blank words already, unless they pass for written ones under a constant.
  if (frame.outcome != nullptr && tells_blank_words_ &&
      std::ranges::count(std::span(frame.outcome, words_), Status::erased, &Outcome::status) == 0)
    return write_message(stack_, frame.start, message, room);
  if (is_all(0xff, frame.start, stack_.frame_bytes())) {
    std::ranges::copy(stack_.used_in_message, message);
    return bytes;
  }
  const std::size_t blank = mark_blank_words(frame.start);
  if (blank > 0) stack_.read_message(copy_.data(), message_.data());
  write_message(stack_, stack_.pages || blank == words_ ? frame.start : unmasked(stack_, frame.start),
                message, room);
  if (stack_.pages && blank < words_) stack_.pages->on_message.add_to(message, frame.number);
  if (blank > 0)
    std::ranges::transform(message_, std::span(message, bytes), message, std::bit_or<std::uint8_t>());
  return bytes;
}

Tally CheckedWords::own_tally(std::size_t frames, std::size_t share) {
  const std::size_t words = frames * words_;
  Tally tally({outcomes_.data(), words},
              {{positions_.data(), words * share}, {values_.data(), words * share}});
  tally.begin(words);
  return tally;
}

// Passes on what became of a frame's words, unless the frame's other checks refuse it.
bool CheckedWords::conclude(std::uint8_t* frame, std::size_t slot, std::size_t number, std::size_t share,
                            Tally& tally) {
  const std::span<const Outcome> outcomes(&outcomes_[slot * words_], words_);
  const auto has = [&](Status status) {
    return [status](const Outcome& word) { return word.status == status; };
  };
  const bool is_judged = has_checks_ && !std::ranges::all_of(outcomes, has(Status::erased));
  const bool is_refused = is_judged && (std::ranges::any_of(outcomes, has(Status::uncorrectable)) ||
                                        !passes_checks(stack_, unmasked(stack_, frame)));
  if (is_refused) std::copy_n(&received_[slot * stack_.frame_bytes()], stack_.frame_bytes(), frame);
  for (std::size_t word = 0; word < words_; ++word) {
    const Outcome& outcome = outcomes[word];
    tally.record(number * words_ + word,
                 is_refused ? Outcome{.status = Status::uncorrectable, .wrong_marker = outcome.wrong_marker}
                            : outcome);
    const std::size_t at = (slot * words_ + word) * share;
    if (!is_refused && tally.lists())
      tally.list(number * words_ + word, &positions_[at], &values_[at],
                 std::min<std::size_t>(outcome.changed, share));
  }
  return !is_refused;
}

}  // namespace alternant::detail
