// Decoding with the receiver's confidence in each bit or symbol, which often succeeds past t errors.
//
// It looks for the codeword that costs least, the cost being the confidence in all that it contradicts. A
// success is always a codeword. Past t errors it need not be the nearest, and the result says so.
// An infinite confidence is never contradicted. A word is uncorrectable if two codewords fit it equally, or
// if noise would too often fit one as well: see SoftOptions::accept_noise.
#pragma once

#include <alternant/code.hpp>
#include <alternant/options.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace alternant {

namespace detail {
class SoftState;
}

/// Owns its scratch space, so use one per thread. Only the constructor allocates or throws.
class ALTERNANT_API SoftDecoder {
 public:
  /// Keeps a copy of the code. Throws Error if the options make no sense, or the method cannot take the code.
  explicit SoftDecoder(const Code& code, const SoftOptions& options = {});
  /// Until it is assigned to, `other` answers every call with bad_argument.
  SoftDecoder(SoftDecoder&& other) noexcept;
  SoftDecoder& operator=(SoftDecoder&& other) noexcept;
  ~SoftDecoder();

  const Code& code() const noexcept;  // NOLINT(bugprone-exception-escape)

  /// Writes the word from one log-likelihood ratio per bit: positive for 0, a symbol's top bit first, none
  /// for padding. Their scale does not matter. The result's positions are where the word differs from their
  /// signs, which are what an uncorrectable word holds. A wrong count is Status::bad_size and a NaN
  /// Status::bad_symbol. Unsupported unless q is a power of 2.
  Result decode(std::span<const float> llrs, const Word& word) noexcept;
  Result decode(std::span<const std::int8_t> llrs, const Word& word) noexcept;

  /// Corrects a word in place by SoftMethod::gmd, given how reliable each symbol is, from 0 for an erasure
  /// upwards. It takes any code. A negative reliability or a NaN is Status::bad_symbol.
  Result decode_with_reliabilities(const Word& word, std::span<const float> reliabilities) noexcept;

  /// Writes the word from the logarithm of each symbol's likelihood: q values for each position, of which
  /// only the differences matter. Minus infinity is impossible; plus infinity, a NaN, and a position where
  /// nothing is possible are Status::bad_symbol. The result's positions are where the word differs from the
  /// likeliest symbols, which are what an uncorrectable word holds. It takes the method trials, and is
  /// unsupported if the options name another or r is above 255.
  Result decode_likelihoods(std::span<const float> likelihoods, const Word& word) noexcept;
  /// The same from the best few: for each position the same number of different `symbols`, from 2 to q and in
  /// any order, with their likelihoods. The others count as somewhat less likely than any of them.
  Result decode_likelihoods(std::span<const float> likelihoods, std::span<const Element> symbols,
                            const Word& word) noexcept;

  /// Of the last word.
  SoftScore score() const noexcept;

 private:
  std::unique_ptr<detail::SoftState> state_;
};

}  // namespace alternant
