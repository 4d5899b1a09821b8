#include <alternant/soft_decoder.hpp>

#include "lib/interface/access.hpp"
#include "lib/soft/soft_decoding.hpp"

namespace alternant {
namespace detail {

// Keeps the code alive, and the last word's score.
class SoftState {
 public:
  SoftState(const Code& code, const SoftOptions& options)
      : code_(code), decoding_(Access::tables(code_), options) {}

  const Code& code() const { return code_; }
  SoftScore score() const { return decoding_.score(); }

  template <std::invocable<SoftDecoding&, const WordView&> Decode>
  static Result on_word(SoftState* state, const Word& word, Decode decode) {
    if (state == nullptr) return {Status::bad_argument};
    state->decoding_.forget_score();
    WordView view;
    if (const Status status = Access::tables(state->code_).form.resolve(word, view); !ok(status))
      return {status};
    return decode(state->decoding_, view);
  }

 private:
  Code code_;
  SoftDecoding decoding_;
};

}  // namespace detail

using detail::SoftDecoding;
using detail::SoftState;
using detail::WordView;

SoftDecoder::SoftDecoder(const Code& code, const SoftOptions& options)
    : state_(std::make_unique<detail::SoftState>(code, options)) {}
SoftDecoder::SoftDecoder(SoftDecoder&& other) noexcept = default;
SoftDecoder& SoftDecoder::operator=(SoftDecoder&& other) noexcept = default;
SoftDecoder::~SoftDecoder() = default;

// NOLINTNEXTLINE(bugprone-exception-escape): the placeholder is a good code of a few hundred bytes.
const Code& SoftDecoder::code() const noexcept {
  return state_ ? state_->code() : detail::Access::placeholder_code();
}

SoftScore SoftDecoder::score() const noexcept { return state_ ? state_->score() : SoftScore{}; }

Result SoftDecoder::decode(std::span<const float> llrs, const Word& word) noexcept {
  return SoftState::on_word(state_.get(), word, [&](SoftDecoding& soft, const WordView& view) {
    return soft.from_llrs(llrs, view);
  });
}

Result SoftDecoder::decode(std::span<const std::int8_t> llrs, const Word& word) noexcept {
  return SoftState::on_word(state_.get(), word, [&](SoftDecoding& soft, const WordView& view) {
    return soft.from_llrs(llrs, view);
  });
}

Result SoftDecoder::decode_with_reliabilities(const Word& word,
                                              std::span<const float> reliabilities) noexcept {
  return SoftState::on_word(state_.get(), word, [&](SoftDecoding& soft, const WordView& view) {
    return soft.with_reliabilities(reliabilities, view);
  });
}

Result SoftDecoder::decode_likelihoods(std::span<const float> likelihoods, const Word& word) noexcept {
  return SoftState::on_word(state_.get(), word, [&](SoftDecoding& soft, const WordView& view) {
    return soft.from_likelihoods(likelihoods, std::nullopt, view);
  });
}

Result SoftDecoder::decode_likelihoods(std::span<const float> likelihoods, std::span<const Element> symbols,
                                       const Word& word) noexcept {
  return SoftState::on_word(state_.get(), word, [&](SoftDecoding& soft, const WordView& view) {
    return soft.from_likelihoods(likelihoods, symbols, view);
  });
}

}  // namespace alternant
