// Frames of one code, with CRCs, a `match` or an `out` over it.
#include <cmath>

#include "lib/layers/layered_decoding.hpp"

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

class CheckedWords final : public LayeredDecoding {
 public:
  CheckedWords(std::shared_ptr<const LayeredTables> tables, const DecoderOptions& options,
               const SoftOptions* soft)
      : LayeredDecoding(std::move(tables), soft != nullptr),
        stack_(tables_->first()),
        code_(stack_.codes[0], options),
        words_(code_.frames->layout.words),
        at_once_(std::max<std::size_t>(kBatchBytes / stack_.frame_bytes(), 1)),
        share_(soft != nullptr ? code_.frames->code.n() : code_.frames->code.r()),
        received_(at_once_ * stack_.frame_bytes()),
        outcomes_(at_once_ * words_),
        positions_(std::max(at_once_ * code_.frames->code.r(), share_) * words_),
        values_(positions_.size()),
        message_(code_.frames->message_bytes()) {
    if (soft != nullptr) code_.soft.emplace(*code_.frames, relying_on_crcs(stack_, *soft));
  }

  void decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count, Tally& tally) override {
    const std::size_t bytes = stack_.frame_bytes();
    for (std::size_t first = 0; first < count; first += at_once_) {
      const std::size_t some = std::min(at_once_, count - first);
      std::copy_n(frames + first * bytes, some * bytes, received_.begin());
      Tally own = own_tally(some, tally.lists() ? code_.frames->code.r() : 0);
      code_.decode({frames + first * bytes, some * bytes},
                   erased == nullptr ? nullptr : erased + first * bytes, own);
      for (std::size_t i = 0; i < some; ++i)
        conclude(frames + (first + i) * bytes, i, first + i, code_.frames->code.r(), tally);
    }
  }

  void decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                   std::span<SoftScore> scores) override {
    const std::size_t bytes = stack_.frame_bytes();
    for (std::size_t i = 0; code_.soft && i < count; ++i, llrs += 8 * bytes) {
      const std::span<SoftScore> own_scores = scores.empty() ? scores : scores.subspan(i * words_, words_);
      Tally own = own_tally(1, tally.lists() ? share_ : 0);
      code_.soft->write_signs(llrs, received_.data());
      code_.soft->decode(code_.placed, llrs, frames + i * bytes, 1, own, own_scores);
      if (!conclude(frames + i * bytes, 0, i, share_, tally)) std::ranges::fill(own_scores, SoftScore{});
    }
  }

  std::size_t extract(const std::uint8_t* frame, std::uint8_t* message, std::size_t room,
                      Placement::Content content) override {
    if (stack_.spec.layers.out_is_data) {
      code_.messages.read(frame, message, 1, content);
      return stack_.message_bytes();
    }
    if (content == Placement::Content::flags) return write_message(stack_, frame, message, room);
    if (!code_.placed.detects_blank()) return write_message(stack_, unmasked(stack_, frame), message, room);
    // The code's own reader knows what blank words give.
    code_.messages.read(frame, message_.data(), 1, content);
    std::copy_n(frame, copy_.size(), copy_.begin());
    stack_.toggle_mask(copy_.data());
    code_.frames->message_to_data(message_.data(), copy_.data());
    return write_message(stack_, copy_.data(), message, room);
  }

 private:
  static constexpr std::size_t kBatchBytes = std::size_t{64} << 10;

  Tally own_tally(std::size_t frames, std::size_t share) {
    const std::size_t words = frames * words_;
    Tally tally({outcomes_.data(), words},
                {{positions_.data(), words * share}, {values_.data(), words * share}});
    tally.begin(words);
    return tally;
  }

  // Passes on what became of a frame's words, unless the frame's other checks refuse it.
  bool conclude(std::uint8_t* frame, std::size_t slot, std::size_t number, std::size_t share, Tally& tally) {
    const std::span<const Outcome> outcomes(&outcomes_[slot * words_], words_);
    const auto has = [&](Status status) {
      return [status](const Outcome& word) { return word.status == status; };
    };
    const bool is_judged = (!stack_.crcs.empty() || !stack_.spec.stream.match.empty()) &&
                           !std::ranges::all_of(outcomes, has(Status::erased));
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

  const Stack& stack_;
  FrameDecoding code_;
  std::size_t words_;
  std::size_t at_once_;
  std::size_t share_;  // Of a word in the lists of soft decoding.
  std::vector<std::uint8_t> received_;
  std::vector<Outcome> outcomes_;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;
  std::vector<std::uint8_t> message_;
};

}  // namespace

std::unique_ptr<LayeredDecoding> make_checked_words(std::shared_ptr<const LayeredTables> tables,
                                                    const DecoderOptions& options, const SoftOptions* soft) {
  return std::make_unique<CheckedWords>(std::move(tables), options, soft);
}

}  // namespace alternant::detail
