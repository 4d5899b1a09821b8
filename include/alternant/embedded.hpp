// Reed-Solomon and binary BCH codes for microcontrollers:
//
//     using Code = alternant::embedded::Code<alternant::embedded::ReedSolomon{.n = 255, .k = 223}>;
//     Code::encode({word, 255});
//     const int changed = Code::decode({word, 255});
//
// The code is a constant, so its tables lie in flash and wrong parameters do not compile. It needs no heap,
// exceptions, RTTI, static RAM or linked library, and has the same words and answers as alternant::Decoder.
//
// This decoder is not constant-time. For secrets, use <alternant/secret.hpp>.
#pragma once

#include <alternant/embedded/decoder.hpp>
#include <alternant/embedded/divider.hpp>
#include <alternant/embedded/parameters.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace alternant::embedded {

/// Positions in the caller's word, in any order: symbols, or bits of a binary word. A repeated one counts
/// once, and one in the padding not at all.
using Erasures = std::span<const std::uint32_t>;

namespace detail {

/// The members of Code, below. It has no state, so any thread or interrupt may call it at any time.
template <Description kCode, Tables kTables>
class Codec {
  static constexpr bool uses(Tables table, bool by_default) {
    return kTables == table || kTables == Tables::both || (kTables == Tables::automatic && by_default);
  }
  static constexpr bool kRemainders = uses(Tables::remainders, kCode.binary);

  using Form = detail::Form<kCode>;
  using F = std::conditional_t<uses(Tables::logarithms, kCode.m() <= 10), LogField<kCode.poly>,
                               ShiftField<kCode.poly>>;
  using Divider = std::conditional_t<kCode.binary || kRemainders, RowDivider<kCode, kRemainders ? 8 : 1>,
                                     SymbolDivider<kCode, F>>;
  using Decoder = detail::Decoder<kCode, F, Divider>;

 public:
  /// What buffers hold and sizes count: std::uint8_t, or std::uint16_t for symbols of more than 8 bits.
  using Unit = typename Form::Unit;
  /// An array, a span, {pointer, size}, or {message, parity} for two buffers. A short one is shortened.
  using Word = typename Form::Word;

  static constexpr std::uint32_t n = kCode.n;  ///< Symbols in a word; those of a binary code are bits.
  static constexpr std::uint32_t k = kCode.k;  ///< Symbols in a message.
  static constexpr std::uint32_t r = kCode.r;  ///< Any e errors and f erasures with 2e + f ≤ r are corrected.
  static constexpr std::uint32_t t = r / 2;
  static constexpr std::size_t message_size = Form::kMessageSize;
  static constexpr std::size_t parity_size = Form::kParitySize;
  static constexpr std::size_t word_size = message_size + parity_size;

  /// Writes the message's parity. Returns 0, or -1 for a wrong size or a symbol outside the field.
  static constexpr int encode(std::span<const Unit> message, std::span<Unit> parity) noexcept {
    if (!Form::fits(message, parity)) return -1;
    typename F::Element remainder[Form::kRemainderSize + 1];
    Divider::divide(message.data(), message.size(), remainder);
    for (std::size_t j = 0; j < parity_size; ++j) {
      store(parity[j], Form::write(static_cast<Unit>(j < Form::kRemainderSize ? remainder[j] : 0)));
    }
    return 0;
  }

  /// The same within a word, whose padding it also writes.
  static constexpr int encode(const Word& word) noexcept {
    if (encode(word.message, word.parity) < 0) return -1;
    if (kCode.binary && word.message.size() == message_size) word.message[0] &= Form::map(Form::kFirstBits);
    return 0;
  }

  /// Corrects the word in place, parity included, and returns how many symbols changed. Returns -1, with the
  /// word untouched, if no codeword has 2e + f ≤ r, or for a wrong size, an erasure outside the word or a
  /// symbol outside the field. A success is always a codeword, but after more damage it may not be the one
  /// that was sent.
  [[nodiscard]] static constexpr int decode(const Word& word, const Erasures& erasures) noexcept {
    return Decoder::decode(word, erasures);
  }

  /// The same without erasures. Few binary codes ever have any, so those leave out the code for them.
  [[nodiscard]] static constexpr int decode(const Word& word) noexcept {
    using None = std::conditional_t<kCode.binary, std::span<const std::uint32_t, 0>, Erasures>;
    return Decoder::decode(word, None());
  }

  /// For a binary code whose parity is computed by hardware. `remainder` is the stored parity XOR the parity
  /// of the message as it was read, and `size` is that of the whole word. Writes the positions of the wrong
  /// bits, ascending, and returns their number. Returns -1 for more than t, or for a wrong size.
  [[nodiscard]] static constexpr int locate_from_remainder(std::span<const Unit, parity_size> remainder,
                                                           std::size_t size,
                                                           std::span<std::uint32_t, t> positions) noexcept
      requires(kCode.binary) {
    return is_word_size(size)
               ? Decoder::locate_from_remainder(remainder.data(), size - parity_size, positions)
               : -1;
  }

  /// The same from the word's values at α, α³, α⁵ and so on. Returns -1 also for one outside the field.
  [[nodiscard]] static constexpr int locate_from_syndromes(std::span<const std::uint16_t, t> odd,
                                                           std::size_t size,
                                                           std::span<std::uint32_t, t> positions) noexcept
      requires(kCode.binary&& kCode.fcr == 1) {
    return is_word_size(size) ? Decoder::locate_from_syndromes(odd.data(), size - parity_size, positions)
                              : -1;
  }

  /// Flash that was never written is all ones, but for a few flipped bits. Returns their number if there are
  /// at most t and no codeword is nearer, as with DecoderOptions::detect_erased. Otherwise, or for a wrong
  /// size, returns -1. It changes nothing.
  [[nodiscard]] static constexpr int flips_if_blank(const Word& word) noexcept requires(kCode.binary) {
    if (!Form::fits(word.message, word.parity)) return -1;
    const std::uint32_t zeros = word.zeros(t);
    if (zeros > t) return -1;
    // Under the mask, all ones is itself the nearest codeword.
    if constexpr (!kCode.complemented) {
      const int errors = zeros == 0 ? 0 : Decoder::count_errors(word);
      if (errors >= 0 && errors < static_cast<int>(zeros)) return -1;
    }
    return static_cast<int>(zeros);
  }

 private:
  static constexpr bool is_word_size(std::size_t size) { return size > parity_size && size <= word_size; }
};

}  // namespace detail

/// The code with these parameters: Code<ReedSolomon{...}> or Code<Bch{...}>.
template <Parameters auto kParameters, Tables kTables = Tables::automatic>
using Code = detail::Codec<detail::describe<kParameters>(), kTables>;

}  // namespace alternant::embedded
