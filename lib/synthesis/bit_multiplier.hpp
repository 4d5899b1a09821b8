// Products of polynomial matrices over GF(2), 64 coefficients to a word.
#pragma once

#include <alternant/synthesis/divide_and_conquer.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "lib/kernels/sequence_kernels.hpp"

namespace alternant::detail {

class BitMultiplier {
 public:
  using Digit = std::uint64_t;
  using Matrix = PolynomialMatrix<Digit>;

  // It makes room at once for sequences of about `words`, since fresh pages are slow, and later for any more.
  BitMultiplier(const SequenceKernels& kernels, std::size_t words) : kernels_(&kernels) { room(2 * words); }

  Matrix product(const Matrix& a, const Matrix& b, std::size_t from, std::size_t to);

 private:
  BitDigit* room(std::size_t digits);
  void add_whole(const Matrix& a, const Matrix& b, std::size_t from, std::size_t to, Matrix& sum);
  void add_middle(const Matrix& a, const Matrix& b, std::size_t from, std::size_t size, Matrix& sum);

  const SequenceKernels* kernels_;
  std::unique_ptr<BitDigit[]> room_;  // Not a vector, which would touch the part that is never used.
  std::size_t room_size_ = 0;
};

// `count` ≤ 64 bits from bit `first` on, the lowest first. Those past the end are zero.
inline std::uint64_t read_bits(std::span<const std::uint64_t> words, std::size_t first, unsigned count = 64) {
  const std::size_t i = first / 64;
  if (count == 0 || i >= words.size()) return 0;
  const std::uint64_t above = i + 1 < words.size() ? words[i + 1] : 0;
  return (words[i] >> first % 64 | above << 1 << (63 - first % 64)) & ~0ULL >> (64 - count);
}

}  // namespace alternant::detail
