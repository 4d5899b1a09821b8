// Decoders for secrets: Reed-Solomon and binary BCH words, and Classic McEliece ciphertexts.
//
//     using Hqc = alternant::secret::Code<alternant::embedded::ReedSolomon{.n = 46, .k = 16}>;
//     const std::uint32_t mask = Hqc::decode({word, 46});
//
// No branch, address or division depends on a word, a key, the errors or the result. Parameters, and the
// sizes and addresses of buffers, are public. Nothing is claimed about power, emissions or faults, and the
// code has not been audited. It needs no heap, exceptions, RTTI or linked library. docs/secrets.md is the
// manual.
#pragma once

#include <alternant/secret/cyclic.hpp>
#include <alternant/secret/goppa.hpp>
#if ALTERNANT_SECRET_AVX2
#include <alternant/secret/avx2/shuffles.hpp>
#endif

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace alternant::secret::ALTERNANT_SECRET_PATH {

/// All ones for success, and 0 for failure. It is as secret as the rest: use it with `and`, or with choose().
using Mask = std::uint32_t;

/// The form that this file was compiled to: "avx2", which takes -mavx2, or "portable".
inline constexpr const char* path = ALTERNANT_SECRET_AVX2 ? "avx2" : "portable";

namespace detail {

#if ALTERNANT_SECRET_AVX2
using Row = WideBits;
template <uint32_t kPoly>
using Vector = Shuffles<kPoly>;
#else
using Row = Bits<std::conditional_t<sizeof(void*) >= 8, std::uint64_t, uint32_t>>;
template <uint32_t kPoly>
using Vector = Slices<kPoly, Row>;
#endif

}  // namespace detail

/// The code with these parameters: an embedded::ReedSolomon or an embedded::Bch. It has no state.
template <embedded::Parameters auto kParameters, Order kOrder = Order::highest_first>
class Code {
  static constexpr detail::Description kCode = embedded::detail::describe<kParameters>();
  using Form = detail::WordForm<kCode, kOrder>;
  using Decoder = detail::CyclicDecoder<kCode, kOrder, detail::Vector<kCode.poly>>;

 public:
  /// What buffers hold and sizes count: std::uint8_t, or std::uint16_t for symbols of more than 8 bits.
  using Unit = typename Form::Unit;

  static constexpr std::uint32_t n = kCode.n;  ///< Symbols in a word; those of a binary code are bits.
  static constexpr std::uint32_t k = kCode.k;  ///< Symbols in a message.
  static constexpr std::uint32_t t = kCode.r / 2;
  static constexpr std::size_t word_size = Form::kMaxSize;
  static constexpr std::size_t stack_bytes = Decoder::kStack;  ///< What a call takes, and wipes.

  /// Corrects up to t errors in place, parity included. A short word is shortened: it lacks its highest
  /// degrees. Returns 0, with the word as it was, if no codeword is that near, or for a wrong size or a
  /// symbol outside the field. A success is always a codeword, but after more damage it may not be the one
  /// that was sent.
  [[nodiscard]] static Mask decode(std::span<Unit> word) noexcept { return Decoder::decode(word); }
};

/// A Classic McEliece private key, expanded for decoding. Any number of threads may share one.
template <std::size_t kN, std::size_t kT>
class McEliece {
  static_assert(
      (kN == 3488 && kT == 64) || (kN == 4608 && kT == 96) || (kN == 6688 && kT == 128) ||
          (kN == 6960 && kT == 119) || (kN == 8192 && kT == 128),
      "Classic McEliece has the sizes <3488, 64>, <4608, 96>, <6688, 128>, <6960, 119> and <8192, 128>");
  static constexpr std::uint32_t kPoly = kN == 3488 ? 0x1009 : 0x201b;
  static constexpr std::size_t kCodeStart = 40;  // After the seed and the pivots.
  using Decoder = detail::GoppaDecoder<kPoly, kN, kT, detail::Row, detail::Vector<kPoly>>;

 public:
  static constexpr std::size_t ciphertext_size = Decoder::kSyndromeSize;
  static constexpr std::size_t errors_size = kN / 8;
  /// The key ends with errors_size bytes, which stand in for the errors when decapsulation fails.
  static constexpr std::size_t private_key_size = kCodeStart + Decoder::kCodeSize + errors_size;
  static constexpr std::size_t stack_bytes = Decoder::kStack;  ///< What a call takes, and wipes.

  /// Takes the key as the reference implementation stores it, and keeps no pointer to it.
  explicit McEliece(std::span<const std::uint8_t> private_key) noexcept {
    if (has_size(private_key, private_key_size)) {
      valid_ =
          detail::without_trace<stack_bytes>([&] { return decoder_.set(private_key.data() + kCodeStart); });
    } else {
      detail::wipe(&decoder_, sizeof decoder_);
    }
  }

  McEliece(const McEliece&) = delete;
  McEliece& operator=(const McEliece&) = delete;
  ~McEliece() { detail::wipe(this, sizeof *this); }

  /// 0 if the key had the wrong size, or its polynomial has a root in its support. It then decodes nothing.
  [[nodiscard]] Mask valid() const noexcept { return valid_; }

  /// Writes the error vector: position j is bit j mod 8 of byte j / 8. Returns 0, and writes zeros, unless
  /// there are exactly t errors, the ciphertext's unused bits are 0, and both sizes are right.
  [[nodiscard]] Mask decode(std::span<const std::uint8_t> ciphertext,
                            std::span<std::uint8_t> errors) const noexcept {
    if (!has_size(ciphertext, ciphertext_size) || !has_size(errors, errors_size)) {
      if (errors.data() != nullptr) detail::wipe(errors.data(), errors.size());
      return 0;
    }
    return detail::without_trace<stack_bytes>(
        [&] { return decoder_.decode(ciphertext.data(), errors.data(), valid_); });
  }

 private:
  static bool has_size(std::span<const std::uint8_t> bytes, std::size_t size) {
    return bytes.data() != nullptr && bytes.size() == size;
  }

  Decoder decoder_;
  Mask valid_ = 0;
};

/// Copies `size` bytes from `yes` if the mask is all ones, and from `no` if it is 0. `out` may be either.
inline void choose(Mask mask, const std::uint8_t* yes, const std::uint8_t* no, std::uint8_t* out,
                   std::size_t size) noexcept {
  detail::without_trace<detail::stack_for<Mask>(0)>([&] {
    const Mask hidden = detail::opaque(mask);
    for (std::size_t i = 0; i < size; ++i)
      out[i] = static_cast<std::uint8_t>(detail::select(hidden, yes[i], no[i]));
    return hidden;
  });
}

/// Writes zeros that the compiler may not drop.
inline void wipe(void* place, std::size_t size) noexcept { detail::wipe(place, size); }

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH
