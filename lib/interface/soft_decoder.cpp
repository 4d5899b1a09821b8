#include <alternant/soft_decoder.hpp>

#include <bit>
#include <cmath>
#include <utility>

#include "lib/decoding/soft_search.hpp"
#include "lib/interface/access.hpp"

namespace alternant {
namespace detail {

template <class T>
concept Ratio = std::same_as<T, float> || std::same_as<T, std::int8_t>;

// Turns ratios into a word and a confidence for the search.
class SoftState {
 public:
  SoftState(const Code& code, const SoftOptions& options)
      : code_(code),
        tables_(&Access::tables(code_)),
        method_(options.method),
        bits_(std::countr_zero(code_.q())),
        pipeline_(*tables_, {}),
        search_(pipeline_, options),
        signs_(kLead + code_.n() * bits_ + kLead),
        magnitudes_(code_.n() * bits_) {}

  const Code& code() const { return code_; }

  template <Ratio T>
  Result decode(std::span<const T> ratios, const Word& word) {
    if (bits_ == 0) return {Status::unsupported};
    WordView view;
    if (const Status status = tables_->form.resolve(word, view); !ok(status)) return {status};
    if (ratios.size() != (code_.n() - view.first()) * bits_) return {Status::bad_size};
    const std::optional<std::size_t> unknown = take_signs(ratios);
    if (!unknown) return {Status::bad_symbol};
    write_signs(view, ratios.size());
    if (is_ambiguous(*unknown, bits_)) return {Status::uncorrectable};
    if (!pipeline_.compute_syndromes(view, pipeline_.syndromes(0))) return {};
    std::ranges::transform(ratios, magnitudes_.begin(),
                           [](T ratio) { return std::abs(static_cast<float>(ratio)); });
    return repair(view, {std::span(magnitudes_).first(ratios.size()), bits_, view.first()}, method_);
  }

  Result decode(const Word& word, std::span<const float> reliabilities) {
    WordView view;
    if (const Status status = tables_->form.resolve(word, view); !ok(status)) return {status};
    if (reliabilities.size() != code_.n() - view.first()) return {Status::bad_size};
    const bool valid = std::ranges::count_if(reliabilities, [](float value) { return value >= 0; }) ==
                       std::ssize(reliabilities);
    if (!valid || !tables_->form.holds_symbols(view)) return {Status::bad_symbol};
    if (is_ambiguous(std::ranges::count(reliabilities, 0.0F), 1)) return {Status::uncorrectable};
    if (!pipeline_.compute_syndromes(view, pipeline_.syndromes(0))) return {};
    return repair(view, {reliabilities, 1, view.first()}, SoftMethod::gmd);
  }

 private:
  // Zeros on either side of the signs stand for padding, and let eight be read anywhere.
  static constexpr std::size_t kLead = 16;

  // More unknowns than parity hold a whole codeword, which could be added to any answer at no cost.
  bool is_ambiguous(std::size_t unknown, std::size_t per_symbol) const {
    return unknown > (code_.n() - code_.k()) * per_symbol;
  }

  // One byte for each. Returns how many ratios are zero, or nothing for a NaN.
  template <Ratio T>
  std::optional<std::size_t> take_signs(std::span<const T> ratios) {
    const Kernels& kernels = tables_->units.kernels();
    std::uint8_t* signs = &signs_[kLead];
    std::fill_n(signs + ratios.size(), kLead, 0);
    if constexpr (std::floating_point<T>) {
      const std::size_t signless = kernels.float_signs(ratios.data(), ratios.size(), signs);
      if (signless > 0 && std::cmp_not_equal(std::ranges::count(ratios, 0), signless)) return std::nullopt;
      return signless;
    } else {
      return kernels.byte_signs(ratios.data(), ratios.size(), signs);
    }
  }

  // One multiplication moves eight bytes' low bits side by side into the top byte.
  static std::uint8_t eight(const std::uint8_t* signs, BitOrder order = BitOrder::msb) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, signs, sizeof bytes);
    const bool reverse = (order == BitOrder::msb) == (std::endian::native == std::endian::little);
    return static_cast<std::uint8_t>(bytes * (reverse ? 0x8040201008040201 : 0x0102040810204080) >> 56);
  }

  void write_signs(const WordView word, std::size_t count) const {
    const std::uint8_t* signs = &signs_[kLead];
    const std::size_t bytes = word.head_bytes + code_.parity_bytes();
    const std::size_t bits = bits_;
    if (bits == 1) {
      const std::size_t padding = word.first() - word.origin;
      const BitOrder order = tables_->code.bit_order;
      for (std::size_t i = 0; i < bytes; ++i)
        *word.byte(i) = 8 * i < padding + count ? eight(signs + 8 * i - padding, order) : 0;
      tables_->form.pad_parity(word);
    } else if (bits <= 8) {
      for (const auto part : {std::span(word.head, word.head_bytes), {word.tail, code_.parity_bytes()}}) {
        for (std::uint8_t& symbol : part) {
          symbol = static_cast<std::uint8_t>(eight(signs) >> (8 - bits));
          signs += bits;
        }
      }
    } else {
      for (std::size_t i = 0; i < bytes; i += 2, signs += bits) {
        tables_->code.alphabet.write(
            word.byte(i), 0, static_cast<Element>((eight(signs) << 8 | eight(signs + 8)) >> (16 - bits)));
      }
    }
  }

  Result repair(const WordView& word, const Confidence& confidence, SoftMethod method) {
    const Result errors = search_.search(word.origin, confidence, method);
    tables_->form.subtract(word, errors);
    return errors;
  }

  Code code_;
  const CodeTables* tables_;
  SoftMethod method_;
  std::size_t bits_;  // In a symbol; 0 where q is odd.
  Pipeline pipeline_;
  SoftSearch search_;
  std::vector<std::uint8_t> signs_;
  std::vector<float> magnitudes_;
};

}  // namespace detail

SoftDecoder::SoftDecoder(const Code& code, const SoftOptions& options)
    : state_(std::make_unique<detail::SoftState>(code, options)) {}
SoftDecoder::SoftDecoder(SoftDecoder&& other) noexcept = default;
SoftDecoder& SoftDecoder::operator=(SoftDecoder&& other) noexcept = default;
SoftDecoder::~SoftDecoder() = default;

// NOLINTNEXTLINE(bugprone-exception-escape): the placeholder is a good code of a few hundred bytes.
const Code& SoftDecoder::code() const noexcept {
  return state_ ? state_->code() : detail::Access::placeholder_code();
}

Result SoftDecoder::decode(std::span<const float> ratios, const Word& word) noexcept {
  return state_ ? state_->decode(ratios, word) : Result{Status::bad_argument};
}

Result SoftDecoder::decode(std::span<const std::int8_t> ratios, const Word& word) noexcept {
  return state_ ? state_->decode(ratios, word) : Result{Status::bad_argument};
}

Result SoftDecoder::decode_with_reliabilities(const Word& word,
                                              std::span<const float> reliabilities) noexcept {
  return state_ ? state_->decode(word, reliabilities) : Result{Status::bad_argument};
}

}  // namespace alternant
