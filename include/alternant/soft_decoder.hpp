// Decoding with the receiver's confidence in each bit or symbol, which often succeeds past t errors.
//
// It looks for the codeword that costs least, the cost being the confidence in all that it contradicts. A
// success is always a codeword. Past t errors it need not be the nearest, and the result says so.
#pragma once

#include <alternant/code.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

namespace alternant {

namespace detail {
class SoftState;
}

enum class SoftMethod {
  chase,  ///< Tries changing the weakest bit of the weakest symbols, in every combination.
  gmd,    ///< Generalised minimum distance: erases more and more of the weakest symbols.
};

struct SoftOptions {
  static constexpr std::size_t kMaxEffort = 20;

  SoftMethod method = SoftMethod::chase;
  /// For chase: how many symbols to try changing, which makes up to 2^effort trials.
  std::size_t effort = 8;
  /// The most that an answer may cost, in units of the word's mean confidence. Lower gives fewer
  /// miscorrections and more failures. By default it is t, and spares the answers that hard decoding would
  /// give.
  std::optional<float> threshold{};
};

/// Owns its scratch space, so use one per thread. Only the constructor allocates or throws.
class ALTERNANT_API SoftDecoder {
 public:
  /// Keeps a copy of the code. Throws Error if the options make no sense.
  explicit SoftDecoder(const Code& code, const SoftOptions& options = {});
  SoftDecoder(SoftDecoder&& other) noexcept;
  SoftDecoder& operator=(SoftDecoder&& other) noexcept;
  ~SoftDecoder();

  const Code& code() const noexcept;

  /// Writes the word from one log-likelihood ratio per bit: positive for 0, a symbol's top bit first, none
  /// for padding. Their scale does not matter. The result's positions are where the word differs from their
  /// signs, which are what an uncorrectable word holds. A wrong count is Status::bad_size and a NaN
  /// Status::bad_symbol. Unsupported unless q is a power of 2.
  Result decode(std::span<const float> ratios, const Word& word) noexcept;
  Result decode(std::span<const std::int8_t> ratios, const Word& word) noexcept;

  /// Corrects a word in place by SoftMethod::gmd, given how reliable each symbol is, from 0 for an erasure
  /// upwards. It takes any code. A negative reliability or a NaN is Status::bad_symbol.
  Result decode_with_reliabilities(const Word& word, std::span<const float> reliabilities) noexcept;

 private:
  std::unique_ptr<detail::SoftState> state_;
};

}  // namespace alternant
