#include "lib/encoding/address_folder.hpp"

#include <array>
#include <bit>
#include <cstring>

#include "lib/compiler.hpp"

namespace alternant::detail {
namespace {

// Folds twice so many words into so many, and returns the sum of the upper half.
template <std::size_t kWords>
std::uint64_t fold_halves(std::uint64_t* words) {
  std::uint64_t upper = 0;
  for (std::size_t i = 0; i < kWords; ++i) {
    upper ^= words[kWords + i];
    words[i] ^= words[kWords + i];
  }
  return upper;
}

// All ones if an odd number of bits are set.
std::uint32_t where_odd(std::uint64_t bits) {
  bits ^= bits >> 1;
  bits ^= bits >> 2;
  // The product sums the low bits of all nibbles in its top one.
  return 0 - static_cast<std::uint32_t>((bits & 0x1111111111111111) * 0x1111111111111111 >> 60 & 1);
}

// The terms for the address bits of a word within 2·kWords, which leaves their sum in the first.
template <std::size_t kWords>
std::uint32_t fold_words(std::uint64_t* words, const std::uint32_t* terms) {
  const std::uint32_t sum = where_odd(fold_halves<kWords>(words)) & terms[std::countr_zero(kWords)];
  if constexpr (kWords > 1) return sum ^ fold_words<kWords / 2>(words, terms);
  return sum;
}

template <std::size_t kWords>
std::uint32_t fold_message(const std::uint8_t* message, std::size_t bytes, std::uint32_t constant,
                           const std::uint32_t* terms) {
  if constexpr (8 * kWords > kFewestAddressedBytes) {
    if (bytes < 8 * kWords) return fold_message<kWords / 2>(message, bytes, constant, terms);
  }
  std::array<std::uint64_t, kWords> words;
  std::memcpy(words.data(), message, sizeof words);
  std::uint32_t sum = fold_words<kWords / 2>(words.data(), terms + 6);
  // Position 0 goes to the top, so that a bit's weight is its address with every bit flipped.
  const std::uint64_t last = std::endian::native == std::endian::little ? reverse_bytes(words[0]) : words[0];
  constexpr std::array<std::uint64_t, 6> kOnes{0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f,
                                               0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff};
  for (std::size_t bit = 0; bit < kOnes.size(); ++bit) sum ^= where_odd(last & kOnes[bit]) & terms[bit];
  return sum ^ (where_odd(last) & constant);
}

}  // namespace

AddressFolder::AddressFolder(const Description& code) : bytes_(code.k / 8), constant_(code.parity_of_bit(0)) {
  for (std::size_t position = 1; position < code.k; position *= 2)
    terms_.push_back(code.parity_of_bit(position) ^ constant_);
}

std::uint32_t AddressFolder::parity(const std::uint8_t* message) const {
  return fold_message<kMostAddressedBytes / 8>(message, bytes_, constant_, terms_.data());
}

}  // namespace alternant::detail
